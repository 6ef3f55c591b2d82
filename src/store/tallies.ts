import type { ClientSession } from "mongodb";
import { groupBy } from "../domain/collections.js";
import type { TalkWrite } from "../domain/merge/plan.js";
import type { Talk } from "../domain/talk.js";
import type { Batch } from "./batch.js";
import type { Database } from "./database.js";

// A talk holds the totals of its ratings and the levels of its public collections, so that the
// index can filter and sort by them. They are counted afresh on each change, and so cannot drift.

const PUBLIC_WITH_LEVEL = { isPublic: true, schoolLevel: { $ne: null } } as const;

type Tallies = Pick<Talk, "ratingCount" | "ratingSum" | "schoolLevels">;

async function talliesOf(
  db: Database,
  talkIds: string[],
  session?: ClientSession,
): Promise<(id: string) => Tallies> {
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

  return (id) => {
    const { ratingCount = 0, ratingSum = 0 } = votesOn.get(id)?.[0] ?? {};
    const holders = collections.filter((collection) => collection.talkIds.includes(id));
    const schoolLevels = [...new Set(holders.map(({ schoolLevel }) => schoolLevel!))].sort();
    return { ratingCount, ratingSum, schoolLevels };
  };
}

export async function recount({ db, revision, session }: Batch, talkIds: string[]): Promise<void> {
  if (talkIds.length === 0) return;
  const talliesOn = await talliesOf(db, talkIds, session);
  const updates = talkIds.map((_id) => {
    const tallies = talliesOn(_id);
    const filter = { _id, $nor: [tallies] };
    return { updateOne: { filter, update: { $set: { ...tallies, revision } } } };
  });
  await db.talks.bulkWrite(updates, { session });
}

/** A talk that was pruned and comes back still has its ratings and its place in collections. */
export async function withTallies(db: Database, added: TalkWrite[]): Promise<TalkWrite[]> {
  if (added.length === 0) return added;
  const known = await Promise.all([
    db.ratings.distinct("talkId"),
    db.collections.distinct("talkIds", PUBLIC_WITH_LEVEL),
  ]);
  const tallied = new Set(known.flat());
  const ids = added.map(({ talk }) => talk.id).filter((id) => tallied.has(id));
  if (ids.length === 0) return added;
  const talliesOn = await talliesOf(db, ids);
  return added.map(({ talk, ...rest }) => ({
    ...rest,
    talk: tallied.has(talk.id) ? { ...talk, ...talliesOn(talk.id) } : talk,
  }));
}
