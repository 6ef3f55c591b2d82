import type { Personal, Watch } from "../../domain/personal.js";
import type { Database } from "../database.js";

export type Progress = Personal & Pick<Watch, "watchedAt"> & Partial<Watch>;

/** Records progress, unless a later one is stored. What is undefined stays as it was. */
export async function recordWatch(db: Database, progress: Progress): Promise<Watch> {
  const { userId, talkId, watchedAt, positionSeconds, completed } = progress;
  const isLatest = { $gte: [watchedAt, { $ifNull: ["$watchedAt", watchedAt] }] };
  const field = (name: string, value: unknown, initial: unknown): object => {
    const stored = { $ifNull: [`$${name}`, initial] };
    return value === undefined ? stored : { $cond: [isLatest, value, stored] };
  };
  const set = {
    positionSeconds: field("positionSeconds", positionSeconds, null),
    completed: field("completed", completed, false),
    watchedAt: { $max: ["$watchedAt", watchedAt] },
  };
  const options = { upsert: true, returnDocument: "after" } as const;
  return (await db.watches.findOneAndUpdate({ userId, talkId }, [{ $set: set }], options))!;
}

/** Removes one entry, or with no talk the whole history, and says how many there were. */
export async function forgetWatches(
  db: Database,
  userId: string,
  talkIds?: string[],
): Promise<number> {
  const filter = talkIds ? { userId, talkId: { $in: talkIds } } : { userId };
  return (await db.watches.deleteMany(filter)).deletedCount;
}

export async function setSaved(db: Database, entry: Personal, saved: boolean): Promise<void> {
  if (!saved) await db.saves.deleteOne(entry);
  else await db.saves.updateOne(entry, { $setOnInsert: { savedAt: new Date() } }, { upsert: true });
}
