import { once } from "node:events";
import net from "node:net";
import { text } from "node:stream/consumers";
import { setImmediate as nextTurn } from "node:timers/promises";
import { beforeAll, expect, test } from "@jest/globals";
import fc from "fast-check";
import { readSettings } from "../../src/cli/settings.js";
import { jsonBytes } from "../../src/server/graphql/json.js";
import { listen } from "../../src/server/http/listener.js";
import { type Api, serve } from "../support/api.js";
import { later } from "../support/cleanup.js";
import { talk } from "../support/talks.js";

const MAX_BYTES = 300;
const HEAD = "POST /graphql HTTP/1.1\r\nhost: x\r\ncontent-type: application/json\r\n";
const post = (query: string, more = "") => {
  const body = JSON.stringify({ query });
  return `${HEAD}${more}content-length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
};
const LAST = post("{ last: __typename }", "connection: close\r\n");
const chunked = (body: string) => [
  `${HEAD}transfer-encoding: chunked\r\n\r\n`,
  ...[...Buffer.from(body)].map((byte) => Buffer.from([49, 13, 10, byte, 13, 10])),
  "0\r\n\r\n",
];

let api: Api;
beforeAll(async () => {
  const limits = { ...readSettings({}).limits, bodyBytes: MAX_BYTES };
  api = await serve([talk("é’😀", { title: "Táíwò" })], [], { limits });
});

/** Writes the parts to one connection, and gives each answer's status and body. */
async function answersTo(parts: (string | Buffer | Promise<string>)[], url = api.url) {
  const socket = net.connect(Number(new URL(url).port), "127.0.0.1");
  const all = text(socket);
  for (const part of parts) {
    socket.write(await part);
    await nextTurn();
  }
  return (await all)
    .split("HTTP/1.1 ")
    .slice(1)
    .map((answer) => [Number(answer.slice(0, 3)), JSON.parse(answer.split("\r\n\r\n")[1])]);
}

const refused = (status: number, code: string) => [
  status,
  { errors: [expect.objectContaining({ extensions: expect.objectContaining({ code }) })] },
];
const LAST_ANSWER = [200, { data: { last: "Query" } }];

test("a body that comes byte by byte is read whole, even inside a character", async () => {
  const body = JSON.stringify({ query: '{ talk(id: "é’😀") { title } }' });
  expect(await answersTo([...chunked(body), LAST])).toEqual([
    [200, { data: { talk: { title: "Táíwò" } } }],
    LAST_ANSWER,
  ]);
});

test("a body may have the limit's size and no more, and a refusal keeps the connection", async () => {
  const sized = (bytes: number) => '{"query":"{ __typename }"}'.padEnd(bytes);
  const declared = (body: string) => `${HEAD}content-length: ${body.length}\r\n\r\n${body}`;
  const fine = [200, { data: { __typename: "Query" } }];
  const tooLarge = refused(413, "LIMIT_EXCEEDED");
  expect(
    await answersTo([
      declared(sized(MAX_BYTES)),
      declared(sized(MAX_BYTES + 1)),
      declared(sized(1_000_000)),
      ...chunked(sized(MAX_BYTES)),
      ...chunked(sized(MAX_BYTES + 20)),
      LAST,
    ]),
  ).toEqual([fine, tooLarge, tooLarge, fine, tooLarge, LAST_ANSWER]);
});

test("pipelined requests are answered in order, cached or not", async () => {
  await api.query("{ cached: __typename }");
  const names = ["first", "cached", "third", "cached"];
  const requests = names.map((name) => post(`{ ${name}: __typename }`));
  const answers = await answersTo([requests.join("") + LAST]);
  expect(answers.map(([, { data }]) => Object.keys(data)[0])).toEqual([...names, "last"]);
});

test("a caller that leaves in the middle of its body harms no other", async () => {
  const socket = net.connect(Number(new URL(api.url).port), "127.0.0.1");
  await new Promise((written) => socket.write(post("{ __typename }").slice(0, -5), written));
  await once(socket.resetAndDestroy(), "close");
  expect(await answersTo([LAST])).toEqual([LAST_ANSWER]);
});

test.each([
  ["PUT /graphql", 405, "BAD_REQUEST"],
  ["POST /nothing", 404, "NOT_FOUND"],
  ["GET /explorer/nothing.js", 404, "NOT_FOUND"],
  ["GET /%zz", 400, "BAD_REQUEST"],
  ["OPTIONS /graphql", 400, "BAD_REQUEST"],
])("%s gets %i in GraphQL's shape", async (line, status, code) => {
  expect(await answersTo([`${line} HTTP/1.1\r\nhost: x\r\n\r\n`, LAST])).toEqual([
    refused(status, code),
    LAST_ANSWER,
  ]);
});

test.each(["http://x/graphql?a", "/%67raphql", "/graphql#x"])(
  "the API is also at %s",
  async (target) => {
    expect(await answersTo([LAST.replace("/graphql", target)])).toEqual([LAST_ANSWER]);
  },
);

test("what is not HTTP, or has too long an address, gets an error that says so", async () => {
  expect(await answersTo(["hello\r\n\r\n"])).toEqual([refused(400, "BAD_REQUEST")]);
  const long = await fetch(`${api.url}?query=${"a".repeat(20_000)}`);
  expect(long.status).toBe(431);
  expect((await long.json()).errors[0].message).toContain("Send a long query by POST");
});

test("a stopping server answers the request under way, and runs none that comes behind it", async () => {
  const seen: string[] = [];
  let arrived: () => void;
  const first = new Promise<void>((resolve) => (arrived = resolve));
  const listener = await listen("127.0.0.1", 0, (request, response) => {
    seen.push(request.url);
    request.resume().on("end", () => response.end("{}"));
    arrived();
  });
  const closed = first.then(() => listener.close());
  const request = post("{ __typename }");
  const rest = first.then(() => request.slice(-5) + request + request);
  expect(await answersTo([request.slice(0, -5), rest], `http://x:${listener.port}`)).toEqual([
    [200, {}],
    refused(503, "SERVICE_UNAVAILABLE"),
  ]);
  await closed;
  expect(seen).toHaveLength(1);
});

test.each([
  ["application/json; charset=utf-8", 200],
  ["application/jsonp", 415],
  ["text/plain; application/json", 415],
])("the content type %s gets %i", async (type, status) => {
  expect((await answersTo([LAST.replace("application/json", type)]))[0][0]).toBe(status);
});

test("localhost is served at 127.0.0.1, whichever address the system gives first", async () => {
  const listener = await listen("localhost", 0, (_request, response) => response.end("here"));
  later(listener.close);
  expect(await (await fetch(`http://127.0.0.1:${listener.port}`)).text()).toBe("here");
});

test("an answer's bytes are those of its JSON, whatever its characters and size", () => {
  const expectSame = (value: unknown) =>
    expect(jsonBytes(value).equals(Buffer.from(`${JSON.stringify(value)}\n`))).toBe(true);
  fc.assert(fc.property(fc.jsonValue({ stringUnit: "binary" }), expectSame), { seed: 7 });
  for (let length = 333_328; length < 333_336; length++) expectSame("’".repeat(length));
  const first = jsonBytes("first");
  jsonBytes("second");
  expect(first.toString()).toBe('"first"\n');
});
