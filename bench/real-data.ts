import path from "node:path";
import { readSources } from "../seed/sources.js";
import { Failure } from "../src/domain/failure.js";
import { merge } from "../src/domain/merge/merge.js";
import type { Talk } from "../src/domain/talk.js";

/** The folders that make up the full catalogue, in the order in which they are seeded. */
export const FULL_CATALOGUE = [
  "ted-2020-sample",
  "ted-2021",
  "likes-2022",
  "ted-2025",
  "links-2017",
  "quiz-2021",
  "quiz-teded",
];

/** A path within the folder of real data, which is no part of this repository. */
export function realData(...parts: string[]): string {
  const folder = process.env.TALKGRAPH_REAL_DATA;
  if (!folder) throw new Failure("Set TALKGRAPH_REAL_DATA to the folder of real data.");
  return path.resolve(folder, ...parts);
}

/** The talks that seeding these folders gives, worked out with no database. */
export async function mergedTalks(folders: readonly string[] = FULL_CATALOGUE): Promise<Talk[]> {
  const { batches } = await readSources(folders.map((folder) => realData(folder)));
  return merge({ talks: [], questions: [], waiting: [] }, batches).added.map(({ talk }) => talk);
}
