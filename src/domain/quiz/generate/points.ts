import { REPORTING_VERBS } from "./english.js";
import { gapAfter, type Passage, type Reading } from "./reading.js";
import { hasOpenQuote } from "./sentences.js";
import { nounGrammar, type Topic, topicsIn } from "./topics.js";
import type { Word } from "./vocabulary.js";

/** Something a talk does, says, asks or mentions, in words that stand alone and name no speaker. */
export interface Point {
  form: "DEED" | "STATEMENT" | "QUESTION" | "TOPIC" | "NOUN";
  text: string;
  passage: Passage;
  /** The stems of its words, without those that carry only grammar. */
  stems: string[];
  /** Points are offered together only if this is equal, so that grammar singles none out. */
  grammar: string;
}

const LEANS_ON_CONTEXT =
  /^(?:\S+ ){0,3}(?:it|its|they|them|their)\b|\b(?:this|these|those|such|here|also|instead|another|the (?:two|same|answer|result)|talk|TED\w*)\b/i;
const CONTINUES =
  /^(?:…|["“]|(?:and|or|so|yet|then|now|that|because|plus|still|even|learn|watch|listen|hear|find|get|join|meet|follow|check|enjoy|see|take|discover|explore|dive|dig|imagine|along|to|with|from|in|a|an)\b)|\b(?:s?he|his|her|says|I|my)\b|\.\.\./i;
const HAS_VERB = /\b(?:is|are|was|were|has|have|had|can|could|will|would|should|must|do|does)\b/;
const CLAUSE_END =
  / ?--| ?—| – |[:;]|, (?:from|which|\w+ing (?:how|why|that|the|an?|us))\b| …| \.\.\./;

/** A talk's points: its sentences in order, then its topics from the best down. */
export function pointsOf(reading: Reading): Point[] {
  if (reading.points) return reading.points;
  const points: Point[] = [];
  const topics: Topic[] = [];
  for (const passage of reading.passages) {
    const point = pointIn(passage, reading.speaker);
    if (point) points.push(point);
    topics.push(...topicsIn(passage));
  }
  for (const topic of topics.sort((a, b) => b.score - a.score)) points.push(topicPoint(topic));
  return (reading.points = points);
}

function topicPoint({ passage, first, last }: Topic): Point {
  const { words, starts } = passage;
  const head = words[last]!;
  if (first === last) {
    const grammar = nounGrammar(passage, last);
    return { form: "NOUN", text: head.text, passage, stems: [head.stem], grammar };
  }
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
  if (form === "DEED") wording = wording.split(CLAUSE_END, 1)[0]!;
  if (wording.length < 40 || wording.length > 160) return null;
  if (form === "STATEMENT" && !(wording.endsWith(".") && HAS_VERB.test(wording))) return null;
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
  if (telling < 3 || LEANS_ON_CONTEXT.test(wording) || hasOpenQuote(wording)) return null;
  if (!/[.!?]["”]?$/.test(wording)) wording += ".";
  const pronoun = /\b(?:(she|her|herself)|he|his|him|himself)\b/.exec(wording);
  const grammar = pronoun ? `${form} ${pronoun[1] ? "she" : "he"}` : form;
  return { form, text: wording[0]!.toUpperCase() + wording.slice(1), passage, stems, grammar };
}
