import { stemOf } from "./english.js";
import type { Family } from "./families.js";
import { type Point, pointsOf } from "./points.js";
import type { Reading } from "./reading.js";
import type { Term } from "./terms.js";
import type { Word } from "./vocabulary.js";

const startsWithVowel = (text: string): boolean => /^[aeiou]/i.test(text);

/** The members of a family that the talk does not mention under any of their names. */
export function strangers(family: Family | undefined, ownStems: ReadonlySet<string>): string[] {
  return (family ?? [])
    .filter((member) => !member.some((each) => ownStems.has(stemOf(each.toLowerCase()))))
    .map((member) => member[0]!);
}

/** Whether a word agrees with the term's article and case. */
export function fits({ passage, word, at }: Term, other: string): boolean {
  const before = passage.words[at - 1]?.key;
  if ((before === "a" || before === "an") && startsWithVowel(other) !== (before === "an"))
    return false;
  return /^[A-Z]/.test(other) === word.isCapital;
}

/** One point from each of the nearest talks that have one with this grammar. */
export function wrongPoints(
  grammar: string,
  neighbours: readonly Reading[],
  isUsable: (point: Point) => boolean,
  count: number,
): Point[] {
  const found: Point[] = [];
  const isNew = ({ stems }: Point): boolean =>
    found.every((other) => sharedShare(stems, (stem) => other.stems.includes(stem)) < 1 / 3);
  for (const neighbour of neighbours) {
    for (const point of pointsOf(neighbour)) {
      if (point.grammar !== grammar || !isUsable(point) || !isNew(point)) continue;
      if (found.push(point) === count) return found;
      break;
    }
  }
  return found;
}

export function sharedShare(stems: string[], isShared: (stem: string) => boolean): number {
  let shared = 0;
  for (const stem of stems) if (isShared(stem)) shared++;
  return shared / stems.length;
}

/** Whether two words are known to mean much the same. */
export function overlaps({ family, text }: Word, other: string): boolean {
  return family?.some((member) => member.includes(text) && member.includes(other)) ?? false;
}
