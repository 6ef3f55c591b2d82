import type { Content } from "./content.js";

/** This share of the talks, those least like any other, is not held back at all. */
const FREE_SHARE = 0.1;
const POWER = -0.2;

/**
 * By talk, the sum of its squared matches with all others, term by term. Squares let strong matches
 * count the most, and going by term needs two passes over the vectors instead of all pairs.
 */
export function pullsOf({ vectors, postings }: Content): Float32Array {
  const { starts, columns: terms, values: weights } = vectors;
  const totals = new Float32Array(postings.height);
  for (let at = 0; at < terms.length; at++) totals[terms[at]!]! += Math.fround(weights[at]! ** 2);
  const pulls = new Float32Array(vectors.height);
  for (let talk = 0; talk < pulls.length; talk++) {
    for (let at = starts[talk]!; at < starts[talk + 1]!; at++) {
      // Rounded like the total, so that a term that no other talk has adds exactly nothing.
      const square = Math.fround(weights[at]! ** 2);
      pulls[talk]! += square * (totals[terms[at]!]! - square);
    }
  }
  return pulls;
}

/** By talk, a factor up to 1 that holds back hubs: talks that match a great many others well. */
export function dampingOf(pulls: Float32Array): Float32Array {
  const matched = pulls.filter((pull) => pull > 0).sort();
  const free = matched[Math.floor(matched.length * FREE_SHARE)] ?? 1;
  return pulls.map((pull) => Math.max(1, pull / free) ** POWER);
}
