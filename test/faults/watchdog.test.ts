import { expect, jest, test } from "@jest/globals";
import type { Database } from "../../src/store/database.js";
import { Unavailable, Watchdog } from "../../src/store/watchdog.js";
import { later } from "../support/cleanup.js";

test("while MongoDB answers pings, slow work is left alone, but not for ever", async () => {
  jest.useFakeTimers();
  later(() => jest.useRealTimers());
  const watchdog = new Watchdog({ meta: { findOne: async () => null } } as unknown as Database);
  later(() => watchdog.close());
  const slow = watchdog.guard(new Promise((resolve) => setTimeout(resolve, 20_000, "done")));
  const stuck = watchdog.guard(new Promise(() => {})).catch((error) => error);
  await jest.advanceTimersByTimeAsync(60_000);
  expect(await slow).toBe("done");
  expect(await stuck).toBeInstanceOf(Unavailable);
});
