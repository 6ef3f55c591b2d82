import { setTimeout as sleep } from "node:timers/promises";

/** Only keeps a broken test from hanging. */
export const WAIT_LIMIT_MS = 120_000;

/** Tries until the check stops throwing. */
export async function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  for (const deadline = Date.now() + WAIT_LIMIT_MS; ; await sleep(25)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
