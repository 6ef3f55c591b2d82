import { entryOf, partitionPoint } from "../../collections.js";
import type { Reading } from "./reading.js";

/** How many talks are looked at for one tag or word, which keeps the cost for a talk flat. */
const WINDOW = 40;
const FEATURES = 6;
const NEIGHBOURS = 40;

/** Finds the talks on a like subject, nearest first, among lenders that are sorted by id. */
export function neighbourFinder(lenders: readonly Reading[]): (reading: Reading) => Reading[] {
  const postings = new Map<string, number[]>();
  const bySpeaker = new Map<string | null, number[]>();
  const ids = lenders.map(({ talk }) => talk.id);
  lenders.forEach(({ talk, subjects }, at) => {
    if (talk.speakerName) entryOf(bySpeaker, talk.speakerName, () => []).push(at);
    for (const subject of subjects) entryOf(postings, subject, () => []).push(at);
  });
  const everyone = lenders.map((_, at) => at);
  const hits = new Uint8Array(lenders.length);

  return ({ talk, subjects }) => {
    const lists: number[][] = [];
    for (const subject of subjects) {
      const list = postings.get(subject);
      if (list && list.length > 1) lists.push(list);
    }
    lists.sort((a, b) => a.length - b.length).splice(FEATURES);
    const place = partitionPoint(ids, (id) => id >= talk.id);
    const found: number[] = [];
    for (const list of lists) tally(list, place, hits, found);
    if (found.length < NEIGHBOURS) tally(everyone, place, hits, found);
    if (ids[place] === talk.id) hits[place] = 0;
    // A speaker makes the same points in several talks. One with very many is a series.
    const own = bySpeaker.get(talk.speakerName) ?? [];
    if (own.length <= WINDOW) for (const at of own) hits[at] = 0;
    return mostHit(found, hits, lenders);
  };
}

function tally(list: number[], place: number, hits: Uint8Array, found: number[]): void {
  let index = list.length > WINDOW ? partitionPoint(list, (at) => at >= place) : 0;
  for (let left = Math.min(WINDOW, list.length); left > 0; left--) {
    if (index === list.length) index = 0;
    const at = list[index++]!;
    if (hits[at]!++ === 0) found.push(at);
  }
}

/** Talks with equally many hits stay as found, with the rarest subject first. Clears the hits. */
function mostHit(found: number[], hits: Uint8Array, lenders: readonly Reading[]): Reading[] {
  const nearest: Reading[] = [];
  for (let level = 4; level > 0; level--) {
    for (let index = 0; index < found.length; index++) {
      const at = found[index]!;
      if (hits[at]! < level) continue;
      hits[at] = 0;
      if (nearest.length < NEIGHBOURS) nearest.push(lenders[at]!);
    }
  }
  return nearest;
}
