import type { Filter } from "mongodb";
import type { CatalogueState } from "../domain/merge/plan.js";
import type { Question } from "../domain/quiz/question.js";
import type { Talk } from "../domain/talk.js";
import type { Database } from "./database.js";
import { type QuestionDocument, type TalkDocument, toQuestion, toTalk } from "./documents.js";

/** The server's first reply otherwise stops at 101 documents, and the rest takes a second read. */
export const ONE_READ = { batchSize: 100_000 } as const;

/** Batched reads by key. Each is one read, and returns what it finds in any order. */
export interface Reader {
  talksByIds(ids: readonly string[]): Promise<Talk[]>;
  talksByKeys(keys: readonly string[]): Promise<Talk[]>;
  /** Each talk's questions come in their order. */
  questionsOf(talkIds: readonly string[]): Promise<Question[]>;
}

export function createReader(db: Database): Reader {
  return {
    talksByIds: (ids) => findTalks(db, { _id: { $in: ids } }),
    talksByKeys: (keys) => findTalks(db, { keys: { $in: keys } }),
    questionsOf: (talkIds) => findQuestions(db, { talkId: { $in: talkIds } }),
  };
}

export function findTalks(db: Database, filter: Filter<TalkDocument>): Promise<Talk[]> {
  return db.talks.find(filter, ONE_READ).map(toTalk).toArray();
}

async function findQuestions(db: Database, filter: Filter<QuestionDocument>): Promise<Question[]> {
  const questions = await db.questions.find(filter, ONE_READ).map(toQuestion).toArray();
  return questions.sort((a, b) => a.position - b.position);
}

/** The whole catalogue. It is consistent when read under the lease. */
export async function readState(db: Database): Promise<CatalogueState> {
  const [talks, questions, waiting] = await Promise.all([
    findTalks(db, {}),
    findQuestions(db, {}),
    db.waitingLinks
      .find({}, ONE_READ)
      .map(({ _id, ...list }) => list)
      .toArray(),
  ]);
  return { talks, questions, waiting };
}

export async function isEmpty(db: Database): Promise<boolean> {
  return (await db.talks.findOne({}, { projection: { _id: 1 } })) === null;
}
