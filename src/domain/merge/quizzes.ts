import { groupBy } from "../collections.js";
import { type Question, questionId } from "../quiz/question.js";
import type { Matched } from "./identity.js";
import type { QuestionRecord } from "./records.js";

/**
 * Merges one edition's questions into the quizzes, which are keyed by talk id. A question replaces
 * those of the same text from earlier sources, in their place; the others stay, as do teachers'.
 */
export function mergeQuestions(
  quizzes: Map<string, Question[]>,
  rows: readonly Matched<QuestionRecord>[],
): void {
  for (const [talk, ofTalk] of groupBy(rows, (row) => row.talk)) {
    const incoming = gradable(talk.id, ofTalk);
    const unplaced = groupBy(incoming, (question) => question.text);
    const placed = (quizzes.get(talk.id) ?? []).flatMap((old) => {
      const replacements = old.generated || old.authorId ? undefined : unplaced.get(old.text);
      return replacements ? (replacements.shift() ?? []) : old;
    });
    const rest = incoming.filter((question) => unplaced.get(question.text)!.includes(question));
    quizzes.set(talk.id, [...placed, ...rest]);
  }
}

function gradable(talkId: string, rows: readonly Matched<QuestionRecord>[]): Question[] {
  const questions: Question[] = [];
  for (const [id, repeats] of groupBy(
    rows,
    ({ record }) => record.authored?.id ?? questionId(talkId, record.question),
  )) {
    const { question, authored } = repeats[0]!.record;
    const disputed = repeats.some(({ record }) => record.question.answer !== question.answer);
    const lines = repeats.slice(0, 10).map(({ record }) => record.line);
    repeats.forEach(({ record: { line }, batch: { tally } }, repeat) => {
      if (disputed) {
        tally.rejected(line, `the question has different answers on lines ${lines.join(", ")}`);
      } else if (repeat > 0) tally.duplicate(line);
      else tally.used(line);
    });
    if (!disputed)
      questions.push({ ...question, ...authored, id, talkId, position: 0, generated: false });
  }
  return questions;
}
