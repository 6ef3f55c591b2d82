import type { Content } from "./content.js";
import { Matrix } from "./matrix.js";

/** This share of the talks, those least like any other, is not held back at all. */
const FREE_SHARE = 0.1;
const POWER = -0.2;

/**
 * By talk, the sum of its squared matches with all others, term by term. Squares let strong matches
 * count the most, and going by term needs two passes over the vectors instead of all pairs.
 */
export function pullsOf({ vectors, postings }: Content): Float32Array {
  const squares = new Matrix(
    vectors.starts,
    vectors.columns,
    vectors.values.map((weight) => weight * weight),
  );
  const totals = new Float32Array(postings.height);
  for (let talk = 0; talk < squares.height; talk++) squares.addRow(talk, 1, totals);
  return new Float32Array(squares.height).map((_, talk) => {
    let pull = 0;
    squares.forEachIn(talk, (term, square) => (pull += square * (totals[term]! - square)));
    return pull;
  });
}

/** By talk, a factor up to 1 that holds back hubs: talks that match a great many others well. */
export function dampingOf(pulls: Float32Array): Float32Array {
  const matched = pulls.filter((pull) => pull > 0).sort();
  const free = matched[Math.floor(matched.length * FREE_SHARE)] ?? 1;
  return pulls.map((pull) => Math.max(1, pull / free) ** POWER);
}
