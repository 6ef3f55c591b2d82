import type { Catalogue, Derivation } from "../catalogue/catalogue.js";
import { balancedScore, balancedScores } from "../catalogue/score.js";
import { ratingLean } from "../ratings.js";
import type { Talk } from "../talk.js";
import { similarityModel } from "./model.js";
import { shortlists } from "./shortlists.js";

/** The score of a talk that has nothing in common with another, below any real likeness. */
const FALLBACK = 1e-8;
const UNKNOWN_BALANCED = 50;
/** One vote moves a score by up to 10%, and ten by up to 40%. */
const RATING_WEIGHT = 0.6;

/** By talk, a tiny score that puts well-scored talks first where likeness has nothing to say. */
const fallbackScores: Derivation<Float32Array> = {
  reads: balancedScores.reads,
  build: (catalogue) =>
    Float32Array.from(catalogue.get(similarityModel).ids, (id) => {
      const balanced = balancedScore(catalogue, catalogue.talks.get(id)!);
      return FALLBACK * (1 + (balanced ?? UNKNOWN_BALANCED));
    }),
};

/** By talk, a factor on its scores; 0 until it is asked for, so that a vote costs next to nothing. */
const ratingFactors: Derivation<Float32Array> = {
  reads: ["ratingCount", "ratingSum"],
  build: (catalogue) => new Float32Array(catalogue.talks.size),
};

function ratingsOf(catalogue: Catalogue): (talk: number) => number {
  const { ids } = catalogue.get(similarityModel);
  const factors = catalogue.get(ratingFactors);
  return (talk) => {
    factors[talk] ||= 1 + RATING_WEIGHT * ratingLean(catalogue.talks.get(ids[talk]!)!);
    return factors[talk];
  };
}

export interface Scored {
  talk: number;
  score: number;
}

/**
 * The first `count` of the talk's shortlist, best first. Ratings reorder them, add any that they lift
 * above the last of these, and drop any that they take below it.
 */
export function leaders(catalogue: Catalogue, talk: Talk, count: number): Scored[] {
  const ratingOf = ratingsOf(catalogue);
  const { talks, scores } = catalogue.get(shortlists).of(talk);
  const bar = scores[Math.min(count, scores.length) - 1] ?? 0;
  const found: Scored[] = [];
  for (let at = 0; at < talks.length; at++) {
    const score = scores[at]! * ratingOf(talks[at]!);
    if (score < bar) continue;
    // Nearly all are in order already.
    let place = found.length;
    for (; place > 0 && found[place - 1]!.score < score; place--) found[place] = found[place - 1]!;
    found[place] = { talk: talks[at]!, score };
  }
  return found;
}

/** By talk, its claim to a place in this talk's list. It reads the whole catalogue. */
export function fillScores(catalogue: Catalogue, talk: Talk): Float32Array {
  const fallback = catalogue.get(fallbackScores);
  const { likeness } = catalogue.get(shortlists);
  const ratingOf = ratingsOf(catalogue);
  likeness.aimAt(talk);
  const scores = likeness.scoreAll();
  for (let other = 0; other < scores.length; other++) {
    scores[other] = (scores[other]! + fallback[other]!) * ratingOf(other);
  }
  return scores;
}
