import { expect, test } from "@jest/globals";
import { item, rss, site } from "../seed/web/site.js";
import { launchCommand, talkgraph } from "../support/commands.js";
import { newUri, openDatabase } from "../support/database.js";
import { eventually } from "../support/eventually.js";

/** The allow-list holds the loopback site alone, so no default address can be contacted. */
async function target() {
  const remote = await site();
  remote.routes["/feed"] = rss(item("One | Al", `${remote.url}/talks/one`, "1.mp3"));
  const env = {
    MONGODB_URI: newUri(),
    TALKGRAPH_ALLOWED_HOSTS: remote.host,
    TALKGRAPH_FETCH_DELAY_MS: "0",
  };
  return { remote, env, feed: `${remote.url}/feed`, db: await openDatabase(env.MONGODB_URI) };
}

test("refresh and check-links report as text, or as JSON alone", async () => {
  const { env, feed } = await target();
  const text = await talkgraph(["refresh", "--feed", feed], env);
  expect(text).toMatchObject({ code: 0, stdout: expect.stringContaining("Talks with audio: 1.") });
  const json = await talkgraph(["refresh", "--json", "--no-feed", "--pages", "5"], env);
  expect(JSON.parse(json.stdout)).toMatchObject({
    talksWithAudio: 1,
    files: [{ rejected: 1 }, {}],
  });
  expect((await talkgraph(["check-links"], env)).stdout).toContain(
    "1 checked = 0 working + 1 gone",
  );
  expect(JSON.parse((await talkgraph(["check-links", "--json"], env)).stdout).dead).toBe(1);
});

test.each([
  [["refresh", "--every", "often"], {}, 2, /such as 6h/],
  [["refresh", "--pages", "-1"], {}, 2, /whole number/],
  [["refresh", "--no-feed"], {}, 2, /needs --pages/],
  [["refresh", "--feed", "no-such.xml"], {}, 1, /Cannot read no-such.xml/],
  [["refresh"], {}, 1, /not on the allow-list/],
  [["check-links"], { TALKGRAPH_ALLOWED_HOSTS: "http://a/" }, 1, /must be hosts/],
])("%j says why it cannot run", async (args, settings, code, message) => {
  const { env } = await target();
  expect(await talkgraph(args, { ...env, ...settings })).toMatchObject({
    code,
    stderr: expect.stringMatching(message),
  });
});

test("--every goes on after a failure, and stops cleanly", async () => {
  const { remote, env, feed, db } = await target();
  const good = remote.routes["/feed"]!;
  remote.routes["/feed"] = 500;
  const running = launchCommand(["refresh", "--feed", feed, "--every", "1s"], env);
  await eventually(() => expect(running.output.stderr).toContain("answered 500"));
  remote.routes["/feed"] = good;
  await eventually(async () => expect(await db.talks.countDocuments()).toBe(1));
  expect((await running.stop()).code).toBe(0);
});
