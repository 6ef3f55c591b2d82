import type { Collection, Filter, UpdateFilter } from "mongodb";
import type { Personal } from "../../domain/personal.js";
import type { Batch } from "../batch.js";
import { recount } from "../tallies.js";

/** Moves everyone's data from a duplicate to the talk that it is merged into. */
export async function moveUserData(batch: Batch, fromId: string, intoId: string): Promise<void> {
  const { db, session } = batch;

  /** A user with an entry on both talks is left with the one that `combine` makes. */
  async function move<T extends Personal>(
    collection: Collection<T>,
    combine: (moved: T, kept: T) => Partial<T>,
  ): Promise<void> {
    const where = (filter: object): Filter<T> => filter;
    const set = (fields: object): UpdateFilter<T> => ({ $set: fields as Partial<T> });
    const on = (talkId: string): Promise<T[]> =>
      collection.find<T>(where({ talkId }), { session, projection: { _id: 0 } }).toArray();
    const kept = new Map((await on(intoId)).map((entry) => [entry.userId, entry]));
    for (const moved of await on(fromId)) {
      const { userId } = moved;
      if (!kept.has(userId)) continue;
      const fields = { ...combine(moved, kept.get(userId)!), talkId: intoId };
      await collection.updateOne(where({ userId, talkId: intoId }), set(fields), { session });
      await collection.deleteOne(where({ userId, talkId: fromId }), { session });
    }
    await collection.updateMany(where({ talkId: fromId }), set({ talkId: intoId }), { session });
  }

  await move(db.watches, (moved, kept) => ({
    ...(moved.watchedAt > kept.watchedAt ? moved : kept),
    completed: moved.completed || kept.completed,
  }));
  await move(db.saves, (_moved, kept) => kept);
  await move(db.ratings, (_moved, kept) => kept);
  await db.attempts.updateMany({ talkId: fromId }, { $set: { talkId: intoId } }, { session });
  for (const { _id, talkIds } of await db.collections
    .find({ talkIds: fromId }, { session })
    .toArray()) {
    const moved = [...new Set(talkIds.map((id) => (id === fromId ? intoId : id)))];
    await db.collections.updateOne({ _id }, { $set: { talkIds: moved } }, { session });
  }
  await recount(batch, [intoId]);
}
