import { gapAfter, type Passage } from "./reading.js";
import type { Word } from "./vocabulary.js";

/** A key noun, alone or with the word that qualifies it, as in "brain scans". */
export interface Topic {
  passage: Passage;
  /** The places of its first and last words. */
  first: number;
  last: number;
  score: number;
}

const LOWEST_SCORE = 0.6;
const ADJECTIVE = /...(?:al|ic|ous|ive|ary|ar|an|ile)$/;

const isCommon = (word: Word): boolean => word.isTelling && word.isPlain && !word.isCapital;

/** Whether a word is a noun that ends its phrase, judging by the word after it too. */
export function isHeadNoun(passage: Passage, at: number): boolean {
  const word = passage.words[at]!;
  if (!isCommon(word) || word.usage.nounness < 0.9 || word.key.length < 4) return false;
  if (gapAfter(passage, at - 1) === "-") return false;
  const gap = gapAfter(passage, at);
  if (gap === null) return true;
  const after = passage.words[at + 1]!;
  return gap === " " && after.isFunction && !after.followsVerb;
}

export function topicsIn(passage: Passage): Topic[] {
  const { words } = passage;
  const topics: Topic[] = [];
  for (let last = 1; last < words.length; last++) {
    if (!isHeadNoun(passage, last) || gapAfter(passage, last - 1) !== " ") continue;
    const head = words[last]!;
    const first = qualifierStart(passage, last);
    if (first < last && head.usage.asVerb <= head.usage.count / 12) {
      const score = head.usage.keyness + words[last - 1]!.usage.keyness;
      if (score >= LOWEST_SCORE) topics.push({ passage, first, last, score });
    }
    if (head.usage.keyness >= LOWEST_SCORE) {
      topics.push({ passage, first: last, last, score: head.usage.keyness - 1 });
    }
  }
  return topics;
}

/** Where the noun's one qualifier starts, or the noun's own place if it has none or several. */
function qualifierStart(passage: Passage, noun: number): number {
  const { words } = passage;
  const qualifier = words[noun - 1]!;
  if (!isCommon(qualifier)) return noun;
  if (gapAfter(passage, noun - 2) === "-") {
    return gapAfter(passage, noun - 3) === "-" || words[noun - 2]!.isCapital ? noun : noun - 2;
  }
  const { nounness, asVerb, count } = qualifier.usage;
  const isNoun = nounness >= 0.5 && !qualifier.isPlural && qualifier.usage.ending !== "OTHER";
  if (asVerb > count / 6 || !(isNoun || ADJECTIVE.test(qualifier.key))) return noun;
  const before = gapAfter(passage, noun - 2) ? words[noun - 2] : undefined;
  const isCompound = before?.isTelling && (before.isCapital || before.usage.nounness >= 0.5);
  return isCompound ? noun : noun - 1;
}

/** What a noun must share with another to take its place: number, and the article it takes. */
export function nounGrammar({ words }: Passage, at: number): string {
  if (words[at]!.isPlural) return "plural noun";
  let start = at - 1;
  while (start > 0 && !words[start]!.isFunction && at - start < 3) start--;
  const opener = words[start]?.key;
  if (opener === "a" || opener === "an") return "counted noun";
  return opener && /^(?:the|his|her|its|our|their|your|this)$/.test(opener) ? "noun" : "mass noun";
}
