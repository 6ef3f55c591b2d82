import type { Talk } from "../talk.js";
import { compareText, tagKey, titleKey } from "../text.js";
import type { Catalogue } from "./catalogue.js";
import { tagGroups } from "./groups.js";

/** The wanted talks that share the most tags with this one, rare tags counting for more. */
export function similarTalks(
  catalogue: Catalogue,
  talk: Talk,
  count: number,
  wanted: (id: string) => boolean,
): string[] {
  const scores = new Map([...catalogue.talks.keys()].filter(wanted).map((id) => [id, 0]));
  for (const tag of talk.tags) {
    const ids = catalogue.get(tagGroups).get(tagKey(tag))?.talkIds ?? new Set();
    for (const id of ids) if (scores.has(id)) scores.set(id, scores.get(id)! + 1 / ids.size);
  }
  const found: string[] = [];
  for (const [id] of [...scores].sort((a, b) => b[1] - a[1] || compareText(a[0], b[0]))) {
    if (found.length === count) break;
    const sameTitle = titleKey(catalogue.talks.get(id)!.title) === titleKey(talk.title);
    if (id !== talk.id && !sameTitle) found.push(id);
  }
  return found;
}
