import type { Content } from "./content.js";
import type { Graph } from "./graph.js";
import { hostSearch } from "./host-search.js";
import { DEFAULT_LENGTH } from "./weights.js";

export const NO_GUEST = -1;

/**
 * By talk, its guest: another talk that is sure of a place in its default list.
 *
 * Likeness alone leaves one talk in twenty in nobody's list, and finding out which would take all
 * pairs. So each talk that no default list links to becomes the guest of the most similar talk
 * that has room, found by a short search through its most telling terms. The talks with the least pull
 * need a place the most, so they choose first.
 */
export function guestsOf(
  content: Content,
  { outgoing }: Graph,
  titles: Int32Array,
  pulls: Float32Array,
): Int32Array {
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
  const hostOf = hostSearch(content, titles, hasRoom);
  const unlinked = [...titles.keys()].filter((talk) => !linked[talk]);
  for (const talk of unlinked.sort((a, b) => pulls[a]! - pulls[b]!)) {
    const host = hostOf(talk);
    if (host === undefined) continue;
    guests[host] = talk;
    hasRoom[host] = 0;
  }
  return guests;
}
