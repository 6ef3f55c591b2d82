import type { Talk } from "../../talk.js";
import type { QuestionContent } from "../question.js";
import { type Library, libraryOf } from "./library.js";
import { quizOf } from "./quiz.js";

const hasEnoughText = (talk: Talk): boolean => /^\s*(?:\S+\s+){19}\S/.test(talk.description ?? "");

/**
 * Makes the questions of any talk, in the catalogue or not: three of at least two kinds,
 * or none when its description has under 20 words. The catalogue is read on first need.
 */
export function questionMaker(talks: readonly Talk[]): (talk: Talk) => QuestionContent[] {
  const described = talks.filter(hasEnoughText);
  let library: Library | undefined;
  return (talk) => {
    if (!hasEnoughText(talk)) return [];
    library ??= libraryOf(described);
    return quizOf(library.read(talk), library);
  };
}
