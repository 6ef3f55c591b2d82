import { REPORTING_VERBS } from "./english.js";
import type { Reading } from "./reading.js";
import { hasOpenQuote } from "./sentences.js";
import { gapAfter, type Passage, type Word } from "./vocabulary.js";

/** Something a talk does, says or asks, in words that stand alone and name no speaker. */
export interface Point {
  form: "DEED" | "STATEMENT" | "QUESTION";
  text: string;
  passage: Passage;
  /** The stems of its words, without those that carry only grammar. */
  stems: string[];
  /** Points are offered together only if this is equal, so that grammar singles none out. */
  grammar: string;
}

const LEANS_ON_CONTEXT =
  /^(?:\S+ ){0,3}(?:it|its|they|their)\b|\bto \w+ it\b|^\w+(?: us)?[,.]|^The (?:\w+ ){0,2}(?:is|was|has)\b|\b(?:them|this|these|those|such|here|also|instead|another|the (?:two|same|answer|result)|talk|TED\w*)\b/i;
const CONTINUES =
  /^(?:…|["“]|(?:and|or|so|yet|then|now|that|because|plus|still|even|learn|watch|listen|hear|find|get|join|meet|follow|check|enjoy|see|take|discover|explore|dive|dig|imagine|along|to|with|from)\b)|\b(?:s?he|his|her|says|I|my)\b|\.\.\./i;
const HAS_VERB =
  /\b(?:is|are|was|were|has|have|had|can|could|will|would|should|must|do|does)\b|\w{3}(?:ed|s) (?:the|an?|us|our|that)\b/;
const CLAUSE_END =
  / ?--| ?—| – |[:;]|, (?:from|which|including|\w+ing (?:how|why|that|the|an?|us))\b|,? and (?=[a-z]+s (?:how|why|what|an?|us|his|her) )| …| \.\.\./;
const ATTRIBUTION = /, (?:says|argues|(?:s?he|\p{Lu}[\p{L} ]+) (?:says|argues))\b[^,:;–—]*\.$/u;
const ASIDE = /^ ?(?:--|—|–).+(?:--|—|–) ?(?! |and )/;

export function pointsOf(reading: Reading): Point[] {
  if (reading.points) return reading.points;
  const points: Point[] = [];
  for (const passage of reading.passages) {
    const point = pointIn(passage, reading.speaker);
    if (point) points.push(point);
  }
  return (reading.points = points);
}

function pointIn(passage: Passage, speaker: Word[]): Point | null {
  const { text, words, starts } = passage;
  if (text.length < 40) return null;
  const claimEnd =
    text.includes('"') || !/ (?:says|argues)/.test(text) ? -1 : text.search(ATTRIBUTION);
  const verb = words.findIndex((word, at) => {
    if (claimEnd >= 0 && starts[at]! > claimEnd) return false;
    if (at === 0 || word.isTelling || !REPORTING_VERBS.has(word.text)) return false;
    const subject = words[at - 1]!;
    if (subject.key === "and") return at === 1;
    const isSpeaker = speaker.includes(subject) || subject.key === "he" || subject.key === "she";
    return isSpeaker && gapAfter(passage, at - 1) === " ";
  });
  const start = verb > 0 ? starts[verb]! : text.startsWith("But ") ? 4 : 0;
  let wording = claimEnd < 0 ? text.slice(start) : `${text.slice(start, claimEnd)}.`;
  const form = verb > 0 ? "DEED" : text.endsWith("?") ? "QUESTION" : "STATEMENT";
  const end = form === "DEED" ? wording.search(CLAUSE_END) : -1;
  if (end >= 0 && ASIDE.test(wording.slice(end))) return null;
  if (passage.isCutShort && !(end >= 0 && end < wording.length - 2)) return null;
  if (end >= 0) wording = wording.slice(0, end);
  if (wording.length < 40 || wording.length > 190) return null;
  if (form === "STATEMENT" && !(wording.endsWith(".") && HAS_VERB.test(wording))) return null;
  if (form === "QUESTION" && /^\w+ing /.test(wording)) return null;
  if (form !== "DEED" && CONTINUES.test(wording)) return null;

  const stems: string[] = [];
  let telling = 0;
  for (
    let at = Math.max(verb, 0);
    at < words.length && starts[at]! < start + wording.length;
    at++
  ) {
    const word = words[at]!;
    if (word.isCapital && speaker.some((name) => word.text.startsWith(name.text))) return null;
    if (!word.isFunction && at !== verb) stems.push(word.stem);
    if (word.isTelling) telling++;
  }
  if (
    telling < (form === "DEED" ? 4 : 3) ||
    LEANS_ON_CONTEXT.test(wording) ||
    hasOpenQuote(wording)
  )
    return null;
  if (!/[.!?]["”]?$/.test(wording)) wording += ".";
  const pronoun = /\b(?:(she|her|herself)|he|his|him|himself)\b/.exec(wording);
  const grammar = pronoun ? `${form} ${pronoun[1] ? "she" : "he"}` : form;
  return { form, text: wording[0]!.toUpperCase() + wording.slice(1), passage, stems, grammar };
}
