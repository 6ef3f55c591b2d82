import type { QuestionContent, QuestionKind } from "../question.js";
import { Asker, Score } from "./asker.js";
import { Room } from "./draft.js";
import { mentionQuestion } from "./last-resort.js";
import type { Library } from "./library.js";
import type { Reading } from "./reading.js";

const FEWEST = 3;

/** The ways to ask, from the one that reads best down. */
const WAYS: readonly ((ask: Asker) => boolean)[] = [
  (ask) => ask.point("MULTIPLE_CHOICE"),
  (ask) => ask.point("TRUE_FALSE"),
  (ask) => ask.familyBlank(),
  (ask) => ask.fillIn(Score.GOOD, Room.CLAUSE),
  (ask) => ask.profession(),
  (ask) => ask.fillIn(Score.GOOD, Room.CLAUSE),
  (ask) => ask.familyBlank(),
  (ask) => ask.fillIn(Score.FAIR, Room.CLAUSE),
  (ask) => ask.tag(),
  (ask) => ask.fillIn(Score.FAIR, Room.CLAUSE),
  (ask) => ask.fillIn(Score.FAIR, Room.PHRASE),
  (ask) => ask.tag(),
  (ask) => ask.fillIn(Score.POOR, Room.PHRASE),
  (ask) => ask.fillIn(Score.POOR, Room.PHRASE),
  (ask) => ask.fillIn(Score.ANY, Room.PHRASE),
  (ask) => ask.fillIn(Score.ANY, Room.PHRASE),
];

const isComplete = (size: number, kinds: ReadonlySet<QuestionKind>): boolean =>
  size >= FEWEST && kinds.size > 1;

export function quizOf(reading: Reading, library: Library): QuestionContent[] {
  const ask = new Asker(reading, library);
  const { draft } = ask;
  for (const way of WAYS) if (way(ask) && isComplete(draft.size, draft.kinds)) break;
  const questions = draft.finish();
  while (!isComplete(questions.length, new Set(questions.map(({ kind }) => kind)))) {
    questions.push(mentionQuestion(reading.talk, questions, ask.dice));
  }
  return questions;
}
