import type { QuestionContent } from "../question.js";
import { Asker, Score } from "./asker.js";
import { countingQuestions } from "./last-resort.js";
import type { Reading } from "./reading.js";

const FEWEST = 3;
const MOST = 4;
const SENTENCES = ["DEED", "STATEMENT", "QUESTION"] as const;

/** Makes a talk's quiz, from the best sort of question down, until it has enough. */
export function quizOf(reading: Reading, neighbours: Reading[]): QuestionContent[] {
  const ask = new Asker(reading, neighbours);
  const { draft } = ask;
  const { kinds } = draft;
  const isShort = (): boolean => draft.size < FEWEST;

  // A quoted passage is lost to the questions that quote nothing, so the two sorts take turns.
  const hasPoint = ask.point(SENTENCES, "MULTIPLE_CHOICE");
  const hasBlank = ask.familyBlank("OWN") || ask.fillIn(Score.GOOD, "OWN");
  if (!hasPoint) ask.point(["TOPIC"], "MULTIPLE_CHOICE");
  if (!ask.point(SENTENCES, "TRUE_FALSE") && hasBlank && draft.size > 1) {
    ask.point(["TOPIC"], "TRUE_FALSE");
  }
  if (!kinds.has("FILL_IN")) ask.fillIn(isShort() ? Score.FAIR : Score.GOOD, "OWN");

  if (isShort() && !kinds.has("TRUE_FALSE")) ask.point(["TOPIC"], "TRUE_FALSE");
  if (isShort()) ask.profession();
  if (isShort()) ask.familyBlank("OWN");
  if (isShort() && kinds.size > 1) ask.fillIn(Score.GOOD, "OWN");
  if (isShort()) ask.nounBlank("OWN");
  if (isShort()) ask.point(["NOUN"], "MULTIPLE_CHOICE");

  const hasOptions = (): boolean => kinds.has("MULTIPLE_CHOICE") || kinds.has("TRUE_FALSE");
  if (!hasOptions() && !ask.familyBlank("SHARED") && !ask.nounBlank("SHARED")) ask.order();
  for (const score of [Score.FAIR, Score.POOR, Score.ANY]) {
    while (isShort() || (kinds.size < 2 && !kinds.has("FILL_IN") && draft.size < MOST)) {
      if (!ask.fillIn(score, "OWN") && !ask.fillIn(score, "SHARED")) break;
    }
  }

  const questions = draft.finish();
  if (!isShort() && kinds.size > 1) return questions;
  questions.splice(FEWEST);
  for (const question of countingQuestions(reading.talk.description ?? "", ask.dice)) {
    if (questions.length >= FEWEST && (kinds.size > 1 || kinds.has(question.kind))) continue;
    questions.push(question);
    kinds.add(question.kind);
  }
  return questions;
}
