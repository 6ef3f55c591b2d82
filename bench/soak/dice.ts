import { diceOf } from "../../src/domain/quiz/generate/chance.js";

export interface Dice {
  /** A whole number from 0 up to, but not including, the limit. */
  below: (limit: number) => number;
  pick: <T>(items: readonly T[]) => T;
}

/** The same seed gives the same throws. */
export function diceFor(seed: number): Dice {
  const below = diceOf(String(seed));
  return { below, pick: (items) => items[below(items.length)]! };
}
