import { expect, test } from "@jest/globals";
import Parser from "rss-parser";
import { readFeed } from "../../seed/feed.js";
import type { Talk } from "../../src/domain/talk.js";
import { type Api, serve } from "../support/api.js";
import { talk } from "../support/talks.js";

const audible = (id: string, year: number, fields: Partial<Talk> = {}) =>
  talk(id, {
    audio: { url: `https://example.com/${id}.mp3?a=1&b=2`, mimeType: "audio/mpeg", sizeBytes: 9 },
    publishedAt: new Date(Date.UTC(year, 0)),
    ...fields,
  });
const catalogue = () => [
  audible("song", 2020, { tags: ["Music"], subjects: ["MUSIC"] }),
  audible("dance", 2021, { tags: ["performance"] }),
  audible("rome", 2019, { subjects: ["HISTORY"] }),
  talk("silent", { tags: ["music"] }),
];

const get = (api: Api, query = "", headers = {}) =>
  fetch(new URL(`/feeds/podcast.xml${query}`, api.url), { headers });
const read = async (response: Response) => new Parser().parseString(await response.text());
const titles = async (api: Api, query: string) =>
  (await read(await get(api, query))).items.map(({ title }) => title);

test("the feed reads back in an independent parser, and in our own", async () => {
  const title = `Q&A: 1 < 2 &amp; <b>]]> "é" 😀 | more`;
  const fields = { speakerName: "Al & Bo", durationSeconds: 61, description: "A\u0000 <i>tag" };
  const api = await serve([audible("odd", 2020, { title, ...fields })]);
  const response = await get(api);
  expect(response.headers.get("content-type")).toBe("application/rss+xml; charset=utf-8");
  const bytes = Buffer.from(await response.clone().arrayBuffer());
  expect((await read(response)).items).toMatchObject([
    {
      title,
      guid: "talkgraph:odd",
      contentSnippet: "A <i>tag",
      isoDate: "2020-01-01T00:00:00.000Z",
      enclosure: { url: "https://example.com/odd.mp3?a=1&b=2", type: "audio/mpeg", length: "9" },
      itunes: { author: "Al & Bo", duration: "61" },
    },
  ]);
  expect(readFeed("ours", bytes).batch.records[0]!.talk).toMatchObject({ title, slug: "odd" });
});

test("the query string filters the talks with audio, newest first", async () => {
  const api = await serve(catalogue());
  expect(await titles(api, "")).toEqual(["dance", "song", "rome"]);
  expect(await titles(api, "?tags=music,performance")).toEqual(["dance", "song"]);
  expect(await titles(api, "?allTags=music,performance")).toEqual([]);
  expect(await titles(api, "?subject=history&subject=MUSIC")).toEqual(["song", "rome"]);
  expect(await titles(api, "?publishedBefore=2021-01-01&limit=1")).toEqual(["song"]);
});

test("the API gives the audio, and filters by it", async () => {
  const api = await serve(catalogue());
  expect(await api.ids("filter: { hasAudio: false }")).toEqual(["silent"]);
  expect(await api.ids("filter: { hasAudio: true }")).toEqual(["dance", "song", "rome"]);
  const query = `{ talksByIds(ids: ["song", "silent"]) { audioUrl audio { mimeType sizeBytes } } }`;
  expect((await api.query(query)).talksByIds).toEqual([
    {
      audioUrl: expect.stringContaining("song.mp3"),
      audio: { mimeType: "audio/mpeg", sizeBytes: 9 },
    },
    { audioUrl: null, audio: null },
  ]);
});

test("a public collection keeps its order, and any other is not found", async () => {
  const api = await serve(catalogue());
  const teacher = await api.as("teacher");
  async function create(isPublic: boolean) {
    const input = `{ title: "Term 1", talkIds: ["rome", "silent", "dance"], isPublic: ${isPublic} }`;
    const made = await teacher.mutate(`collectionCreate(input: ${input}) { collection { id } }`);
    return `?collection=${made.collection.id}`;
  }
  expect(await read(await get(api, await create(true)))).toMatchObject({
    title: "Term 1",
    items: [{ title: "rome" }, { title: "dance" }],
  });
  expect((await get(api, await create(false))).status).toBe(404);
  expect((await get(api, "?collection=none")).status).toBe(404);
});

test("a bad parameter gets 400 and the reason", async () => {
  const api = await serve([]);
  for (const [query, reason] of Object.entries({
    "tag=music": /"tag" is not one of .*tags/,
    "subject=cooking": /"subject" must be one of art/,
    "tags=": /cannot be empty/,
    "limit=501": /from 1 to 500/,
    "speaker=a&speaker=b": /only once/,
    "publishedAfter=soon": /must be a date/,
    "minDurationSeconds=9&maxDurationSeconds=1": /cannot be greater/,
  })) {
    const response = await get(api, `?${query}`);
    expect([response.status, await response.text()]).toEqual([400, expect.stringMatching(reason)]);
  }
});

test("a feed has at most 500 items, and is not sent to an app that has it", async () => {
  const api = await serve(Array.from({ length: 501 }, (_, n) => audible(`t${n}`, 2020)));
  const response = await get(api);
  expect((await read(response)).items).toHaveLength(500);
  const known = { "if-none-match": response.headers.get("etag") };
  expect((await get(api, "", known)).status).toBe(304);
  expect((await get(api, "?limit=1", known)).status).toBe(200);
});
