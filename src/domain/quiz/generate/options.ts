import type { Dice } from "./chance.js";
import { stemOf } from "./english.js";
import type { Family } from "./families.js";
import { keyNounsOf } from "./nouns.js";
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

/** The first usable key nouns of the nearest talks, no two of which mean the same. */
export function wrongNouns(
  neighbours: readonly Reading[],
  isUsable: (noun: Word) => boolean,
): string[] {
  const found: Word[] = [];
  for (const neighbour of neighbours) {
    for (const noun of keyNounsOf(neighbour)) {
      if (
        !isUsable(noun) ||
        found.some((other) => other.stem === noun.stem || overlap(other, noun))
      )
        continue;
      if (found.push(noun) === WRONG_OPTIONS) return found.map(({ text }) => text);
    }
  }
  return [];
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
