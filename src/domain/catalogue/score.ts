import { partitionPoint } from "../collections.js";
import type { Talk } from "../talk.js";
import type { Catalogue, Derivation } from "./catalogue.js";

const YEAR_MS = 365.25 * 24 * 3600 * 1000;
const BALANCE = { views: 0.7, likes: 0.3 } as const;

const ascending = (values: (number | null | undefined)[]): number[] =>
  values.filter((value) => value != null).sort((a, b) => a - b);

/** The share of the values below this one, from 0 to 1. Equal values share their mean place. */
function percentile(sorted: readonly number[], value: number): number {
  const below = partitionPoint(sorted, (other) => other >= value);
  const upTo = partitionPoint(sorted, (other) => other > value);
  return (below + upTo) / 2 / sorted.length;
}

/**
 * BALANCED scores by id. Age is counted back from the newest talk and not from today, so that
 * every instance agrees and a score changes only when the catalogue does.
 */
export const balancedScores: Derivation<ReadonlyMap<string, number>> = {
  reads: ["views", "likes", "publishedAt"],
  build(catalogue) {
    const talks = [...catalogue.talks.values()];
    const dates = ascending(talks.map((talk) => talk.publishedAt?.getTime()));
    const newest = dates.at(-1) ?? 0;
    const median = dates[dates.length >> 1] ?? 0;
    const pace = (talk: Talk, count: number | null): number | null => {
      const years = (newest - (talk.publishedAt?.getTime() ?? median)) / YEAR_MS;
      return count === null ? null : count / Math.sqrt(1 + years);
    };
    const inputs = (["views", "likes"] as const).map((field) => ({
      field,
      paces: ascending(talks.map((talk) => pace(talk, talk[field]))),
    }));

    const scores = new Map<string, number>();
    for (const talk of talks) {
      let sum = 0;
      let weight = 0;
      for (const { field, paces } of inputs) {
        const value = pace(talk, talk[field]);
        if (value === null) continue;
        sum += BALANCE[field] * percentile(paces, value);
        weight += BALANCE[field];
      }
      if (weight > 0) scores.set(talk.id, Math.round((100_000 * sum) / weight) / 1000);
    }
    return scores;
  },
};

const highest: Derivation<{ views: number; likes: number }> = {
  reads: ["views", "likes"],
  build(catalogue) {
    const most = { views: 1, likes: 1 };
    for (const talk of catalogue.talks.values()) {
      most.views = Math.max(most.views, talk.views ?? 0);
      most.likes = Math.max(most.likes, talk.likes ?? 0);
    }
    return most;
  },
};

export function weightedScore(catalogue: Catalogue, talk: Talk): number {
  const share = (field: "views" | "likes"): number =>
    Math.min(1, (talk[field] ?? 0) / catalogue.get(highest)[field]);
  return 80 * share("likes") + 20 * share("views");
}

export function balancedScore(catalogue: Catalogue, talk: Talk): number | null {
  return catalogue.get(balancedScores).get(talk.id) ?? null;
}
