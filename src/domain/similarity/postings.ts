import { Matrix } from "./matrix.js";
import type { Tally } from "./tally.js";

/** Weights are told apart to about this many steps. */
const LEVELS = 256;
const levelOf = (weight: number): number => Math.floor(LEVELS / (1 + 4 * weight));

/**
 * Terms by talks, those in which the term weighs most first, so that a search can stop early. Two
 * stable counting sorts, by weight and then by term, cost far less than sorting each term's talks.
 */
export function postingsOf(vectors: Matrix, termCount: number): Matrix {
  const { starts, columns: terms, values: weights } = vectors;
  const levelEnds = new Int32Array(LEVELS + 2);
  const termStarts = new Int32Array(termCount + 1);
  for (let at = 0; at < terms.length; at++) {
    levelEnds[levelOf(weights[at]!) + 1]!++;
    termStarts[terms[at]! + 1]!++;
  }
  accumulate(levelEnds);
  accumulate(termStarts);

  const talks = new Int32Array(terms.length);
  const order = new Int32Array(terms.length);
  for (let talk = 0; talk < vectors.height; talk++) {
    for (let at = starts[talk]!, end = starts[talk + 1]!; at < end; at++) {
      const to = levelEnds[levelOf(weights[at]!)]!++;
      talks[to] = talk;
      order[to] = at;
    }
  }

  const columns = new Int32Array(terms.length);
  const values = new Float32Array(terms.length);
  const termEnds = termStarts.slice();
  for (let place = 0; place < order.length; place++) {
    const at = order[place]!;
    const to = termEnds[terms[at]!]!++;
    columns[to] = talks[place]!;
    values[to] = weights[at]!;
  }
  return new Matrix(termStarts, columns, values);
}

function accumulate(counts: Int32Array): void {
  for (let at = 1; at < counts.length; at++) counts[at]! += counts[at - 1]!;
}

/**
 * Adds to `rough` the likeness of talks to a query, from about `budget` postings. The more a term
 * weighs in the query, the further down its postings are read.
 */
export function scoreRoughly(postings: Matrix, query: Tally, budget: number, rough: Tally): void {
  const { met: terms, sums: weights } = query;
  let total = 0;
  for (let at = 0; at < terms.length; at++) total += weights[terms[at]!]! ** 2;
  for (let at = 0; at < terms.length; at++) {
    const weight = weights[terms[at]!]!;
    rough.addRow(postings, terms[at]!, weight, Math.ceil((budget * weight * weight) / total));
  }
}
