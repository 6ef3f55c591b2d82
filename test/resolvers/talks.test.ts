import { beforeAll, expect, test } from "@jest/globals";
import { type Api, serve } from "../support/api.js";
import { idsOf } from "../support/client.js";
import { eventually } from "../support/eventually.js";
import { quiz } from "../support/questions.js";
import { talk } from "../support/talks.js";

const day = (date: string) => new Date(date);
const talks = [
  talk("a", {
    title: "Zoo song",
    views: 5,
    likes: 1,
    durationSeconds: 60,
    publishedAt: day("2020-01-01"),
    tags: ["music", "live"],
  }),
  talk("b", {
    title: "élan song",
    views: 5,
    likes: 1,
    durationSeconds: 60,
    publishedAt: day("2020-01-01"),
    tags: ["Music"],
  }),
  talk("c", {
    title: '"Fig" song',
    views: 9,
    likes: 0,
    durationSeconds: 600,
    publishedAt: day("2021-06-01"),
    tags: ["art"],
  }),
  talk("d", { title: "Ant song", speakerName: "Al Po and Di Wu" }),
  talk("e", { title: "Ant song", speakerName: "Di Wu" }),
  talk("f", {
    title: "Bee song",
    views: 1,
    likes: 7,
    durationSeconds: 30,
    publishedAt: day("2010-01-01"),
  }),
  talk("g", { title: "Cat song" }),
];

let api: Api;
beforeAll(async () => {
  api = await serve(talks, quiz("c", {}));
});

async function pageThrough(args: string) {
  const seen: string[] = [];
  for (let after = null, more = true; more;) {
    const { talks: page } = await api.query(
      `query ($after: String) { talks(${args}, first: 2, after: $after) {
        totalCount edges { cursor node { id } }
        pageInfo { hasNextPage hasPreviousPage startCursor endCursor } } }`,
      { after },
    );
    expect(page.totalCount).toBe(talks.length);
    expect(page.pageInfo.hasPreviousPage).toBe(after !== null);
    expect(page.pageInfo.startCursor).toBe(page.edges[0].cursor);
    seen.push(...page.edges.map(({ node }) => node.id));
    ({ endCursor: after, hasNextPage: more } = page.pageInfo);
  }
  return seen;
}

test("paging through each order two at a time gives every talk once", async () => {
  const { __type } = await api.query(`{ __type(name: "TalkOrder") { enumValues { name } } }`);
  for (const { name } of __type.enumValues) {
    for (const args of [`orderBy: ${name}`, `orderBy: ${name}, filter: { text: "song" }`]) {
      const seen = await pageThrough(args);
      expect(seen).toEqual(await api.ids(args));
      expect(seen.toSorted().join("")).toBe("abcdefg");
    }
  }
});

test.each([
  ["NEWEST", "cabfdeg"],
  ["OLDEST", "fabcdeg"],
  ["MOST_VIEWED", "cabfdeg"],
  ["MOST_LIKED", "fabcdeg"],
  ["SHORTEST", "fabcdeg"],
  ["LONGEST", "cabfdeg"],
  ["TITLE", "defgbca"],
])("%s breaks ties by id and puts unknown values last", async (order, expected) => {
  expect((await api.ids(`orderBy: ${order}`)).join("")).toBe(expected);
});

test.each([
  ['allTags: ["MUSIC", "live"]', "a"],
  ['anyTags: ["live", "art"]', "ca"],
  ['allTags: ["unheard of"]', ""],
  ['anyTags: [], text: " ", speaker: null', "cabfdeg"],
  ['speaker: "di wu"', "de"],
  ['speaker: "Al Po and Di Wu"', "d"],
  ['speaker: ".*"', ""],
  ["minDurationSeconds: 60, maxDurationSeconds: 60", "ab"],
  ['publishedAfter: "2020-01-01"', "cab"],
  ['publishedBefore: "2020-01-01T01:00:00+01:00"', "f"],
  ["hasWrittenQuiz: true", "c"],
  ['hasWrittenQuiz: false, text: "ant"', "de"],
])("the filter { %s } gives %j", async (filter, expected) => {
  expect((await api.ids(`filter: { ${filter} }`)).join("")).toBe(expected);
});

test("a page of none still counts the list", async () => {
  const data = await api.query(
    `{ talks(first: 0) { totalCount nodes { id } pageInfo { hasNextPage endCursor } } }`,
  );
  expect(data.talks).toEqual({
    totalCount: 7,
    nodes: [],
    pageInfo: { hasNextPage: true, endCursor: null },
  });
});

test("a cursor goes on from its place after its own talk is deleted", async () => {
  const own = await serve(talks);
  const { talks: page } = await own.query(
    `{ talks(first: 2) { nodes { id } pageInfo { endCursor } } }`,
  );
  expect(idsOf(page.nodes)).toEqual(["c", "a"]);
  await own.db.talks.deleteMany({ _id: { $in: ["c", "a"] } });
  await eventually(async () =>
    expect(await own.ids(`first: 2, after: "${page.pageInfo.endCursor}"`)).toEqual(["b", "f"]),
  );
});
