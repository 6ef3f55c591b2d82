import { beforeAll, expect, test } from "@jest/globals";
import { type Api, serve } from "../support/api.js";
import { idsOf } from "../support/client.js";
import { talk } from "../support/talks.js";

let api: Api;
beforeAll(async () => {
  api = await serve([
    talk("walls", {
      keys: ["id:walls", "id:old", "slug:walls", "slug:walls_2020", "internal:77"],
      speakerName: "Ana Ruiz, Bo Chen and Cy Dunn",
      publishedAt: new Date("2020-04-01"),
      publishedAtPrecision: "MONTH",
      durationSeconds: 641,
      likes: 1000,
      imageUrls: ["https://i.example/a-stageshot.jpg", "https://i.example/a-embed.jpg"],
      tags: ["design"],
      watchNextIds: ["mud", "rope", "talk"],
    }),
    talk("mud", { views: 10, speakerName: "Bo Chen", tags: ["Design"] }),
    talk("rope", { views: 500, likes: 70_000, speakerName: "bo chén", tags: ["sport"] }),
    talk("talk", { url: "https://example.org/talk", speakerName: "Bo Chen" }),
    talk("bricks", { tags: ["design"] }),
  ]);
});

test("a talk has typed values, and null for what is unknown", async () => {
  const data = await api.query(`{ talk(id: "walls") {
    formerIds embedUrl imageUrl speakers { name } publishedAt publishedAtPrecision
    durationLabel views description } }`);
  expect(data.talk).toEqual({
    formerIds: ["old"],
    embedUrl: "https://embed.ted.com/talks/walls",
    imageUrl: "https://i.example/a-embed.jpg",
    speakers: [{ name: "Ana Ruiz" }, { name: "Bo Chen" }, { name: "Cy Dunn" }],
    publishedAt: "2020-04-01T00:00:00.000Z",
    publishedAtPrecision: "MONTH",
    durationLabel: "10:41",
    views: null,
    description: null,
  });
});

test("a talk that is not on ted.com has no player", async () => {
  expect(await api.query(`{ talk(id: "talk") { embedUrl } }`)).toEqual({
    talk: { embedUrl: null },
  });
});

test.each([
  ['id: "old"', { id: "walls" }],
  ['slug: "walls_2020"', { id: "walls" }],
  ['id: "77"', null],
  ['id: "internal:77"', null],
  ['slug: "old"', null],
])("talk(%s) is %j", async (argument, expected) => {
  expect((await api.query(`{ talk(${argument}) { id } }`)).talk).toEqual(expected);
});

test("WEIGHTED counts an unknown as 0, and BALANCED is null with nothing known", async () => {
  const data = await api.query(`{
    talksByIds(ids: ["walls", "rope", "talk"]) { weighted: score(formula: WEIGHTED) score } }`);
  const [walls, rope, unknown] = data.talksByIds;
  expect(walls.weighted).toBeCloseTo(1.142857, 6);
  expect(rope.weighted).toBe(100);
  expect(unknown).toEqual({ weighted: 0, score: null });
});

test.each([
  ["fill: false", ["mud", "rope", "talk"]],
  ["fill: false, orderBy: MOST_VIEWED", ["rope", "mud", "talk"]],
  ["first: 1, orderBy: MOST_VIEWED", ["rope"]],
  ["first: 0", []],
  ["orderBy: SOURCE", ["mud", "rope", "talk", "bricks"]],
  ['filter: { allTags: ["DESIGN"] }', ["mud", "bricks"]],
  ['filter: { allTags: ["design"] }, fill: false', ["mud"]],
])("watch-next with %s is the same list in both shapes", async (args, expected) => {
  const data = await api.query(
    `{ talk(id: "walls") { watchNextIds(${args}) watchNext(${args}) { id } } }`,
  );
  expect(data.talk.watchNextIds).toEqual(expected);
  expect(idsOf(data.talk.watchNext)).toEqual(expected);
});

test("a speaker has their shared talks too, under any spelling", async () => {
  const { speaker, nobody } = await api.query(`{
    speaker(name: "BO CHÉN") { name talks { totalCount nodes { id } } }
    nobody: speaker(name: "Bo") { name } }`);
  expect(speaker.name).toBe("Bo Chen");
  expect(speaker.talks.totalCount).toBe(4);
  expect(idsOf(speaker.talks.nodes)).toEqual(["walls", "mud", "rope", "talk"]);
  expect(nobody).toBeNull();
});

test("subjects can be listed whole, in a fixed order", async () => {
  const data = await api.query(`{
    used: subjects { count subject { label } }
    all: subjects(includeEmpty: true) { count subject { label(locale: "it") } } }`);
  expect(data.used).toEqual([{ count: 5, subject: { label: "Interdisciplinary" } }]);
  expect(data.all).toHaveLength(15);
  expect(data.all[0]).toEqual({ count: 0, subject: { label: "Arte" } });
});

test("tags are counted without regard to case, by prefix and within a filter", async () => {
  const data = await api.query(`{
    all: tags { tag count }
    prefixed: tags(prefix: "SP") { tag count }
    filtered: tags(filter: { speaker: "Ana Ruiz" }) { tag count } }`);
  expect(data).toEqual({
    all: [
      { tag: "design", count: 3 },
      { tag: "sport", count: 1 },
    ],
    prefixed: [{ tag: "sport", count: 1 }],
    filtered: [{ tag: "design", count: 1 }],
  });
});
