import type { Database } from "./database.js";
import type { Leased } from "./documents.js";
import { prepare } from "./format.js";
import { holding, LEASE_MS, type LeaseOptions } from "./lease.js";

export interface Job {
  /** Counts the job's runs. One that follows an interrupted run has the same number. */
  run: number;
  /** Throws if the run was stopped, or if another has taken over. */
  check(): Promise<unknown>;
}

/**
 * Runs a long job that only one instance may do at a time. It does not hold the catalogue's lease.
 * Throws Busy if another run goes on for longer than a killed one could seem to.
 */
export async function withJob<T>(
  db: Database,
  name: "refresh" | "link check",
  work: (job: Job) => Promise<T>,
  { waitUntil = Date.now() + LEASE_MS + 1000, ...options }: LeaseOptions,
): Promise<T> {
  await prepare(db);
  const collection = db.client.db(db.talks.dbName).collection<Leased & { run: number }>("jobs");
  await collection.updateOne({ _id: name }, { $setOnInsert: { run: 0 } }, { upsert: true });
  // Only a run that finishes takes its lease away.
  const count = { $set: { run: { $add: ["$run", { $cond: ["$lease", 0, 1] }] } } };
  return holding(
    { collection, _id: name, holder: name, onTake: [count] },
    async (check) => work({ run: (await check()).run, check }),
    { ...options, waitUntil },
  );
}
