import type { Talk } from "../talk.js";
import { SCHOOL_SUBJECTS } from "./codes.js";
import { NAMING_TAGS, SUBJECT_OF_TERM, tagTerm, textTerms, withoutCredits } from "./terms.js";

/** One number for each subject, in the order of SCHOOL_SUBJECTS. */
export type Scores = number[];

export const noScores = (): Scores => new Array<number>(SCHOOL_SUBJECTS.length).fill(0);

export function addScores(sums: Scores, scores: Scores, factor: number): void {
  for (let at = 0; at < sums.length; at++) sums[at]! += factor * scores[at]!;
}

/** What is known of a tag or a word. All talks that have it share one of these. */
export interface Term {
  /** The subject in whose vocabulary it stands. */
  subject: number | null;
  /** Whether it is the tag that bears that subject's name. */
  naming: boolean;
  /** How strongly it points to each subject: 0 is no more than chance, and 1 is always. */
  leaning: Scores | null;
  /** How many talks of the catalogue have it. */
  talks: number;
  /** How often it occurs in the catalogue, once for each part of a talk that has it. */
  uses: number;
  /** Where it lies in the index of neighbours. A map beside the terms would be much slower. */
  firstEntry: number;
  entries: number;
}

export const newTerm = (name: string): Term => ({
  subject: SUBJECT_OF_TERM.get(name) ?? null,
  naming: NAMING_TAGS.has(name),
  leaning: null,
  talks: 0,
  uses: 0,
  firstEntry: 0,
  entries: 0,
});

export const isKnown = (term: Term): boolean => term.subject !== null || term.leaning !== null;

/** The distinct terms of one part of a talk. */
export interface Field {
  terms: Term[];
  /** What a term counts for here. */
  weight: number;
  /** How many terms this part usually has. */
  usualSize: number;
}

export type Fields = readonly [tags: Field, title: Field, description: Field];

export function fieldsOf(
  talk: Pick<Talk, "tags" | "title" | "description">,
  termOf: (name: string) => Term,
): Fields {
  const description = withoutCredits(talk.description ?? "");
  return [
    { terms: [...new Set(talk.tags.map(tagTerm))].map(termOf), weight: 1, usualSize: 6 },
    { terms: textTerms(talk.title).map(termOf), weight: 1, usualSize: 7 },
    { terms: textTerms(description).map(termOf), weight: 0.35, usualSize: 45 },
  ];
}

/** How much of each subject's vocabulary a talk uses. */
export function vocabularyScores(fields: Fields): Scores {
  const scores = noScores();
  for (const { terms, weight } of fields) {
    for (const { subject } of terms) if (subject !== null) scores[subject]! += weight;
  }
  return scores;
}

/** Where a talk's terms lean. A long field counts for more than a short one, but not in step. */
export function learnedScores(fields: Fields): Scores {
  const scores = noScores();
  for (const { terms, weight, usualSize } of fields) {
    const factor = weight * Math.sqrt(usualSize / terms.length);
    for (const { leaning } of terms) if (leaning) addScores(scores, leaning, factor);
  }
  return scores;
}
