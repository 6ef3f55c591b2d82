import { isDeepStrictEqual } from "node:util";
import type { Derivation } from "../catalogue/catalogue.js";
import { uniqueBy } from "../collections.js";
import { questionMaker } from "../quiz/generate/index.js";
import { type Question, type QuestionContent, questionId } from "../quiz/question.js";
import type { SubjectCode } from "../subjects/codes.js";
import { learnSubjects } from "../subjects/index.js";
import type { Talk } from "../talk.js";

/** Works out what the writer stores beside a talk's own values. */
export interface Deriver {
  subjectsOf(talk: Talk): SubjectCode[];
  questionsOn(talk: Talk): QuestionContent[];
}

export function deriverFor(talks: readonly Talk[]): Deriver {
  let subjectsOf: Deriver["subjectsOf"] | undefined;
  let questionsOn: Deriver["questionsOn"] | undefined;
  return {
    subjectsOf: (talk) => (subjectsOf ??= learnSubjects(talks))(talk),
    questionsOn: (talk) => (questionsOn ??= questionMaker(talks))(talk),
  };
}

/** For single edits. One talk's change hardly moves what was learnt, so it is kept across them. */
export const editDeriver: Derivation<Deriver> = {
  reads: [],
  build: (catalogue) => deriverFor([...catalogue.talks.values()]),
};

/** Numbers a talk's questions, written ones first, and notes on the talk whether it has any. */
export function arrangeQuiz(talk: Talk, questions: readonly Question[]): Question[] {
  const written = questions.filter(({ generated }) => !generated);
  const generated = questions.filter(({ generated }) => generated);
  talk.hasWrittenQuiz = written.length > 0;
  return uniqueBy([...written, ...generated], ({ id }) => id).map((question, position) => ({
    ...question,
    position,
  }));
}

/**
 * Sets a talk's subjects and returns its quiz. Generated questions are made again only when the
 * talk's own text or tags change, so that grading does not drift while a viewer is answering.
 */
export function derive(
  talk: Talk,
  old: Talk | undefined,
  questions: readonly Question[],
  deriver: Deriver,
): Question[] {
  if (!talk.ranks.subjects) talk.subjects = deriver.subjectsOf(talk);
  const sameText = (["title", "description", "speakerName", "tags"] as const).every((field) =>
    isDeepStrictEqual(old?.[field], talk[field]),
  );
  if (sameText && questions.some(({ generated }) => generated)) return arrangeQuiz(talk, questions);
  const made = (talk.description ? deriver.questionsOn(talk) : []).map((content) => ({
    ...content,
    id: questionId(talk.id, content),
    talkId: talk.id,
    position: 0,
    generated: true,
  }));
  return arrangeQuiz(talk, [...questions.filter(({ generated }) => !generated), ...made]);
}
