import type { Content } from "./content.js";

/** A search reads this many postings, and compares this many of the talks it met in full. */
const POSTINGS_READ = 256;
const FINALISTS = 8;

/**
 * Finds a talk much like a given one among those with room, at a cost that does not grow with the
 * catalogue. It runs for most talks on every rebuild, hence the scratch arrays.
 */
export class HostSearch {
  /** By talk, its likeness in the terms read so far. All zero between searches. */
  private readonly rough: Float32Array;
  /** By term, the guest's weight. All zero between searches. */
  private readonly vector: Float32Array;
  private readonly met = new Int32Array(POSTINGS_READ);
  private readonly finalists = new Int32Array(FINALISTS);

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
    const finalists = this.pickFinalists(guest, this.scoreRoughly(guest));
    let host: number | undefined;
    let highest = 0;
    for (let place = 0; place < finalists; place++) {
      const likeness = vectors.dot(this.finalists[place]!, this.vector);
      if (likeness <= highest) continue;
      host = this.finalists[place];
      highest = likeness;
    }
    vectors.addRow(guest, -1, this.vector);
    return host;
  }

  /** Fills `met` and `rough` from the guest's rarest terms, and returns how many talks it met. */
  private scoreRoughly(guest: number): number {
    const { rough, hasRoom, vector, met } = this;
    const { starts, columns, values } = this.content.postings;
    let count = 0;
    let budget = POSTINGS_READ;
    for (const term of this.rarestFirst(guest)) {
      const start = starts[term]!;
      const end = Math.min(start + budget, starts[term + 1]!);
      for (let at = start; at < end; at++) {
        const talk = columns[at]!;
        if (!hasRoom[talk]) continue;
        if (rough[talk] === 0) met[count++] = talk;
        rough[talk]! += vector[term]! * values[at]!;
      }
      budget -= end - start;
      if (budget === 0) break;
    }
    return count;
  }

  private rarestFirst(guest: number): number[] {
    const { vectors, postings } = this.content;
    const terms: number[] = [];
    for (let at = vectors.starts[guest]!; at < vectors.starts[guest + 1]!; at++) {
      const term = vectors.columns[at]!;
      const size = postings.sizeOf(term);
      let place = terms.length;
      for (; place > 0 && postings.sizeOf(terms[place - 1]!) > size; place--) {
        terms[place] = terms[place - 1]!;
      }
      terms[place] = term;
    }
    return terms;
  }

  /** Fills `finalists` with the best talks met, and returns how many there are. */
  private pickFinalists(guest: number, metCount: number): number {
    const { rough, titles, met, finalists } = this;
    let count = 0;
    let bar = 0;
    for (let at = 0; at < metCount; at++) {
      const talk = met[at]!;
      const score = rough[talk]!;
      if (score <= bar || titles[talk] === titles[guest]) continue;
      let place = count < FINALISTS ? count++ : FINALISTS - 1;
      for (; place > 0 && rough[finalists[place - 1]!]! < score; place--) {
        finalists[place] = finalists[place - 1]!;
      }
      finalists[place] = talk;
      if (count === FINALISTS) bar = rough[finalists[FINALISTS - 1]!]!;
    }
    for (let at = 0; at < metCount; at++) rough[met[at]!] = 0;
    return count;
  }
}
