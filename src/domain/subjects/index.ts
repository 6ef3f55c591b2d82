import { entryOf } from "../collections.js";
import type { Talk } from "../talk.js";
import { compareText } from "../text.js";
import { SCHOOL_SUBJECTS, type SubjectCode } from "./codes.js";
import {
  type Fields,
  fieldsOf,
  isKnown,
  learnedScores,
  newTerm,
  type Term,
  vocabularyScores,
} from "./evidence.js";
import { learnLeanings } from "./leanings.js";
import { tagTerm } from "./terms.js";
import { EMPHASIS } from "./vocabulary.js";

const MAX_SUBJECTS = 3;
/** What a term of the vocabulary adds to whatever was learned about it. */
const VOCABULARY_WEIGHT = 0.6;
/** The score that a subject needs. One term of the vocabulary in a tag or the title is enough. */
const MIN_SCORE = 0.5;
/** The share of the best score that a further subject needs. */
const MIN_SHARE = 0.5;

/**
 * Learns from a catalogue how tags and words go with subjects. The classifier that it gives takes
 * any talk, and names one to three subjects, best first, or INTERDISCIPLINARY alone.
 */
export function learnSubjects(talks: readonly Talk[]): (talk: Talk) => SubjectCode[] {
  const terms = new Map<string, Term>();
  const enter = (name: string): Term => entryOf(terms, name, () => newTerm(name));
  const lookUp = (name: string): Term => terms.get(name) ?? newTerm(name);

  // Sums of floats depend on their order.
  const sorted = talks.toSorted((a, b) => compareText(a.id, b.id));
  // Splitting text is most of the work, so it is kept for when these talks are classified.
  const read = new Map(sorted.map((talk) => [talk, fieldsOf(talk, enter)]));
  learnLeanings([...read.values()]);

  return (talk) => {
    const fields = read.get(talk);
    if (fields?.[0].terms.every(isKnown)) return choose(fields);
    // The words of an unknown tag may be known, so they are read as more of the title.
    const tags = talk.tags.filter((tag) => isKnown(lookUp(tagTerm(tag))));
    const title = [talk.title, ...talk.tags.filter((tag) => !tags.includes(tag))].join(" ");
    return choose(fieldsOf({ tags, title, description: talk.description }, lookUp));
  };
}

function choose(fields: Fields): SubjectCode[] {
  const given = vocabularyScores(fields);
  const learned = learnedScores(fields);
  const scores = SCHOOL_SUBJECTS.map(
    (code, at) => (EMPHASIS[code] ?? 1) * (VOCABULARY_WEIGHT * given[at]! + learned[at]!),
  );
  const needed = Math.max(MIN_SCORE, MIN_SHARE * Math.max(...scores));
  const chosen = SCHOOL_SUBJECTS.map((code, at) => ({ code, score: scores[at]! }))
    .filter(({ score }) => score >= needed)
    .sort((a, b) => b.score - a.score)
    .slice(0, MAX_SUBJECTS);
  return chosen.length > 0 ? chosen.map(({ code }) => code) : ["INTERDISCIPLINARY"];
}
