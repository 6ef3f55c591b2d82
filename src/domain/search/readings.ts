import { partitionPoint } from "../collections.js";
import type { Postings } from "./postings.js";

/** A word of the catalogue that a typed word may stand for. */
export interface Reading {
  word: string;
  /** 1 for the word as typed, and less for a guess. */
  quality: number;
}

const Quality = { EXACT: 1, NUMBER: 0.8, PREFIX: 0.45, TYPO: 0.4 } as const;

/** Shorter words are whole words more often than beginnings: "AI" does not ask for "air". */
const MIN_PREFIX = 3;
/** Keeps "news" from "new" and "Mars" from "mar". */
const MIN_SINGULAR = 4;
/** A shorter word is one slip from too many others, and a number with a slip is another number. */
const CAN_BE_MISTYPED = /^\p{L}{4,30}$/u;
const LETTERS = "abcdefghijklmnopqrstuvwxyz";

/**
 * The word itself, its singular or plural, and the words that begin with it. Failing all those,
 * the words one slip away. An `unfinished` word is a prefix however short it is.
 */
export function readingsOf(postings: Postings, typed: string, unfinished: boolean): Reading[] {
  const isPrefix = unfinished || typed.length >= MIN_PREFIX || !postings.byWord.has(typed);
  const readings: Reading[] = (isPrefix ? startingWith(postings, typed) : [typed]).map((word) => ({
    word,
    quality:
      word === typed ? Quality.EXACT : word === `${typed}s` ? Quality.NUMBER : Quality.PREFIX,
  }));
  const singular = typed.endsWith("s") ? typed.slice(0, -1) : "";
  if (singular.length >= MIN_SINGULAR && postings.byWord.has(singular)) {
    readings.push({ word: singular, quality: Quality.NUMBER });
  }
  return readings.length > 0 ? readings : corrections(postings, typed);
}

function startingWith({ sortedWords }: Postings, prefix: string): string[] {
  return sortedWords.slice(
    partitionPoint(sortedWords, (word) => word >= prefix),
    partitionPoint(sortedWords, (word) => word > prefix && !word.startsWith(prefix)),
  );
}

/**
 * The words with one letter more, less or changed, or with two neighbours swapped. Trying each
 * slip takes a few hundred look-ups, whatever the size of the catalogue.
 */
export function corrections({ byWord }: Postings, typed: string): Reading[] {
  if (!CAN_BE_MISTYPED.test(typed)) return [];
  const found = new Set<string>();
  const attempt = (word: string): void => {
    if (word !== typed && byWord.has(word)) found.add(word);
  };
  for (let at = 0; at <= typed.length; at++) {
    const [before, here, after] = [typed.slice(0, at), typed.charAt(at), typed.slice(at + 1)];
    attempt(before + after);
    attempt(before + after.charAt(0) + here + after.slice(1));
    for (const letter of LETTERS) {
      attempt(before + letter + after);
      attempt(before + letter + here + after);
    }
  }
  return [...found].map((word) => ({ word, quality: Quality.TYPO }));
}
