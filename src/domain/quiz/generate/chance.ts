import { fnv1a } from "../../digest.js";

/** Gives whole numbers below a limit, the same ones in the same order for the same seed. */
export type Dice = (limit: number) => number;

export function diceOf(seed: string): Dice {
  let state = fnv1a(seed);
  return (limit) => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) % limit;
  };
}

/** Up to `count` of the items, each as likely as any other. */
export function draw<T>(items: readonly T[], count: number, dice: Dice): T[] {
  const left = [...items];
  const drawn: T[] = [];
  while (drawn.length < count && left.length > 0) drawn.push(...left.splice(dice(left.length), 1));
  return drawn;
}
