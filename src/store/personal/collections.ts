import type { TalkCollection } from "../../domain/personal.js";
import type { Batch } from "../batch.js";
import type { Database } from "../database.js";
import { ONE_READ } from "../reads.js";
import { recount } from "../tallies.js";

export type CollectionFilter = Partial<
  Pick<TalkCollection, "ownerId" | "isPublic" | "schoolLevel" | "subject">
>;

export function collectionsByIds(db: Database, ids: readonly string[]): Promise<TalkCollection[]> {
  return db.collections
    .find({ _id: { $in: ids } }, ONE_READ)
    .map(({ _id, ...fields }) => ({ id: _id, ...fields }))
    .toArray();
}

/** What paging needs of the collections that match. A condition that is undefined is ignored. */
export function listCollections(
  db: Database,
  filter: CollectionFilter,
): Promise<Pick<TalkCollection, "id" | "createdAt">[]> {
  return db.collections
    .find(filter, { ...ONE_READ, projection: { createdAt: 1 }, ignoreUndefined: true })
    .map(({ _id, createdAt }) => ({ id: _id, createdAt }))
    .toArray();
}

/** Stores a collection, or with null deletes it. */
export async function putCollection(
  batch: Batch,
  _id: string,
  collection: Omit<TalkCollection, "id"> | null,
): Promise<void> {
  const { db, session } = batch;
  const old = collection
    ? await db.collections.findOneAndReplace({ _id }, collection, { upsert: true, session })
    : await db.collections.findOneAndDelete({ _id }, { session });
  const shown = [old, collection].flatMap((one) => (one?.isPublic ? one.talkIds : []));
  await recount(batch, [...new Set(shown)]);
}
