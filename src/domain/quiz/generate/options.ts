import type { Dice } from "./chance.js";
import { stemOf } from "./english.js";
import type { Family } from "./families.js";
import { type Point, pointsOf } from "./points.js";
import type { Reading } from "./reading.js";
import type { Term } from "./terms.js";
import type { Word } from "./vocabulary.js";

export const WRONG_OPTIONS = 3;

/** Whether a word agrees with the term's article and case. */
export function fits({ passage, word, at }: Term, other: string): boolean {
  const before = at > 0 ? passage.words[at - 1]!.key : "";
  if ((before === "a" || before === "an") && /^[aeiou]/i.test(other) !== (before === "an"))
    return false;
  return /^[A-Z]/.test(other) === word.isCapital;
}

/** Whether two words are known to mean much the same. */
export function overlap({ family, text }: Word, other: Word): boolean {
  return family?.some((member) => member.includes(text) && member.includes(other.key)) ?? false;
}

/** Members of a family that the talk does not mention under any of their names. */
export function wrongMembers(
  family: Family,
  isOwn: (stem: string) => boolean,
  isUsable: (word: string) => boolean,
  dice: Dice,
): string[] {
  const left = [...family];
  const found: string[] = [];
  while (found.length < WRONG_OPTIONS && left.length > 0) {
    const member = left.splice(dice(left.length), 1)[0]!;
    if (!isUsable(member[0]!) || member.some((each) => isOwn(stemOf(each.toLowerCase())))) continue;
    found.push(member[0]!);
  }
  return found;
}

/** The nearest point that has this grammar and is unlike those found so far, each of another talk. */
export function wrongPoint(
  grammar: string,
  neighbours: readonly Reading[],
  found: readonly Point[],
  isUsable: (point: Point) => boolean,
): Point | undefined {
  const isNew = ({ stems }: Point): boolean =>
    found.every((other) => sharedShare(stems, (stem) => other.stems.includes(stem)) < 1 / 3);
  for (const neighbour of neighbours) {
    const points = pointsOf(neighbour);
    if (points.length === 0 || found.some((point) => points.includes(point))) continue;
    for (const point of points) {
      if (point.grammar === grammar && isUsable(point) && isNew(point)) return point;
    }
  }
  return undefined;
}

export function sharedShare(stems: string[], isShared: (stem: string) => boolean): number {
  let shared = 0;
  for (const stem of stems) if (isShared(stem)) shared++;
  return shared / stems.length;
}
