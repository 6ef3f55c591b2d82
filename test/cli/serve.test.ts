import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import { expect, test } from "@jest/globals";
import { uriOf } from "../../src/store/local/process.js";
import { later } from "../support/cleanup.js";
import {
  isRunning,
  launch,
  mongodPid,
  mongodPort,
  startServing,
  talkgraph,
  whenReady,
} from "../support/commands.js";
import { newUri, openDatabase } from "../support/database.js";
import { eventually } from "../support/eventually.js";
import { csv, folder, list2025 } from "../support/files.js";
import { mockServer } from "../support/http.js";

const total = async (api) => (await api.query("{ talks { totalCount } }")).talks.totalCount;
const oneTalk = () => csv(list2025(["1", "one", "Al", "One"]));

test("npm start serves the sample, takes a seed, stops cleanly and keeps its data", async () => {
  const env = { TALKGRAPH_DATA_DIR: folder() };
  const first = await whenReady(launch("npm", ["start"], env));
  expect(first.output.stderr).toContain("60 invented sample talks");
  expect(await total(first)).toBe(60);
  const page = await fetch(first.url, { headers: { accept: "text/html" } });
  expect(await page.text()).toContain("embeddable-sandbox");
  expect((await fetch(new URL("/health", first.url))).status).toBe(200);

  expect((await launch("npm", ["run", "seed", "--", oneTalk()], env).done).code).toBe(0);
  await eventually(async () => expect(await total(first)).toBe(1));

  const mongod = mongodPid(env.TALKGRAPH_DATA_DIR);
  await first.stop("SIGINT");
  expect(isRunning(mongod)).toBe(false);

  // Something else has taken the database's port meanwhile.
  const port = mongodPort(env.TALKGRAPH_DATA_DIR);
  const squatter = net.createServer((socket) => socket.destroy()).listen(port, "127.0.0.1");
  later(() => squatter.close());
  expect(await (await startServing(env)).ids()).toEqual(["1"]);
});

test("data seeded with no server survives SIGKILL of the server, and of its mongod", async () => {
  const env = { TALKGRAPH_DATA_DIR: folder() };
  expect((await talkgraph(["seed", oneTalk()], env)).code).toBe(0);
  expect(mongodPid(env.TALKGRAPH_DATA_DIR)).toBe(0);

  await (await startServing(env)).stop("SIGKILL");
  const orphan = mongodPid(env.TALKGRAPH_DATA_DIR);
  const adopter = await startServing(env);
  expect(mongodPid(env.TALKGRAPH_DATA_DIR)).toBe(orphan);
  expect((await adopter.stop()).code).toBe(0);
  expect(isRunning(orphan)).toBe(false);

  const bereft = await startServing(env);
  process.kill(mongodPid(env.TALKGRAPH_DATA_DIR), "SIGKILL");
  await bereft.stop();
  expect(await (await startServing(env)).ids()).toEqual(["1"]);
});

test("the local mongod journals often, so that a change stream soon reports a w: 1 write", async () => {
  const dataDir = folder();
  await startServing({ TALKGRAPH_DATA_DIR: dataDir });
  const { client } = await openDatabase(uriOf(mongodPort(dataDir)));
  const answer = await client.db("admin").command({ getParameter: 1, journalCommitInterval: 1 });
  expect(answer.journalCommitInterval).toBe(20);
});

test("with MONGODB_URI the sample is loaded only on request", async () => {
  const env = { MONGODB_URI: newUri(), TALKGRAPH_DATA_DIR: folder() };
  const api = await startServing(env);
  expect(await total(api)).toBe(0);
  expect((await talkgraph(["seed", "--sample"], env)).code).toBe(0);
  await eventually(async () => expect(await total(api)).toBe(60));
  expect(fs.existsSync(path.join(env.TALKGRAPH_DATA_DIR, "db"))).toBe(false);
});

test("a busy port, a wrong URI and a bad setting each get one line that names the cure", async () => {
  const busy = new URL((await mockServer((_request, response) => response.end())).url).port;
  const cases = [
    [{ PORT: busy, MONGODB_URI: newUri() }, /Set another PORT/],
    [{ MONGODB_URI: `mongodb://user:hunter2@127.0.0.1:${busy}/x` }, /Check MONGODB_URI/],
    [{ MONGODB_URI: "localhost" }, /MONGODB_URI must look like/],
    [{ PORT: "eighty" }, /PORT must be a port number/],
    [{ TALKGRAPH_MONGOD: "/no/mongod", TALKGRAPH_DATA_DIR: folder() }, /TALKGRAPH_MONGOD names/],
  ] as const;
  for (const [env, cure] of cases) {
    const { code, stderr } = await talkgraph(["serve"], env);
    expect({ code, lines: stderr.trim().split("\n") }).toEqual({
      code: 1,
      lines: [expect.stringMatching(cure)],
    });
    expect(stderr).not.toContain("hunter2");
  }
});
