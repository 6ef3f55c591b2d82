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
  const totals = noScores();
  const seen: Term[] = [];
  for (const fields of talks) {
    const shares = sharesOf(vocabularyScores(fields));
    addScores(totals, shares, 1);
    const [tags, title, description] = fields;
    const rest = description.terms.filter((term) => !title.terms.includes(term));
    for (const term of tags.terms.concat(title.terms, rest)) {
      if (term.talks++ === 0) seen.push(term);
      // Until all talks are read, this holds the sum of their shares.
      addScores((term.leaning ??= noScores()), shares, 1);
    }
  }

  for (const term of seen) {
    const leaningOf = (sum: number, subject: number): number => {
      const chance = totals[subject]! / talks.length;
      return Math.max(0, sum - term.talks * chance) / (term.talks + SMOOTHING) / (1 - chance);
    };
    term.leaning = term.talks < MIN_TALKS ? null : term.leaning!.map(leaningOf);
  }
}

/** Divides a talk among subjects. Cubes favour its main subject over those it touches on. */
function sharesOf(scores: Scores): Scores {
  const total = scores.reduce((sum, score) => sum + score ** 3, DOUBT);
  return scores.map((score) => score ** 3 / total);
}
