import type { Reading } from "./reading.js";
import { gapAfter, type Passage, type Word } from "./vocabulary.js";

const ADJECTIVE = /...(?:al|ic|ous|ive|ary|ar|an|ile)$/;
const PERSON = /..(?:er|or|ist|ian)s?$/;
const KEY_NOUN = 0.6;

const isCommon = (word: Word): boolean => word.isTelling && word.isPlain && !word.isCapital;

/** Whether a word is a noun that ends its phrase, judging by the word after it too. */
export function isHeadNoun(passage: Passage, at: number): boolean {
  const word = passage.words[at]!;
  if (!isCommon(word) || word.key.length < 4 || word.usage.nounness < 0.85) return false;
  if (gapAfter(passage, at - 1) === "-") return false;
  const gap = gapAfter(passage, at);
  if (gap === null) return true;
  const after = passage.words[at + 1]!;
  return gap === " " && after.isFunction && !after.followsVerb;
}

/** Whether a noun has an adjective or another noun before it, as in "solar _" and "brain _". */
export function isQualified(passage: Passage, noun: number): boolean {
  if (gapAfter(passage, noun - 1) !== " ") return false;
  const word = passage.words[noun - 1]!;
  const { nounness, asVerb, count, ending } = word.usage;
  if (!isCommon(word) || asVerb > count / 6 || word.isPlural) return false;
  return (nounness >= 0.5 && ending !== "OTHER") || ADJECTIVE.test(word.key);
}

/** Whether two nouns are alike in number and, as far as their endings and use tell, in type. */
export function areAlike(a: Word, b: Word): boolean {
  if (a.isPlural !== b.isPlural || a.usage.ending !== b.usage.ending) return false;
  return (
    (a.isPlural || a.usage.isCounted === b.usage.isCounted) &&
    PERSON.test(a.key) === PERSON.test(b.key)
  );
}

/** The head nouns of a talk that talks tend to be about. */
export function keyNounsOf(reading: Reading): Word[] {
  if (reading.keyNouns) return reading.keyNouns;
  const nouns: Word[] = [];
  for (const passage of reading.passages) {
    for (let at = 0; at < passage.words.length; at++) {
      const word = passage.words[at]!;
      if (isHeadNoun(passage, at) && word.usage.keyness >= KEY_NOUN) nouns.push(word);
    }
  }
  return (reading.keyNouns = nouns);
}
