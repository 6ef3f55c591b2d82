import type { Derivation } from "../catalogue/catalogue.js";
import { entryOf } from "../collections.js";
import type { Talk } from "../talk.js";
import { Content } from "./content.js";
import { dampingOf, pullsOf } from "./damping.js";
import { type Graph, graphOf } from "./graph.js";
import { guestsOf } from "./guests.js";
import { Vocabulary } from "./vocabulary.js";

/** All that similarity needs to know. Talks are numbered in the order of their ids. */
export interface Model {
  ids: readonly string[];
  numbers: ReadonlyMap<string, number>;
  /** All those numbers, ascending. */
  everyTalk: Int32Array;
  /** By talk, a number that it shares with the talks of the same title. */
  titles: Int32Array;
  /** Those numbers by `titleKey`. */
  titleNumbers: ReadonlyMap<string, number>;
  /** By talk, in milliseconds; NaN where unknown. */
  published: Float64Array;
  vocabulary: Vocabulary;
  content: Content;
  graph: Graph;
  /** By talk, a factor on its scores that holds back those that resemble everything. */
  damping: Float32Array;
  /** By talk, the talk that is sure of a place in its default list, or NO_GUEST. */
  guests: Int32Array;
}

export const similarityModel: Derivation<Model> = {
  reads: ["title", "description", "tags", "speakerName", "publishedAt", "watchNextIds"],
  build(catalogue) {
    const vocabulary = catalogue.memory(Vocabulary);
    const ids = [...catalogue.talks.keys()].sort();
    const numbers = new Map(ids.map((id, number) => [id, number]));
    const talks = ids.map((id) => catalogue.talks.get(id)!);
    const bags = talks.map((talk) => vocabulary.bagOf(talk));
    const titleNumbers = new Map<string, number>();
    const titles = Int32Array.from(bags, ({ titleKey }) =>
      entryOf(titleNumbers, titleKey, () => titleNumbers.size),
    );
    const content = new Content(bags, vocabulary.kinds);
    const graph = graphOf(talks.map((talk) => linksOf(talk, numbers)));
    const pulls = pullsOf(content);
    return {
      ids,
      numbers,
      everyTalk: Int32Array.from(ids.keys()),
      titles,
      titleNumbers,
      published: Float64Array.from(talks, publishedTime),
      vocabulary,
      content,
      graph,
      damping: dampingOf(pulls),
      guests: guestsOf(content, graph, titles, pulls),
    };
  },
};

export const publishedTime = (talk: Talk): number => talk.publishedAt?.getTime() ?? NaN;

/** A talk's stored links to other talks of the catalogue, by number. */
export function linksOf(talk: Talk, numbers: Model["numbers"]): number[] {
  if (talk.watchNextIds.length === 0) return [];
  return [...new Set(talk.watchNextIds)]
    .filter((id) => id !== talk.id && numbers.has(id))
    .map((id) => numbers.get(id)!);
}
