import type { Document } from "mongodb";
import type { Personal, Watch } from "../../domain/personal.js";
import type { Database } from "../database.js";

/** What is undefined stays as it was. With no time it happens now, and so is the latest. */
export type Progress = Partial<Pick<Watch, "positionSeconds" | "completed" | "watchedAt">>;

/** The update that records progress, unless a later one is stored. */
export function watchUpdate({ watchedAt, positionSeconds, completed }: Progress): Document[] {
  const isLatest = !watchedAt || { $gte: [watchedAt, { $ifNull: ["$watchedAt", watchedAt] }] };
  const field = (name: string, value: unknown, initial: unknown): object => {
    const stored = { $ifNull: [`$${name}`, initial] };
    return value === undefined ? stored : { $cond: [isLatest, value, stored] };
  };
  const set = {
    positionSeconds: field("positionSeconds", positionSeconds, null),
    completed: field("completed", completed, false),
    watchedAt: { $max: ["$watchedAt", watchedAt ?? new Date()] },
  };
  return [{ $set: set }];
}

export async function recordWatch(
  db: Database,
  entry: Personal,
  progress: Progress,
): Promise<Watch> {
  const options = { upsert: true, returnDocument: "after" } as const;
  return (await db.watches.findOneAndUpdate(entry, watchUpdate(progress), options))!;
}

/** Removes one entry, or with no talk the whole history, and says how many there were. */
export async function forgetWatches(
  db: Database,
  whose: Personal | { userId: string },
): Promise<number> {
  return (await db.watches.deleteMany(whose)).deletedCount;
}

export async function setSaved(db: Database, entry: Personal, saved: boolean): Promise<void> {
  if (!saved) await db.saves.deleteOne(entry);
  else await db.saves.updateOne(entry, { $setOnInsert: { savedAt: new Date() } }, { upsert: true });
}
