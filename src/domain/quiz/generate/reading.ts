import type { Talk } from "../../talk.js";
import type { Point } from "./points.js";
import { halvesOf, partsOf, sentencesOf } from "./sentences.js";
import { isSubject } from "./tags.js";
import type { Passage, Vocabulary, Word } from "./vocabulary.js";

/** A talk's text, taken apart. */
export interface Reading {
  talk: Talk;
  title: Word[];
  speaker: Word[];
  /** The word lists, and so all wrong options, are English. */
  isEnglish: boolean;
  /** Its tags and the telling words of its title. */
  subjects: string[];
  /** Sentences and parts of them, each of which one question can quote. */
  passages: Passage[];
  /** Worked out on first need and kept, since many talks borrow them. */
  points: Point[] | null;
}

// These bound the work on, and the text stored for, a description as long as a transcript.
const LONGEST_DESCRIPTION = 4000;
const LONGEST_PASSAGE = 280;

export function read(talk: Talk, vocabulary: Vocabulary): Reading {
  const passages: Passage[] = [];
  const add = (text: string, isCutShort = false): void => {
    if (passages.some((other) => other.text === text)) return;
    if (text.length <= LONGEST_PASSAGE) passages.push(vocabulary.passage(text, isCutShort));
    else halvesOf(text)?.forEach((half, at) => add(half, at === 0 || isCutShort));
  };
  for (const sentence of sentencesOf(opening(talk.description ?? ""))) {
    for (const part of partsOf(sentence)) add(part);
  }
  // Three questions cannot all quote one passage.
  const halves =
    passages.length === 1 && passages[0]!.words.length > 12 && halvesOf(passages[0]!.text);
  if (halves)
    passages.splice(0, 1, ...halves.map((half, at) => vocabulary.passage(half, at === 0)));
  const speaker: Word[] = [];
  for (const word of vocabulary.passage(talk.speakerName ?? "").words) {
    if (word.isCapital) speaker.push(word);
  }
  const title = vocabulary.passage(talk.title).words;
  const subjects = talk.tags.filter(isSubject);
  for (const { isTelling, key } of title)
    if (isTelling && !subjects.includes(key)) subjects.push(key);
  return {
    talk,
    title,
    speaker,
    isEnglish: isEnglish(passages),
    subjects,
    passages,
    points: null,
  };
}

function opening(text: string): string {
  if (text.length <= LONGEST_DESCRIPTION) return text;
  return text.slice(0, text.lastIndexOf(" ", LONGEST_DESCRIPTION) + 1);
}

/** Function words are two fifths of an English text, and few of them occur in other languages. */
function isEnglish(passages: Passage[]): boolean {
  let balance = 0;
  for (const { words } of passages) {
    for (let at = 0; at < words.length; at++) balance += words[at]!.isFunction ? 5 : -1;
  }
  return balance > 0;
}
