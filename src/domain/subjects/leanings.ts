import { entryOf } from "../collections.js";
import {
  addScores,
  type Fields,
  noScores,
  type Scores,
  type Term,
  vocabularyScores,
} from "./evidence.js";

/** A term in fewer talks would only repeat what those talks say themselves. */
const MIN_TALKS = 3;
/** Each term counts as seen in this many average talks too, so that rare terms lean less. */
const SMOOTHING = 3;
/** The part of a talk that stays with no subject, so that one passing word teaches little. */
const DOUBT = 0.3;

/** Places each talk by the vocabulary alone, then gives each term the leaning of its talks. */
export function learnLeanings(talks: readonly Fields[]): void {
  const allShares: Scores[] = [];
  const sharesByTerm = new Map<Term, Scores[]>();
  const none = (): Scores[] => [];
  for (const fields of talks) {
    const shares = sharesOf(vocabularyScores(fields));
    allShares.push(shares);
    for (const { terms } of fields) {
      for (const term of terms) {
        const seen = entryOf(sharesByTerm, term, none);
        if (seen.at(-1) !== shares) seen.push(shares);
      }
    }
  }

  const chances = sumOf(allShares).map((sum) => sum / talks.length);
  for (const [term, seen] of sharesByTerm) {
    if (seen.length < MIN_TALKS) continue;
    term.leaning = sumOf(seen).map((sum, subject) => {
      const chance = chances[subject]!;
      return Math.max(0, sum - seen.length * chance) / (seen.length + SMOOTHING) / (1 - chance);
    });
  }
}

/** Divides a talk among subjects. Cubes favour its main subject over those it touches on. */
function sharesOf(scores: Scores): Scores {
  const total = scores.reduce((sum, score) => sum + score ** 3, DOUBT);
  return scores.map((score) => score ** 3 / total);
}

function sumOf(list: readonly Scores[]): Scores {
  const sums = noScores();
  for (const scores of list) addScores(sums, scores, 1);
  return sums;
}
