import type { Reading } from "./reading.js";
import { gapAfter, type Passage, type Word } from "./vocabulary.js";

/** A word of a passage that could be blanked. */
export interface Term {
  passage: Passage;
  word: Word;
  /** Its place among the passage's words. */
  at: number;
  /** From about 5 for a key noun down to below 0 for what serves when there is nothing else. */
  score: number;
}

const SHORT_PASSAGE = 8;

/** The words that could be blanked and score at least so much, best first. */
export function termsOf(reading: Reading, lowestScore: number): Term[] {
  const terms: Term[] = [];
  for (const passage of reading.passages) {
    const { words } = passage;
    const isShort = words.length < SHORT_PASSAGE;
    const context = isShort ? -2 : words.length > 35 || words.length < 11 ? -0.5 : 0;
    for (let at = 0; at < words.length; at++) {
      const word = words[at]!;
      if (word.isFunction || !word.isPlain || word.key.length < 3 || word.key.length > 30) continue;
      word.score ??= wordScore(word);
      const best = context + word.score + (isDefined(words, at) ? 1.5 : 0);
      if (best < lowestScore || (word.isCapital && reading.speaker.includes(word))) continue;
      const score = best + placeScore(passage, at, reading.speaker);
      if (score >= lowestScore) terms.push({ passage, word, at, score });
    }
  }
  return terms.sort((a, b) => b.score - a.score);
}

/** Whether the text introduces a word as a term, as in "known as _" and "called a _". */
function isDefined(words: Word[], at: number): boolean {
  if (at < 2) return false;
  const last = words[at - 1]!;
  const first = words[at - 2]!.key;
  return last.key === "called" || (last.opensNoun && (first === "called" || first === "known"));
}

function wordScore({ usage, family, key, isTelling, isCapital }: Word): number {
  const length = Math.min(key.length, 8) / 16;
  if (family) return length + 3 + usage.keyness - usage.commonness / 2;
  const { keyness, nounness } = usage;
  const penalty =
    (isTelling ? 0 : 3) + (isCapital ? 2 : 0) + (/..(?:ed|ly|ous)$/.test(key) ? 1.5 : 0);
  return length + keyness * (1 + nounness) + 2.2 * nounness - usage.commonness - penalty;
}

function placeScore(passage: Passage, at: number, speaker: Word[]): number {
  const { words } = passage;
  const gapBefore = gapAfter(passage, at - 1);
  const gap = gapAfter(passage, at);
  if (gapBefore === "-" || gap === "-") return -4;
  const before = gapBefore ? words[at - 1] : undefined;
  const after = gap ? words[at + 1] : undefined;
  if (words[at]!.isCapital && ((at > 1 && before?.isCapital) || after?.isCapital)) return -4;
  // What the speaker is called is not what the talk is about.
  for (let next = at + 1; next < Math.min(at + 5, words.length); next++) {
    if (words[next]!.isCapital && speaker.includes(words[next]!)) return -2.5;
    if (!gapAfter(passage, next - 1) && words[next]!.isFunction) break;
  }
  const followsSpeaker = before !== undefined && before.isCapital && speaker.includes(before);
  const isVerb =
    followsSpeaker || before?.opensVerb || (before?.key === "to" && words[at]!.usage.asVerb > 0);
  if (!before && words[at]!.usage.asNoun === 0) return -1.5;
  // In "the surface of things" and "a generation of devices", the subject comes after the "of".
  if (after?.key === "of") return isVerb ? -1.5 : -0.8;
  return (after && !after.isFunction ? -1.2 : 0) + (isVerb ? -1.5 : 0);
}

/** Whether a word is outside a set phrase such as "criminal justice", which no other completes. */
export function standsAlone(term: Term): boolean {
  const { passage, word, at } = term;
  if (word.isCapital) return true;
  const before = gapAfter(passage, at - 1) ? passage.words[at - 1] : undefined;
  if (before?.isTelling && before.usage.asVerb < before.usage.count / 5) return false;
  return word.usage.ending === "OTHER" || endsPhrase(term);
}

function endsPhrase({ passage, at }: Term): boolean {
  return !gapAfter(passage, at) || passage.words[at + 1]!.isFunction;
}
