import type { Talk } from "../../talk.js";
import type { Point } from "./points.js";
import { halvesOf, partsOf, sentencesOf } from "./sentences.js";
import type { Word, WordReader } from "./vocabulary.js";

/** A sentence, or a part of one: what one question quotes. */
export interface Passage {
  text: string;
  words: Word[];
  /** Where each word starts in the text. */
  starts: number[];
}

/** A talk's text, taken apart. */
export interface Reading {
  talk: Talk;
  title: Word[];
  speaker: Word[];
  /** Its tags and the telling words of its title. */
  subjects: string[];
  passages: Passage[];
  /** Kept by `pointsOf`, since many talks borrow them. */
  points: Point[] | null;
}

// These bound the work on, and the text stored for, a description as long as a transcript.
const LONGEST_DESCRIPTION = 4000;
const LONGEST_PASSAGE = 280;

export function hasEnoughText(talk: Talk): boolean {
  return /^\s*(?:\S+\s+){19}\S/.test(talk.description ?? "");
}

export function read(talk: Talk, wordsOf: WordReader): Reading {
  const texts: string[] = [];
  for (const sentence of sentencesOf((talk.description ?? "").slice(0, LONGEST_DESCRIPTION))) {
    for (const part of partsOf(sentence)) texts.push(...shortened(part));
  }
  // Three questions cannot all quote one passage.
  if (texts.length === 1 && texts[0]!.length > 90) texts.push(...halvesOf(texts.pop()!));
  const title = wordsOf(talk.title);
  // Tags such as "TEDx" and "TED Fellows" name an event, not a subject.
  const subjects = talk.tags.filter((tag) => !tag.startsWith("TED"));
  for (const { isTelling, key } of title)
    if (isTelling && !subjects.includes(key)) subjects.push(key);
  return {
    talk,
    title,
    speaker: wordsOf(talk.speakerName ?? "").filter((word) => word.isCapital),
    subjects,
    passages: texts.map((text) => passageOf(text, wordsOf(text))),
    points: null,
  };
}

function shortened(text: string): string[] {
  if (text.length <= LONGEST_PASSAGE) return [text];
  const halves = halvesOf(text);
  return halves.length > 1 ? halves.flatMap(shortened) : [];
}

function passageOf(text: string, words: Word[]): Passage {
  let end = 0;
  const starts = words.map((word) => {
    const start = text.indexOf(word.text, end);
    end = start + word.text.length;
    return start;
  });
  return { text, words, starts };
}

/** What lies between a word and the next: one space, a hyphen, or a break of any other sort. */
export function gapAfter({ text, words, starts }: Passage, at: number): " " | "-" | null {
  if (at < 0 || at + 1 >= words.length) return null;
  const end = starts[at]! + words[at]!.text.length;
  if (starts[at + 1] !== end + 1) return null;
  return text[end] === " " ? " " : text[end] === "-" ? "-" : null;
}
