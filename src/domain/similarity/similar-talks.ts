import type { Catalogue, Derivation } from "../catalogue/catalogue.js";
import type { Talk } from "../talk.js";
import { titleKey } from "../text.js";
import { best } from "./best.js";
import { likenessTo } from "./likeness.js";
import { type Model, similarityModel } from "./model.js";
import { FILL_READS, fillScores, ratingFactors } from "./ranking.js";

const SCORED_TALKS = 200;
const SHORTLIST = { length: 24, titles: 12, lengthWithRepeats: 96 };

/** By talk, its best few others under no filter, filled in as they are asked for. */
const shortlists: Derivation<(Int32Array | undefined)[]> = {
  reads: FILL_READS,
  build: (catalogue) => new Array<undefined>(catalogue.talks.size).fill(undefined),
};

/**
 * The `count` wanted talks that best follow this one, or all there are. None has its title, and
 * two share a title only when no other talk is left. A shorter list is the start of a longer one.
 */
export function similarTalks(
  catalogue: Catalogue,
  talk: Talk,
  count: number,
  wanted: (id: string) => boolean,
): string[] {
  const model = catalogue.get(similarityModel);
  const { ids, titles } = model;
  const known = catalogue.talks.get(talk.id) ?? talk;
  const self = model.numbers.get(talk.id);
  const isOther = otherThan(model, talk, known);
  const accept = (other: number): boolean => isOther(other) && wanted(ids[other]!);

  let scores: Float32Array | undefined;
  if (self !== undefined && count <= SHORTLIST.length) {
    const memo = catalogue.get(shortlists);
    if (!memo[self]) {
      scores = fillScores(catalogue, known);
      memo[self] = shortlistOf(scores, titles);
    }
    const found: number[] = [];
    for (const other of memo[self]) {
      if (found.length === count) break;
      if (!found.some((one) => titles[one] === titles[other]) && accept(other)) found.push(other);
    }
    if (found.length === count) return found.map((other) => ids[other]!);
  }

  scores ??= fillScores(catalogue, known);
  const found = new Set<number>();
  // Each round takes one talk of each title, so there is a second only when titles run out.
  while (found.size < count) {
    const round = best(scores, count - found.size, (one) => !found.has(one) && accept(one), titles);
    if (round.length === 0) break;
    for (const other of round) found.add(other);
  }
  return [...found].map((other) => ids[other]!);
}

/**
 * The talks most like this one with their scores, best first, ratings included. Scores are above 0
 * and on one scale for all talks, so they can be added up. Stored links are among the talks.
 */
export function similarityScores(
  catalogue: Catalogue,
  talk: Talk,
  count = SCORED_TALKS,
): Map<string, number> {
  const model = catalogue.get(similarityModel);
  const known = catalogue.talks.get(talk.id) ?? talk;
  const isOther = otherThan(model, talk, known);
  const ratings = catalogue.get(ratingFactors);
  const scores = likenessTo(model, known).map((score, other) => score * ratings[other]!);
  const found = best(scores, count, (other) => scores[other]! > 0 && isOther(other));
  return new Map(found.map((other) => [model.ids[other]!, scores[other]!]));
}

/** Longer where titles repeat so often that a default list could not be drawn from it. */
function shortlistOf(scores: Float32Array, titles: Int32Array): Int32Array {
  const short = best(scores, SHORTLIST.length, () => true);
  const isVaried = new Set(short.map((talk) => titles[talk])).size >= SHORTLIST.titles;
  return Int32Array.from(isVaried ? short : best(scores, SHORTLIST.lengthWithRepeats, () => true));
}

/** Rules out the talk and its namesakes. `known` is the catalogue's copy, which may lag behind. */
function otherThan(model: Model, talk: Talk, known: Talk): (other: number) => boolean {
  const { numbers, titles, titleNumbers } = model;
  const self = numbers.get(talk.id);
  const isCurrent = self !== undefined && known.title === talk.title;
  const title = isCurrent ? titles[self] : titleNumbers.get(titleKey(talk.title));
  return (other) => other !== self && titles[other] !== title;
}
