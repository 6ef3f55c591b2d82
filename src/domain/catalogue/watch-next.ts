import { similarTalks } from "../similarity/index.js";
import type { Talk } from "../talk.js";
import type { Catalogue } from "./catalogue.js";
import type { Selection } from "./filter.js";
import { sortIds } from "./order.js";

export interface WatchNextOptions {
  first: number;
  orderBy: "RECOMMENDED" | "SOURCE" | "MOST_VIEWED" | "BEST_SCORE";
  selection: Selection;
  fill: boolean;
}

/** The stored links that pass the filter, in order, and then the most similar talks that do. */
export function watchNextIds(
  catalogue: Catalogue,
  talk: Talk,
  { first, orderBy, selection, fill }: WatchNextOptions,
): string[] {
  const stored = [...new Set(talk.watchNextIds)].filter(
    (id) => id !== talk.id && selection.has(id),
  );
  const keepsOrder = orderBy === "SOURCE" || orderBy === "RECOMMENDED";
  const ids = (keepsOrder ? stored : sortIds(catalogue, stored, orderBy)).slice(0, first);
  if (!fill || ids.length === first) return ids;
  const wanted = (id: string): boolean => selection.has(id) && !ids.includes(id);
  return [...ids, ...similarTalks(catalogue, talk, first - ids.length, wanted)];
}
