import type { QuestionContent } from "../question.js";
import { Asker, Room, Score } from "./asker.js";
import type { Draft } from "./draft.js";
import { countingQuestions } from "./last-resort.js";
import type { Library } from "./library.js";
import type { Reading } from "./reading.js";

const FEWEST = 3;
const SENTENCES = ["DEED", "STATEMENT", "QUESTION"] as const;
const TOPICS = ["TOPIC"] as const;
const ROOMS = [Room.OWN, Room.APART, Room.CLOSE];

const isShort = ({ size }: Draft): boolean => size < FEWEST;
const isComplete = (draft: Draft): boolean => !isShort(draft) && draft.kinds.size > 1;
const hasOptions = ({ kinds }: Draft): boolean =>
  kinds.has("MULTIPLE_CHOICE") || kinds.has("TRUE_FALSE");

/** Makes a talk's quiz, from the best sort of question down, until it has enough. */
export function quizOf(reading: Reading, library: Library): QuestionContent[] {
  let ask = new Asker(reading, library);
  askTheBest(ask);
  askTheRest(ask);
  if (isComplete(ask.draft)) return ask.draft.finish();

  // The best questions can use up a short text and leave no room for the rest.
  ask = new Asker(reading, library);
  askTheRest(ask);
  const questions = ask.draft.finish();
  const kinds = new Set(ask.draft.kinds);
  for (const question of countingQuestions(reading.talk.description ?? "", ask.dice)) {
    if (questions.length >= FEWEST && (kinds.size > 1 || kinds.has(question.kind))) continue;
    questions.push(question);
    kinds.add(question.kind);
  }
  return questions;
}

function askTheBest(ask: Asker): void {
  const { draft } = ask;
  // A quoted passage is lost to the questions that quote nothing, so those come first.
  const hasSentence = ask.point(SENTENCES, "MULTIPLE_CHOICE");
  ask.point(SENTENCES, "TRUE_FALSE");
  if (!hasSentence) ask.point(TOPICS, "MULTIPLE_CHOICE");
  ask.familyBlank(Room.OWN);
  if (!hasOptions(draft) && !ask.profession() && !ask.point(TOPICS, "TRUE_FALSE")) {
    ask.nounBlank(Score.FAIR, Room.OWN);
  }
  ask.fillIn(isShort(draft) ? Score.FAIR : Score.GOOD, Room.OWN);

  if (isShort(draft) && !draft.kinds.has("TRUE_FALSE")) ask.point(TOPICS, "TRUE_FALSE");
  if (isShort(draft)) ask.profession();
  if (isShort(draft)) ask.familyBlank(Room.OWN);
  if (isShort(draft) && hasSentence) ask.point(TOPICS, "MULTIPLE_CHOICE");
}

/** Fills a quiz up with blanks, lowering the bar step by step. */
function askTheRest(ask: Asker): void {
  const { draft } = ask;
  for (const room of ROOMS) {
    if (hasOptions(draft) || ask.familyBlank(room) || ask.nounBlank(Score.POOR, room)) break;
  }
  if (!hasOptions(draft)) ask.order();
  for (const score of [Score.FAIR, Score.POOR, Score.ANY]) {
    for (const room of ROOMS) {
      while (isShort(draft) || (!isComplete(draft) && !draft.kinds.has("FILL_IN"))) {
        if (!ask.fillIn(score, room)) break;
      }
    }
  }
}
