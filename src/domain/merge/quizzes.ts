import { entryOf, groupBy } from "../collections.js";
import { type Question, questionId } from "../quiz/question.js";
import type { Matched } from "./identity.js";
import type { QuestionRecord } from "./records.js";

/** The same text, with at least half of the options in common: one question, perhaps corrected. */
function isVersionOf(question: Question, old: Question): boolean {
  if (old.generated || old.authorId || question.authorId || old.text !== question.text)
    return false;
  const shared = question.options.filter((option) => old.options.includes(option));
  return 2 * shared.length >= Math.min(question.options.length, old.options.length);
}

/**
 * Merges one edition's questions into the quizzes, which are keyed by talk id. A question takes the
 * place of its earlier version, unless that has a better rank. All others stay, as do teachers'.
 */
export function mergeQuestions(
  quizzes: Map<string, Question[]>,
  rows: readonly Matched<QuestionRecord>[],
): void {
  for (const [talk, ofTalk] of groupBy(onOneTalkEach(quizzes, rows), (row) => row.talk)) {
    const incoming = new Map(gradable(talk.id, ofTalk).map((question) => [question.id, question]));
    const byText = groupBy(incoming.values(), (question) => question.text);
    const quiz = quizzes.get(talk.id) ?? [];
    const storedIds = new Set(quiz.map(({ id }) => id));
    const isUnplaced = ({ id }: Question): boolean => incoming.has(id) && !storedIds.has(id);
    const placed = quiz.map((old) => {
      const version =
        (old.generated ? undefined : incoming.get(old.id)) ??
        byText
          .get(old.text)
          ?.find((question) => isUnplaced(question) && isVersionOf(question, old));
      if (!version) return old;
      incoming.delete(version.id);
      return (version.rank ?? 0) >= (old.rank ?? 0) ? version : old;
    });
    quizzes.set(talk.id, [...placed, ...incoming.values()]);
  }
}

/** Rejects the rows that would give a second talk the id of a teacher's question. */
function onOneTalkEach(
  quizzes: ReadonlyMap<string, Question[]>,
  rows: readonly Matched<QuestionRecord>[],
): readonly Matched<QuestionRecord>[] {
  if (!rows.some(({ record }) => record.authored)) return rows;
  const homes = new Map([...quizzes.values()].flat().map(({ id, talkId }) => [id, talkId]));
  return rows.filter(({ talk, record: { authored, line }, batch }) => {
    const home = authored ? entryOf(homes, authored.id, () => talk.id) : talk.id;
    if (home !== talk.id) batch.tally.rejected(line, `the question's id is in use on talk ${home}`);
    return home === talk.id;
  });
}

function gradable(talkId: string, rows: readonly Matched<QuestionRecord>[]): Question[] {
  const questions: Question[] = [];
  for (const [id, repeats] of groupBy(
    rows,
    ({ record }) => record.authored?.id ?? questionId(talkId, record.question),
  )) {
    const { record: first, batch } = repeats[0]!;
    const { question, authored, rank = batch.rank } = first;
    const disputed = repeats.some(({ record }) => record.question.answer !== question.answer);
    const lines = repeats.slice(0, 10).map(({ record }) => record.line);
    repeats.forEach(({ record: { line }, batch: { tally } }, repeat) => {
      if (disputed) {
        tally.rejected(line, `the question has different answers on lines ${lines.join(", ")}`);
      } else if (repeat > 0) tally.duplicate(line);
      else tally.used(line);
    });
    if (!disputed)
      questions.push({
        ...question,
        ...(authored ?? { rank }),
        id,
        talkId,
        position: 0,
        generated: false,
      });
  }
  return questions;
}
