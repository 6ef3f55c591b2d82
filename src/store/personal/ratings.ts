import type { Personal } from "../../domain/personal.js";
import type { Batch } from "../batch.js";
import { recount } from "../tallies.js";

/** Sets a teacher's one vote on a talk, or with null takes it back. */
export async function setRating(
  batch: Batch,
  vote: Personal,
  rating: number | null,
): Promise<void> {
  const { db, session } = batch;
  if (rating === null) await db.ratings.deleteOne(vote, { session });
  else await db.ratings.updateOne(vote, { $set: { rating } }, { upsert: true, session });
  await recount(batch, [vote.talkId]);
}
