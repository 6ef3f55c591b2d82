import { entryOf } from "../../collections.js";
import { words } from "../../text.js";
import {
  FUNCTION_WORDS,
  NOUN_OPENERS,
  OBJECT_OPENERS,
  VERB_OPENERS,
  REPORTING_VERBS,
  stemOf,
  VAGUE_WORDS,
} from "./english.js";
import { type Family, FAMILY_OF } from "./families.js";
import { Usage } from "./usage.js";

/** A word as it is written, with all that its spelling tells. */
export interface Word {
  text: string;
  /** In lower case, without accents and apostrophes. */
  key: string;
  stem: string;
  isFunction: boolean;
  opensNoun: boolean;
  opensVerb: boolean;
  followsVerb: boolean;
  isCapital: boolean;
  /** Says something of a subject, which function words and the words of a blurb do not. */
  isTelling: boolean;
  /** Letters alone, so that there is one way to type it. */
  isPlain: boolean;
  isPlural: boolean;
  family: Family | undefined;
  usage: Usage;
}

// Letters of any script are told from signs by range, which is much faster than by property.
const WORD = /[a-zA-Z\d\u00c0-\u1fff\u3040-\ud7ff]+(?:['’][a-zA-Z]+)?/g;

export type WordReader = (text: string) => Word[];

/** Splits texts into words. One spelling always gives the same object. */
export function wordReader(): WordReader {
  const known = new Map<string, Word>();
  const usages = new Map<string, Usage>();
  const learn = (text: string): Word => {
    const isAscii = /^[a-zA-Z]+$/.test(text);
    const key = isAscii ? text.toLowerCase() : words(text).join("");
    const isFunction = FUNCTION_WORDS.has(key);
    const word: Word = {
      text,
      key,
      stem: stemOf(key),
      isFunction,
      opensNoun: isFunction && NOUN_OPENERS.has(key),
      opensVerb: isFunction && VERB_OPENERS.has(key),
      followsVerb: isFunction && OBJECT_OPENERS.has(key),
      isCapital: text[0] !== text[0]!.toLowerCase(),
      isTelling:
        !isFunction && !VAGUE_WORDS.has(key) && !REPORTING_VERBS.has(key) && key.length > 1,
      isPlain: isAscii || /^[\p{L}\p{M}]+$/u.test(text),
      isPlural: key.endsWith("s") && !/(?:ss|us|is|ics)$/.test(key),
      family: FAMILY_OF.get(text),
      usage: entryOf(usages, key, () => new Usage(key)),
    };
    known.set(text, word);
    return word;
  };
  const wordOf = (text: string): Word => known.get(text) ?? learn(text);
  return (text) => text.match(WORD)?.map(wordOf) ?? [];
}
