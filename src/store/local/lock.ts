import { setTimeout as sleep } from "node:timers/promises";
import lockfile from "proper-lockfile";
import { Failure } from "../../domain/failure.js";

const STALE_AFTER_MS = 5000;
const RETRY_EVERY_MS = 100;
/** Long enough for another command to install MongoDB. */
const WAIT_MS = 600_000;

/** Runs `work` while no other process holds the lock at this path. The signal stops the wait. */
export async function withLock<T>(
  lockfilePath: string,
  work: () => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  const options = { lockfilePath, realpath: false, stale: STALE_AFTER_MS };
  for (const deadline = Date.now() + WAIT_MS; Date.now() < deadline; await sleep(RETRY_EVERY_MS)) {
    signal?.throwIfAborted();
    const unlock = await lockfile.lock(lockfilePath, options).catch((error: { code?: string }) => {
      if (error.code !== "ELOCKED") throw error as Error;
    });
    if (unlock) return work().finally(unlock);
  }
  throw new Failure(`Another talkgraph command holds ${lockfilePath}. Stop it and run this again.`);
}
