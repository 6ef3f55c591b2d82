import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { ClientSession, Collection, Document, Filter, WithId } from "mongodb";
import { Failure } from "../domain/failure.js";
import type { Database } from "./database.js";
import { type Leased, META } from "./documents.js";

export const LEASE_MS = 12_000;
const RENEW_EVERY_MS = 2000;
const RETRY_EVERY_MS = 100;

/** The right to change the catalogue, which one writer has at a time. */
export interface Lease {
  /** For all transactions under the lease, so that the next writer can end one that is left open. */
  session: ClientSession;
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

/** Runs `work` under the catalogue's lease. */
export function withLease<T>(
  db: Database,
  work: (lease: Lease) => Promise<T>,
  options: LeaseOptions = {},
): Promise<T> {
  // Without transactions, a killed writer can leave talks stamped with a revision it never announced.
  const announce = { $set: { revision: { $add: ["$revision", { $cond: ["$lease", 1, 0] }] } } };
  return db.client.withSession((session) =>
    holding(
      { ...META, collection: db.meta, holder: "writer", onTake: [announce], session },
      (renew) => work({ session, renew: async (within) => (await renew(within)).revision }),
      options,
    ),
  );
}

/** A document that one process holds at a time. */
export interface Holdable<D extends Leased> {
  collection: Collection<D>;
  _id: string;
  /** What a holder is called in messages. */
  holder: string;
  /** Stages of an update that is made as the lease is taken. */
  onTake?: Document[];
  /** The session of the holder's transactions, if it has any. */
  session?: ClientSession;
}

/**
 * Runs `work` under a document's lease, after waiting for its holder to finish or, if that was
 * killed, for its time to run out. Times are the database's, so the holders' clocks need not agree.
 */
export async function holding<D extends Leased, T>(
  { collection, _id, holder, onTake = [], session }: Holdable<D>,
  work: (renew: (session?: ClientSession) => Promise<WithId<D>>) => Promise<T>,
  { onWait, signal, waitUntil = Infinity }: LeaseOptions,
): Promise<T> {
  const owner = randomUUID();
  const where = (more: Document = {}): Filter<D> => ({ _id, ...more }) as Filter<D>;
  const mine = where({ "lease.owner": owner });
  const expiresAt = { $add: ["$$NOW", LEASE_MS] };
  const hold = { $set: { lease: { owner, expiresAt, session: session?.id ?? null } } };
  const isFree = { $lt: [{ $ifNull: ["$lease.expiresAt", new Date(0)] }, "$$NOW"] };

  for (let tries = 0; ; tries++) {
    signal?.throwIfAborted();
    const free = await collection.findOne(where({ $expr: isFree }));
    if (free?.lease?.session) {
      // A holder that was killed in a transaction keeps the document locked for a minute or more.
      await collection.db.admin().command({ killSessions: [free.lease.session] });
    }
    const taken = free && (await collection.updateOne(where({ $expr: isFree }), [...onTake, hold]));
    if (taken?.matchedCount) break;
    if (!(await collection.findOne(where())))
      throw new Failure("The database was dropped. Run again.");
    if (Date.now() > waitUntil) throw new Busy(`Another ${holder} is running. Try again shortly.`);
    if (tries === 0) onWait?.();
    await sleep(RETRY_EVERY_MS);
  }

  const renew = async (within?: ClientSession): Promise<WithId<D>> => {
    signal?.throwIfAborted();
    const held = await collection.findOneAndUpdate(mine, [hold], { session: within });
    if (!held) throw new Failure(`Another ${holder} took over. Run this again.`);
    return held;
  };
  // A failed renewal is harmless here: every batch renews too, and stops if the lease is lost.
  const timer = setInterval(() => void renew().catch(() => {}), RENEW_EVERY_MS);
  try {
    const result = await work(renew);
    await collection.updateOne(mine, [{ $unset: "lease" }]);
    return result;
  } catch (error) {
    // Expired and not unset, so that the next holder knows that work was left half done.
    await collection
      .updateOne(mine, [{ $set: { "lease.expiresAt": new Date(0), "lease.session": null } }])
      .catch(() => {});
    throw error;
  } finally {
    clearInterval(timer);
  }
}
