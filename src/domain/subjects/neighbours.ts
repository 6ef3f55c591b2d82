import type { Fields, Term } from "./evidence.js";

const NEIGHBOURS = 15;
/** How many entries of the index one search reads. This keeps the work linear in the catalogue. */
const MAX_READS = 8000;

export interface Neighbour {
  /** Its place in the catalogue. */
  at: number;
  /** The cosine of the two talks' terms, without the commonest. It is above 0. */
  likeness: number;
}

type Vector = { term: Term; weight: number }[];

/**
 * Indexes a catalogue. The search that it gives finds the talks that share most with a talk, where
 * rare terms count most, and leaves out the one at `self`. Similarity's `Matrix`, `Tally` and `best`
 * give the same subjects, but make a seed about 5% slower.
 */
export function neighbourSearch(
  talks: readonly Fields[],
): (fields: Fields, self?: number) => Neighbour[] {
  let room = 0;
  for (const { terms } of talks.flat()) {
    room += terms.length;
    for (const term of terms) term.uses++;
  }
  // The entries of a term lie side by side, from its `firstEntry` on.
  const places = new Int32Array(room);
  const weights = new Float32Array(room);
  let free = 0;
  talks.forEach((fields, at) => {
    for (const { term, weight } of vectorOf(fields, talks.length)) {
      if (term.entries === 0) {
        term.firstEntry = free;
        free += term.uses;
      }
      const entry = term.firstEntry + term.entries++;
      places[entry] = at;
      weights[entry] = weight;
    }
  });

  // Scratch space. Every likeness is 0 between searches.
  const likenesses = new Float32Array(talks.length);
  const found = new Int32Array(talks.length + 1);

  return (fields, self) => {
    const vector = vectorOf(fields, talks.length);
    // The terms that add most for each read go first.
    vector.sort((a, b) => b.weight * a.term.entries - a.weight * b.term.entries);
    let reads = 0;
    let size = 0;
    for (const { term, weight } of vector) {
      reads += term.entries;
      if (reads > MAX_READS) break;
      for (let entry = term.firstEntry, end = entry + term.entries; entry < end; entry++) {
        const at = places[entry]!;
        const likeness = likenesses[at]!;
        // A branch here would be mispredicted half of the time.
        found[size] = at;
        size += Number(likeness === 0);
        likenesses[at] = likeness + weight * weights[entry]!;
      }
    }
    if (self !== undefined) likenesses[self] = 0;
    return takeBest(found.subarray(0, size), likenesses);
  };
}

/** A talk's terms that link it to some talks and not to others, as a vector of length 1. */
function vectorOf(fields: Fields, total: number): Vector {
  const vector: Vector = [];
  let squares = 0;
  for (const field of fields) {
    for (const term of field.terms) {
      if (term.uses < 2 || term.uses >= total) continue;
      const weight = field.weight * Math.log(total / term.uses);
      vector.push({ term, weight });
      squares += weight * weight;
    }
  }
  const length = Math.sqrt(squares);
  for (const part of vector) part.weight /= length;
  return vector;
}

/** Picks the most alike of the talks found, best first, and sets every likeness back to 0. */
function takeBest(found: Int32Array, likenesses: Float32Array): Neighbour[] {
  const best: Neighbour[] = [];
  let least = 0;
  for (let entry = 0; entry < found.length; entry++) {
    const at = found[entry]!;
    const likeness = likenesses[at]!;
    likenesses[at] = 0;
    if (likeness <= least) continue;
    let place = Math.min(best.length, NEIGHBOURS - 1);
    while (place > 0 && best[place - 1]!.likeness < likeness) best[place] = best[--place]!;
    best[place] = { at, likeness };
    if (best.length === NEIGHBOURS) least = best[NEIGHBOURS - 1]!.likeness;
  }
  return best;
}
