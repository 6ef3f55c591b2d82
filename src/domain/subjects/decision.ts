import { SCHOOL_SUBJECTS, type SubjectCode } from "./codes.js";
import {
  addScores,
  type Fields,
  learnedScores,
  type Scores,
  vocabularyScores,
} from "./evidence.js";
import type { Neighbour } from "./neighbours.js";
import { EMPHASIS } from "./vocabulary.js";

const MAX_SUBJECTS = 3;
/** What a term of the vocabulary adds to whatever was learned about it. */
const VOCABULARY_WEIGHT = 0.6;
/** What a tag adds besides, if it is a subject's very name. */
const NAMING_WEIGHT = 0.5;
/** What neighbours that all agree add to a subject, as a share of the talk's own best score. */
const NEIGHBOURS_WEIGHT = 0.6;
/** At 8, a subject that scores a tenth less than the best gets about half its share of a vote. */
const VOTE_SHARPNESS = 8;
/** The score that a subject needs. One term of the vocabulary in a tag or the title is enough. */
const MIN_SCORE = 0.5;
/** The share of the best score that a further subject needs. */
const MIN_SHARE = 0.4;

/** What a talk's own tags and words say. */
export function ownScores(fields: Fields): Scores {
  const scores = learnedScores(fields);
  addScores(scores, vocabularyScores(fields), VOCABULARY_WEIGHT);
  for (const { subject, naming } of fields[0].terms) if (naming) scores[subject!]! += NAMING_WEIGHT;
  return SCHOOL_SUBJECTS.map((code, at) => (EMPHASIS[code] ?? 1) * scores[at]!);
}

/** Divides a talk's one vote among the subjects. With no scores, it gives each the same. */
export function voteOf(scores: Scores): Scores {
  const best = Math.max(...scores) || 1;
  const odds = scores.map((score) => Math.exp((VOTE_SHARPNESS * score) / best));
  const total = odds.reduce((sum, one) => sum + one);
  return odds.map((one) => one / total);
}

/** Adds the votes of similar talks, which make up for a tag that is missing or beside the point. */
export function withVotes(
  own: Scores,
  neighbours: readonly Neighbour[],
  votes: readonly Scores[],
): Scores {
  const scores = [...own];
  const total = neighbours.reduce((sum, { likeness }) => sum + likeness, 0);
  const weight = (NEIGHBOURS_WEIGHT * Math.max(...own)) / total;
  for (const { at, likeness } of neighbours) addScores(scores, votes[at]!, weight * likeness);
  return scores;
}

export function choose(scores: Scores): SubjectCode[] {
  const needed = Math.max(MIN_SCORE, MIN_SHARE * Math.max(...scores));
  const chosen = SCHOOL_SUBJECTS.map((code, at) => ({ code, score: scores[at]! }))
    .filter(({ score }) => score >= needed)
    .sort((a, b) => b.score - a.score)
    .slice(0, MAX_SUBJECTS);
  return chosen.length > 0 ? chosen.map(({ code }) => code) : ["INTERDISCIPLINARY"];
}
