import type { Batch } from "../batch.js";
import { recount } from "../tallies.js";

/** Deletes all that a user has stored, apart from their questions, which are part of a plan. */
export async function eraseUser(batch: Batch, userId: string): Promise<void> {
  const { db, session } = batch;
  const rated = await db.ratings.find({ userId }, { session }).toArray();
  const collections = await db.collections.find({ ownerId: userId }, { session }).toArray();
  for (const personal of [db.watches, db.saves, db.attempts, db.ratings]) {
    await personal.deleteMany({ userId }, { session });
  }
  await db.collections.deleteMany({ ownerId: userId }, { session });
  const talkIds = [
    ...rated.map(({ talkId }) => talkId),
    ...collections.flatMap((one) => one.talkIds),
  ];
  await recount(batch, [...new Set(talkIds)]);
}
