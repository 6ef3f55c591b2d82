import { REPORTING_VERBS } from "./english.js";
import { isHeadNoun, isQualified } from "./nouns.js";
import type { Reading } from "./reading.js";
import { hasOpenQuote } from "./sentences.js";
import { gapAfter, type Passage, type Word } from "./vocabulary.js";

/** Something a talk does, says, asks or mentions, in words that stand alone and name no speaker. */
export interface Point {
  form: "DEED" | "STATEMENT" | "QUESTION" | "TOPIC";
  text: string;
  passage: Passage;
  /** The stems of its words, without those that carry only grammar. */
  stems: string[];
  /** Points are offered together only if this is equal, so that grammar singles none out. */
  grammar: string;
}

const LEANS_ON_CONTEXT =
  /^(?:\S+ ){0,3}(?:it|its|they|their)\b|^\w+(?: us)?[,.]|\b(?:them|this|these|those|such|here|also|instead|another|the (?:two|same|answer|result)|talk|TED\w*)\b/i;
const CONTINUES =
  /^(?:…|["“]|(?:and|or|so|yet|then|now|that|because|plus|still|even|learn|watch|listen|hear|find|get|join|meet|follow|check|enjoy|see|take|discover|explore|dive|dig|imagine|along|to|with|from)\b)|\b(?:s?he|his|her|says|I|my)\b|\.\.\./i;
const HAS_VERB =
  /\b(?:is|are|was|were|has|have|had|can|could|will|would|should|must|do|does)\b|\w{3}(?:ed|s) (?:the|an?|us|our|that)\b/;
const CLAUSE_END =
  / ?--| ?—| – |[:;]|, (?:from|which|\w+ing (?:how|why|that|the|an?|us))\b| …| \.\.\./;
const ASIDE = /^ ?(?:--|—|–).+(?:--|—|–) ?(?! |and )/;

export function pointsOf(reading: Reading): Point[] {
  if (reading.points) return reading.points;
  const points: Point[] = [];
  for (const passage of reading.passages) {
    const point = pointIn(passage, reading.speaker);
    if (point) points.push(point);
    for (let at = 1; at < passage.words.length; at++) {
      const topic = isHeadNoun(passage, at) ? topicEndingAt(passage, at) : null;
      if (topic) points.push(topic);
    }
  }
  return (reading.points = points);
}

/** A noun with its one qualifier, as in "brain scans" and "low-cost design". */
function topicEndingAt(passage: Passage, last: number): Point | null {
  const { words, starts } = passage;
  const head = words[last]!;
  const qualifier = words[last - 1]!;
  const isHyphenated = gapAfter(passage, last - 2) === "-" && gapAfter(passage, last - 1) === " ";
  if (!isHyphenated && !isQualified(passage, last)) return null;
  const first = isHyphenated ? last - 2 : last - 1;
  if (words[first]!.isCapital || words[first]!.isFunction || !words[first]!.isPlain) return null;
  const gap = gapAfter(passage, first - 1);
  const before = gap ? words[first - 1] : undefined;
  if (gap === "-" || (before?.isTelling && (before.isCapital || before.usage.nounness >= 0.5)))
    return null;
  if (before?.key === "to" || before?.opensVerb || before?.key.endsWith("ing")) return null;
  if (head.usage.asVerb > head.usage.count / 8) return null;
  if (head.usage.keyness + qualifier.usage.keyness < 0.6) return null;
  const text = passage.text.slice(starts[first], starts[last]! + head.text.length);
  const stems = words.slice(first, last + 1).map((word) => word.stem);
  return { form: "TOPIC", text, passage, stems, grammar: head.isPlural ? "topics" : "topic" };
}

function pointIn(passage: Passage, speaker: Word[]): Point | null {
  const { text, words, starts } = passage;
  const verb = words.findIndex((word, at) => {
    if (at === 0 || word.isTelling || !REPORTING_VERBS.has(word.text)) return false;
    const subject = words[at - 1]!;
    if (subject.key === "and") return at === 1;
    const isSpeaker = speaker.includes(subject) || subject.key === "he" || subject.key === "she";
    return isSpeaker && gapAfter(passage, at - 1) === " ";
  });
  const start = verb > 0 ? starts[verb]! : text.startsWith("But ") ? 4 : 0;
  let wording = text.slice(start);
  const form = verb > 0 ? "DEED" : text.endsWith("?") ? "QUESTION" : "STATEMENT";
  const end = form === "DEED" ? wording.search(CLAUSE_END) : -1;
  if (end >= 0 && ASIDE.test(wording.slice(end))) return null;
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
