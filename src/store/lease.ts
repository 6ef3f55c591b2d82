import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { ClientSession } from "mongodb";
import { Failure } from "../domain/failure.js";
import type { Database } from "./database.js";
import { META } from "./documents.js";

const LEASE_MS = 12_000;
const RENEW_EVERY_MS = 2000;
const RETRY_EVERY_MS = 100;

/** The right to change the catalogue, which one writer has at a time. */
export interface Lease {
  /** Extends the lease and returns the catalogue's revision. Throws if another writer has it. */
  renew(session?: ClientSession): Promise<number>;
}

export interface LeaseOptions {
  /** Called once if another writer has to finish first. */
  onWait?: () => void;
  /** Stops the wait, or the work before its next batch. */
  signal?: AbortSignal;
  /** When to stop waiting, as from `Date.now()`, and throw Busy. */
  waitUntil?: number;
}

export class Busy extends Failure {}

/**
 * Runs `work` under the lease, after waiting for its holder to finish or, if that was killed, for
 * its time to run out. Times are the database's, so the writers' clocks need not agree.
 */
export async function withLease<T>(
  db: Database,
  work: (lease: Lease) => Promise<T>,
  { onWait, signal, waitUntil = Infinity }: LeaseOptions = {},
): Promise<T> {
  const owner = randomUUID();
  const mine = { ...META, "lease.owner": owner };
  const hold = { $set: { lease: { owner, expiresAt: { $add: ["$$NOW", LEASE_MS] } } } };
  const isFree = { $lt: [{ $ifNull: ["$lease.expiresAt", new Date(0)] }, "$$NOW"] };
  // Without transactions, a killed writer can leave talks stamped with a revision it never announced.
  const announce = { $set: { revision: { $add: ["$revision", { $cond: ["$lease", 1, 0] }] } } };

  for (let tries = 0; ; tries++) {
    signal?.throwIfAborted();
    const taken = await db.meta.updateOne({ ...META, $expr: isFree }, [announce, hold]);
    if (taken.matchedCount > 0) break;
    if (!(await db.meta.findOne(META))) throw new Failure("The database was dropped. Run again.");
    if (Date.now() > waitUntil)
      throw new Busy("Another writer has the catalogue. Try again shortly.");
    if (tries === 0) onWait?.();
    await sleep(RETRY_EVERY_MS);
  }

  const renew = async (session?: ClientSession): Promise<number> => {
    signal?.throwIfAborted();
    const meta = await db.meta.findOneAndUpdate(mine, [hold], { session });
    if (!meta) throw new Failure("Another writer took over the catalogue. Run this again.");
    return meta.revision;
  };
  // A failed renewal is harmless here: every batch renews too, and stops if the lease is lost.
  const timer = setInterval(() => void renew().catch(() => {}), RENEW_EVERY_MS);
  try {
    const result = await work({ renew });
    await db.meta.updateOne(mine, { $unset: { lease: true } });
    return result;
  } catch (error) {
    // Expired and not unset, so that the next writer announces whatever was half written.
    await db.meta.updateOne(mine, { $set: { "lease.expiresAt": new Date(0) } }).catch(() => {});
    throw error;
  } finally {
    clearInterval(timer);
  }
}
