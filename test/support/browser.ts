import fs from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, describe, expect } from "@jest/globals";
import { type Browser, type BrowserContextOptions, chromium } from "playwright-core";
import { later } from "./cleanup.js";
import { WAIT_LIMIT_MS } from "./eventually.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const executablePath =
  process.env.TALKGRAPH_CHROMIUM ||
  (process.env.PATH ?? "")
    .split(path.delimiter)
    .flatMap((folder) => NAMES.map((name) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));

let browser: Browser;

/** Tests that need Chromium, from PATH or TALKGRAPH_CHROMIUM. They are skipped without one. */
export function describeInBrowser(name: string, tests: () => void) {
  (executablePath ? describe : describe.skip)(name, () => {
    beforeAll(async () => {
      // No name resolves, so that the browser's own background requests stay on this machine too.
      const rules = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1";
      browser = await chromium.launch({
        executablePath,
        args: ["--disable-gpu", "--disable-quic", rules],
      });
    });
    afterAll(() => browser?.close());
    tests();
  });
}

/**
 * A page that reaches loopback only. `outside` lists the other addresses that it asked for. An
 * uncaught error in the page fails the test.
 */
export async function newPage(options: BrowserContextOptions = {}) {
  const context = await browser.newContext({ reducedMotion: "reduce", ...options });
  context.setDefaultTimeout(WAIT_LIMIT_MS);
  const outside: string[] = [];
  const errors: string[] = [];
  await context.route(
    (url) => url.hostname !== "127.0.0.1",
    (route) => {
      outside.push(route.request().url());
      return route.abort();
    },
  );
  const page = await context.newPage();
  page.on("pageerror", (error) => errors.push(error.message));
  later(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  return { page, outside };
}
