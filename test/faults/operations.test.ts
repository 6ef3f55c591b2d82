import { expect, test } from "@jest/globals";
import { serve, tokenFor } from "../support/api.js";
import { client } from "../support/client.js";
import { newUri, openDatabase } from "../support/database.js";
import { later } from "../support/cleanup.js";
import { eventually } from "../support/eventually.js";
import { talk } from "../support/talks.js";
import { startInstance, storeTalks, watch } from "./serving.js";

const PASSWORD = "hunter2";

test("the log is JSON with request ids and no secret, and a fault's details go only there", async () => {
  const uri = newUri();
  await storeTalks(uri, ["a"]);
  const raw = (await openDatabase(uri)).client.db();
  await raw.command({ createUser: "app", pwd: PASSWORD, roles: [] });
  later(() => raw.command({ dropUser: "app" }));
  // A real fault that is not the caller's: MongoDB refuses every new watch.
  await raw.command({ collMod: "watches", validator: { never: { $exists: true } } });
  const api = await startInstance(uri.replace("//", `//app:${PASSWORD}@`), {
    TALKGRAPH_LOG_LEVEL: "debug",
  });
  const token = await tokenFor("viewer");
  const send = (id: string, bearer: string, query: string) =>
    client(`${api.url}?access_token=${token}`, {
      "x-request-id": id,
      authorization: `Bearer ${bearer}`,
    }).request(query);

  await send("good", token, "{ viewer { id } }");
  await send("forged", `${token}x`, "{ viewer { id } }");
  await send("garbled", token, `{ "${token}" }`);
  const { errors } = await send("faulty", token, `mutation { ${watch("a")} }`);
  const lost = await fetch(new URL(`/${token}`, api.url));
  expect(errors).toEqual([
    {
      message: "The server could not answer. Its log says why.",
      locations: expect.any(Array),
      path: ["talkWatch"],
      extensions: { code: "INTERNAL_SERVER_ERROR" },
    },
  ]);

  const { stdout, stderr } = await api.stop("SIGTERM");
  const [ready, ...lines] = stderr.trim().split("\n");
  expect(ready).toContain("ready at");
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { requestId: "good", route: "/graphql", status: 200, ms: expect.any(Number) },
    { requestId: "forged", status: 401, code: "UNAUTHENTICATED" },
    { requestId: "garbled", code: "GRAPHQL_PARSE_FAILED" },
    { requestId: "faulty", level: 50, stack: expect.stringContaining("failed validation") },
    { requestId: lost.headers.get("x-request-id"), route: "unknown", status: 404 },
  ]);
  for (const secret of [PASSWORD, ...token.split(".")])
    expect(stdout + stderr).not.toContain(secret);
});

async function metricsOf(api: { url: string }): Promise<Record<string, number>> {
  const text = await (await fetch(new URL("/metrics", api.url))).text();
  const series = [...text.matchAll(/^talkgraph_(.*) (\S+)$/gm)];
  return Object.fromEntries(series.map(([, name, value]) => [name, Number(value)]));
}

test("/metrics has latency, errors, batch sizes, cache hits and change-stream lag", async () => {
  const api = await serve([talk("a"), talk("b")]);
  const quizzes = "{ talks { nodes { quiz { id } } } }";
  await api.query(quizzes);
  await api.query(quizzes);
  await api.request("{ nothing }");
  await api.db.talks.updateOne({ _id: "a" }, { $set: { title: "New" } });
  await eventually(async () =>
    expect(await metricsOf(api)).toMatchObject({
      'http_request_duration_seconds_count{route="/graphql",status="200"}': 3,
      'errors_total{code="GRAPHQL_VALIDATION_FAILED"}': 1,
      'batch_size_count{source="quiz"}': 1,
      'batch_size_sum{source="quiz"}': 2,
      'cache_lookups_total{cache="response",result="hit"}': 1,
      change_stream_lag_seconds_count: 1,
      change_stream_up: 1,
    }),
  );
});

test("nothing that a caller makes up becomes a label", async () => {
  const api = await serve([talk("a")]);
  async function seriesAfter(word: string) {
    await fetch(new URL(`/${word}`, api.url));
    await fetch(`${api.url}?${word}`, { headers: { "x-request-id": word } });
    await api.request(`query ${word} { ${word}: talk(id: "${word}") { id } }`);
    await api.request(`{ ${word} }`);
    await metricsOf(api);
    return Object.keys(await metricsOf(api));
  }
  const first = await seriesAfter("zebra");
  expect(first.join()).not.toContain("zebra");
  expect(await seriesAfter("yak")).toEqual(first);
});

test("the ping names itself to MongoDB, and so does not count as a request's read", async () => {
  const api = await serve([talk("a")]);
  const comments: unknown[] = [];
  api.db.client.on("commandStarted", ({ command }) => comments.push(command.comment));
  expect(await api.readsDuring(() => fetch(new URL("/health", api.url)))).toEqual([]);
  expect(comments).toContain("talkgraph ping");
});
