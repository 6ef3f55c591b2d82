import type { Catalogue, Derivation } from "../catalogue/catalogue.js";
import { balancedScore, balancedScores } from "../catalogue/score.js";
import { ratingLean } from "../ratings.js";
import type { Talk } from "../talk.js";
import { best } from "./best.js";
import { NO_GUEST } from "./guests.js";
import { likenessTo } from "./likeness.js";
import { linksOf, type Model, similarityModel } from "./model.js";
import { DEFAULT_LENGTH } from "./weights.js";

/** The score of a talk that has nothing in common with another, below any real likeness. */
const FALLBACK = 1e-8;
const UNKNOWN_BALANCED = 50;
/** One vote moves a score by up to 10%, and ten by up to 40%. */
const RATING_WEIGHT = 0.6;
/** Just enough to pass another talk. */
const AHEAD = 1.001;

/** By talk, a tiny score that puts well-scored talks first where likeness has nothing to say. */
const fallbackScores: Derivation<Float32Array> = {
  reads: balancedScores.reads,
  build: (catalogue) =>
    byTalk(
      catalogue,
      (talk) => FALLBACK * (1 + (balancedScore(catalogue, talk) ?? UNKNOWN_BALANCED)),
    ),
};

/** By talk, a factor on its scores. It is apart from the model, so that a vote costs little. */
export const ratingFactors: Derivation<Float32Array> = {
  reads: ["ratingCount", "ratingSum"],
  build: (catalogue) => byTalk(catalogue, (talk) => 1 + RATING_WEIGHT * ratingLean(talk)),
};

/** The fields that `fillScores` depends on. */
export const FILL_READS = [similarityModel, fallbackScores, ratingFactors].flatMap(
  ({ reads }) => reads,
);

function byTalk(catalogue: Catalogue, valueOf: (talk: Talk) => number): Float32Array {
  const { ids } = catalogue.get(similarityModel);
  return Float32Array.from(ids, (id) => valueOf(catalogue.talks.get(id)!));
}

/** By talk, its claim to a place in this talk's list. */
export function fillScores(catalogue: Catalogue, talk: Talk): Float32Array {
  const model = catalogue.get(similarityModel);
  const fallback = catalogue.get(fallbackScores);
  const ratings = catalogue.get(ratingFactors);
  const scores = likenessTo(model, talk);
  for (let other = 0; other < scores.length; other++) scores[other]! += fallback[other]!;
  seatGuest(model, talk, scores);
  for (let other = 0; other < scores.length; other++) scores[other]! *= ratings[other]!;
  return scores;
}

/** Raises the talk's guest to the last place of the default list, unless it is higher already. */
function seatGuest({ numbers, guests, titles }: Model, talk: Talk, scores: Float32Array): void {
  const self = numbers.get(talk.id);
  if (self === undefined || guests[self] === NO_GUEST) return;
  const guest = guests[self]!;
  const stored = linksOf(talk, numbers);
  const competes = (other: number): boolean =>
    titles[other] !== titles[self] && !stored.includes(other);
  const seated = best(scores, DEFAULT_LENGTH - stored.length, competes, titles);
  const last = seated.at(-1)!;
  if (!seated.includes(guest)) scores[guest] = AHEAD * scores[last]!;
}
