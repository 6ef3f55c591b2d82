import type { Content } from "./content.js";
import type { Graph } from "./graph.js";
import { DEFAULT_LENGTH } from "./weights.js";

export const NO_GUEST = -1;
/** A search reads this many postings, and compares this many of the talks met in full. */
const POSTINGS_READ = 400;
const FINALISTS = 8;

/**
 * By talk, its guest: another talk that is sure of a place in its default list.
 *
 * Likeness alone leaves about one talk in ten in nobody's list, and finding out which would take all
 * pairs. So each talk that no default list links to becomes the guest of the most similar talk
 * that has room, found by a short search through its rarest terms.
 */
export function guestsOf(content: Content, { outgoing }: Graph, titles: Int32Array): Int32Array {
  const talks = titles.length;
  const linked = new Uint8Array(talks);
  const hasRoom = new Uint8Array(talks);
  for (let talk = 0; talk < talks; talk++) {
    let place = 0;
    outgoing.forEachIn(talk, (target) => {
      if (place++ < DEFAULT_LENGTH) linked[target] = 1;
    });
    if (place < DEFAULT_LENGTH) hasRoom[talk] = 1;
  }

  const guests = new Int32Array(talks).fill(NO_GUEST);
  const search = new HostSearch(content, titles, hasRoom);
  for (let talk = 0; talk < talks; talk++) {
    const host = linked[talk] ? undefined : search.hostOf(talk);
    if (host === undefined) continue;
    guests[host] = talk;
    hasRoom[host] = 0;
  }
  return guests;
}

/** Holds scratch arrays, which are all zero between searches. */
class HostSearch {
  private readonly rough: Float32Array;
  private readonly vector: Float32Array;

  constructor(
    private readonly content: Content,
    private readonly titles: Int32Array,
    private readonly hasRoom: Uint8Array,
  ) {
    this.rough = new Float32Array(titles.length);
    this.vector = new Float32Array(content.postings.height);
  }

  hostOf(guest: number): number | undefined {
    const { vectors } = this.content;
    vectors.addRow(guest, 1, this.vector);
    let host: number | undefined;
    let highest = 0;
    for (const candidate of this.finalists(guest)) {
      const likeness = vectors.dot(candidate, this.vector);
      if (likeness > highest) [host, highest] = [candidate, likeness];
    }
    vectors.addRow(guest, -1, this.vector);
    return host;
  }

  private finalists(guest: number): number[] {
    const { rough, titles } = this;
    const found: number[] = [];
    const scores: number[] = [];
    for (const talk of this.scoreRoughly(guest)) {
      const score = rough[talk]!;
      rough[talk] = 0;
      if (found.length === FINALISTS && score <= scores[FINALISTS - 1]!) continue;
      if (titles[talk] === titles[guest]) continue;
      let place = Math.min(found.length, FINALISTS - 1);
      for (; place > 0 && scores[place - 1]! < score; place--) {
        found[place] = found[place - 1]!;
        scores[place] = scores[place - 1]!;
      }
      found[place] = talk;
      scores[place] = score;
    }
    return found;
  }

  /** Scores the talks with room that share the guest's rarest terms, and returns them. */
  private scoreRoughly(guest: number): number[] {
    const { rough, hasRoom, vector } = this;
    const { vectors, postings } = this.content;
    const terms: number[] = [];
    vectors.forEachIn(guest, (term) => terms.push(term));
    terms.sort((a, b) => postings.sizeOf(a) - postings.sizeOf(b));

    const met: number[] = [];
    let budget = POSTINGS_READ;
    for (const term of terms) {
      if (budget <= 0) break;
      const end = postings.starts[term]! + Math.min(budget, postings.sizeOf(term));
      for (let at = postings.starts[term]!; at < end; at++) {
        const talk = postings.columns[at]!;
        if (!hasRoom[talk]) continue;
        if (rough[talk] === 0) met.push(talk);
        rough[talk]! += vector[term]! * postings.values[at]!;
      }
      budget -= postings.sizeOf(term);
    }
    return met;
  }
}
