import type { Collection, Filter } from "mongodb";
import type { Personal } from "../../domain/personal.js";
import type { Question } from "../../domain/quiz/question.js";
import type { Database } from "../database.js";
import { findQuestions, ONE_READ } from "../reads.js";

/** One user's entries: all of them, or those on some talks. It is one read. */
export function entriesOf<T extends Personal>(
  collection: Collection<T>,
  userId: string,
  talkIds?: readonly string[],
): Promise<T[]> {
  const filter = (talkIds ? { userId, talkId: { $in: talkIds } } : { userId }) as Filter<T>;
  return collection.find<T>(filter, { ...ONE_READ, projection: { _id: 0 } }).toArray();
}

export function questionsBy(db: Database, authorId: string): Promise<Question[]> {
  return findQuestions(db, { authorId });
}

export async function questionById(db: Database, id: string): Promise<Question | null> {
  return (await findQuestions(db, { _id: id }))[0] ?? null;
}
