import type { ClientSession } from "mongodb";
import type { Database } from "./database.js";
import { META } from "./documents.js";
import type { Lease } from "./lease.js";

/** One step of the catalogue's revision. What it writes is stamped with `revision`. */
export interface Batch {
  db: Database;
  revision: number;
  session: ClientSession | undefined;
}

export type Step = (batch: Batch) => Promise<void>;

/** Runs a step as a transaction where the server has them, so it may be run more than once. */
export function inBatch(db: Database, lease: Lease, step: Step): Promise<void> {
  async function run(session?: ClientSession): Promise<void> {
    const revision = (await lease.renew(session)) + 1;
    await step({ db, revision, session });
    await db.meta.updateOne(META, { $max: { revision } }, { session });
  }
  if (db.topology === "standalone") return run();
  return lease.session.withTransaction(run);
}
