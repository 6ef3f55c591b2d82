import { percentile } from "../statistics.js";

/** In megabytes. */
export interface Memory {
  resident: number;
  heap: number;
}

/** How much more the last third of a run may hold than the middle one. The first fills the caches. */
const MAX_GROWTH = 0.15;

/** The heap rises between collections, so its lowest point is the best sign of what is kept. */
export function summary(samples: readonly Memory[]): Memory {
  return {
    resident: Math.round(
      percentile(
        samples.map(({ resident }) => resident),
        50,
      ),
    ),
    heap: Math.round(Math.min(...samples.map(({ heap }) => heap))),
  };
}

/** The summary of each of so many equal stretches of a run. */
export function stretches(samples: readonly Memory[], count: number): Memory[] {
  const edge = (at: number): number => Math.floor((at * samples.length) / count);
  return Array.from({ length: count }, (_, at) => summary(samples.slice(edge(at), edge(at + 1))));
}

export function isFlat(samples: readonly Memory[]): boolean {
  const [, middle, last] = stretches(samples, 3) as [Memory, Memory, Memory];
  const allowed = 1 + MAX_GROWTH;
  return last.resident <= middle.resident * allowed && last.heap <= middle.heap * allowed;
}
