import { words } from "../text.js";
import type { Catalogue, Derivation } from "./catalogue.js";

const searchable: Derivation<Map<string, [string, string]>> = {
  reads: ["title", "speakerName", "tags", "description"],
  build: (catalogue) =>
    new Map(
      [...catalogue.talks.values()].map((talk) => [
        talk.id,
        [
          ` ${words(talk.title).join(" ")}`,
          ` ${words([talk.speakerName, ...talk.tags, talk.description].join(" ")).join(" ")}`,
        ],
      ]),
    ),
};

/** The talks that have every word of the text, each with its relevance: higher is better. */
export function search(catalogue: Catalogue, text: string): ReadonlyMap<string, number> {
  const wanted = words(text).map((word) => ` ${word}`);
  const found = new Map<string, number>();
  for (const [id, [title, rest]] of wanted.length ? catalogue.get(searchable) : []) {
    const inTitle = wanted.filter((word) => title.includes(word));
    if (wanted.every((word) => inTitle.includes(word) || rest.includes(word))) {
      found.set(id, inTitle.join("").length / title.length);
    }
  }
  return found;
}
