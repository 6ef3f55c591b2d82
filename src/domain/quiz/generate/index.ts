import type { Talk } from "../../talk.js";
import { compareText } from "../../text.js";
import type { QuestionContent } from "../question.js";
import { neighbourFinder } from "./neighbours.js";
import { quizOf } from "./quiz.js";
import { hasEnoughText, read } from "./reading.js";
import { countUsage } from "./usage.js";
import { wordReader } from "./vocabulary.js";

type QuestionMaker = (talk: Talk) => QuestionContent[];

/**
 * Makes the questions of any talk, in the catalogue or not: three or four of at least two kinds,
 * or none when its description has under 20 words. The catalogue is read on first need.
 */
export function questionMaker(talks: readonly Talk[]): QuestionMaker {
  const catalogue = talks.filter(hasEnoughText);
  let make: QuestionMaker | undefined;
  return (talk) => (hasEnoughText(talk) ? (make ??= prepare(catalogue))(talk) : []);
}

function prepare(talks: Talk[]): QuestionMaker {
  const wordsOf = wordReader();
  const readings = talks.sort((a, b) => compareText(a.id, b.id)).map((talk) => read(talk, wordsOf));
  const readingOf = new Map(readings.map((reading) => [reading.talk, reading]));
  for (const { title, passages } of readings) {
    for (const { usage } of title) usage.inTitle++;
    for (const { words } of passages) countUsage(words);
  }
  const neighboursOf = neighbourFinder(readings);
  return (talk) => {
    const reading = readingOf.get(talk) ?? read(talk, wordsOf);
    return quizOf(reading, neighboursOf(reading));
  };
}
