import { best } from "./best.js";
import type { Content } from "./content.js";
import { scoreRoughly } from "./postings.js";
import { Tally } from "./tally.js";

/** A search reads about this many postings, and compares this many of the talks it met in full. */
const POSTINGS_READ = 128;
const FINALISTS = 4;

/** A search for a talk much like a guest among those with room. Most talks need one at each build. */
export function hostSearch(
  { vectors, postings }: Content,
  titles: Int32Array,
  hasRoom: Uint8Array,
): (guest: number) => number | undefined {
  const query = new Tally(postings.height);
  const scores = new Tally(titles.length);
  return (guest) => {
    query.clear();
    scores.clear();
    query.addRow(vectors, guest, 1);
    scoreRoughly(postings, query, POSTINGS_READ, scores);
    const isFree = (talk: number): boolean => hasRoom[talk] === 1 && titles[talk] !== titles[guest];
    let host: number | undefined;
    let highest = 0;
    for (const talk of best(scores.met, scores.sums, FINALISTS, isFree)) {
      const likeness = vectors.dot(talk, query.sums);
      if (likeness <= highest) continue;
      host = talk;
      highest = likeness;
    }
    return host;
  };
}
