import { idKey } from "../../domain/keys.js";
import type { Personal } from "../../domain/personal.js";
import type { Batch } from "../batch.js";
import type { Database } from "../database.js";
import { recount } from "../tallies.js";
import { watchUpdate } from "./history.js";

/** Moves ratings and collection entries from a duplicate, in the transaction that merges it away. */
export async function moveTeachersData(
  batch: Batch,
  fromId: string,
  intoId: string,
): Promise<void> {
  const { db, session } = batch;
  // A teacher who rated both keeps their vote on the talk that stays.
  const voters = await db.ratings
    .find({ talkId: intoId }, { session })
    .map(({ userId }) => userId)
    .toArray();
  await db.ratings.deleteMany({ talkId: fromId, userId: { $in: voters } }, { session });
  await db.ratings.updateMany({ talkId: fromId }, { $set: { talkId: intoId } }, { session });
  for (const { _id, talkIds } of await db.collections
    .find({ talkIds: fromId }, { session })
    .toArray()) {
    const moved = [...new Set(talkIds.map((id) => (id === fromId ? intoId : id)))];
    await db.collections.updateOne({ _id }, { $set: { talkIds: moved } }, { session });
  }
  await recount(batch, [intoId]);
}

/**
 * Moves history, saves and attempts to the talk that has taken over these ids. Viewers write them
 * without the lease, so this runs after the merge and outside its transaction, which their writes
 * would abort again and again. It copies before it deletes, and is safe to run again.
 */
export async function moveViewersData(
  db: Database,
  from: { talkId: { $in: string[] }; userId?: string },
  talkId: string,
): Promise<void> {
  const watches = await db.watches.find(from).toArray();
  if (watches.length > 0) {
    await db.watches.bulkWrite(
      watches.flatMap(({ _id, userId, completed, ...watch }) => {
        const filter = { userId, talkId };
        const progress = { ...watch, positionSeconds: watch.positionSeconds ?? undefined };
        return [
          { updateOne: { filter, update: watchUpdate(progress), upsert: true } },
          ...(completed ? [{ updateOne: { filter, update: { $set: { completed } } } }] : []),
          { deleteOne: { filter: { _id, userId, watchedAt: watch.watchedAt } } },
        ];
      }),
    );
  }
  const saves = await db.saves.find(from).toArray();
  if (saves.length > 0) {
    await db.saves.bulkWrite(
      saves.flatMap(({ _id, userId, savedAt }) => [
        {
          updateOne: {
            filter: { userId, talkId },
            update: { $setOnInsert: { savedAt } },
            upsert: true,
          },
        },
        { deleteOne: { filter: { _id, userId } } },
      ]),
    );
  }
  await db.attempts.updateMany(from, { $set: { talkId } });
}

/**
 * Call it after a viewer's write. If the talk was merged away meanwhile, either the merge's own
 * move came after the write, or this sees the merge and moves the entry itself.
 */
export async function followMerge(db: Database, { userId, talkId }: Personal): Promise<void> {
  const talk = await db.talks.findOne({ keys: idKey(talkId) }, { projection: { _id: 1 } });
  if (talk && talk._id !== talkId)
    await moveViewersData(db, { userId, talkId: { $in: [talkId] } }, talk._id);
}
