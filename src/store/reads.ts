import type { Filter } from "mongodb";
import type { CatalogueState } from "../domain/merge/plan.js";
import type { Question } from "../domain/quiz/question.js";
import type { WaitingLinks } from "../domain/merge/records.js";
import { blankTalk, type Talk } from "../domain/talk.js";
import type { Database } from "./database.js";
import {
  type QuestionDocument,
  type TalkDocument,
  toQuestion,
  toTalk,
  type WaitingLinksDocument,
} from "./documents.js";

/**
 * The server's first reply otherwise stops at 101 documents, and the rest takes a second read.
 * Checking that the text is UTF-8 would cost time and could only turn a bad character into an error.
 */
export const ONE_READ = { batchSize: 100_000, enableUtf8Validation: false } as const;

export function findTalks(db: Database, filter: Filter<TalkDocument>): Promise<Talk[]> {
  return db.talks.find(filter, ONE_READ).map(toTalk).toArray();
}

export async function findQuestions(
  db: Database,
  filter: Filter<QuestionDocument>,
): Promise<Question[]> {
  return inOrder(await db.questions.find(filter, ONE_READ).map(toQuestion).toArray());
}

export const inOrder = (questions: Question[]): Question[] =>
  questions.sort((a, b) => a.position - b.position);

/** The whole catalogue. It is consistent when read under the lease. */
export async function readState(db: Database): Promise<CatalogueState> {
  const [talks, questions, waiting, tombstones] = await Promise.all([
    findTalks(db, {}),
    findQuestions(db, {}),
    findWaitingLinks(db, {}),
    db.removedTalks.find({ deleted: { $exists: true } }, ONE_READ).toArray(),
  ]);
  const deleted = tombstones.map(({ _id, keys, deleted }) => ({
    ...blankTalk(_id),
    keys,
    ...deleted,
  }));
  return { talks, questions, waiting, deleted };
}

export function findWaitingLinks(
  db: Database,
  filter: Filter<WaitingLinksDocument>,
): Promise<WaitingLinks[]> {
  return db.waitingLinks
    .find(filter, ONE_READ)
    .map(({ _id, ...list }) => list)
    .toArray();
}

export async function isEmpty(db: Database): Promise<boolean> {
  return (await db.talks.findOne({}, { projection: { _id: 1 } })) === null;
}
