import type { ClientSession } from "mongodb";
import type { Database } from "./database.js";

/** Runs `work` as a transaction where the server has them. It may be run more than once. */
export function atomically<T>(
  db: Database,
  work: (session: ClientSession | undefined) => Promise<T>,
): Promise<T> {
  if (db.topology === "standalone") return work(undefined);
  return db.client.withSession((session) => session.withTransaction(work));
}
