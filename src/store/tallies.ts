import { groupBy } from "../domain/collections.js";
import type { Batch } from "./batch.js";
import type { Database } from "./database.js";

// A talk holds the totals of its ratings and the levels of its public collections, so that the
// index can filter and sort by them. They are counted afresh on each change, and so cannot drift.

const PUBLIC_WITH_LEVEL = { isPublic: true, schoolLevel: { $ne: null } } as const;

export async function recount({ db, revision, session }: Batch, talkIds: string[]): Promise<void> {
  if (talkIds.length === 0) return;
  const ids = { $in: talkIds };
  const votes = await db.ratings
    .aggregate<{ _id: string; ratingCount: number; ratingSum: number }>(
      [
        { $match: { talkId: ids } },
        { $group: { _id: "$talkId", ratingCount: { $sum: 1 }, ratingSum: { $sum: "$rating" } } },
      ],
      { session },
    )
    .toArray();
  const votesOn = groupBy(votes, ({ _id }) => _id);
  const collections = await db.collections
    .find(
      { talkIds: ids, ...PUBLIC_WITH_LEVEL },
      { session, projection: { talkIds: 1, schoolLevel: 1 } },
    )
    .toArray();

  const updates = talkIds.map((_id) => {
    const { ratingCount = 0, ratingSum = 0 } = votesOn.get(_id)?.[0] ?? {};
    const holders = collections.filter((collection) => collection.talkIds.includes(_id));
    const schoolLevels = [...new Set(holders.map(({ schoolLevel }) => schoolLevel!))].sort();
    const tallies = { ratingCount, ratingSum, schoolLevels };
    const filter = { _id, $nor: [tallies] };
    return { updateOne: { filter, update: { $set: { ...tallies, revision } } } };
  });
  await db.talks.bulkWrite(updates, { session });
}

/** Those of the ids that are rated or collected. */
export async function withTallies(db: Database, talkIds: string[]): Promise<string[]> {
  const known = await Promise.all([
    db.ratings.distinct("talkId"),
    db.collections.distinct("talkIds", PUBLIC_WITH_LEVEL),
  ]);
  const tallied = new Set(known.flat());
  return talkIds.filter((id) => tallied.has(id));
}
