import { setTimeout as sleep } from "node:timers/promises";

/** Tries until the check stops throwing. The limit only keeps a broken test from hanging. */
export async function eventually<T>(check: () => T | Promise<T>, limitMs = 45_000): Promise<T> {
  for (const deadline = Date.now() + limitMs; ; await sleep(25)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
