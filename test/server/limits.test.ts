import { beforeAll, expect, test } from "@jest/globals";
import { getIntrospectionQuery } from "graphql";
import { readSettings } from "../../src/cli/settings.js";
import { type Api, serve } from "../support/api.js";
import { talk } from "../support/talks.js";

let api: Api;
beforeAll(async () => {
  api = await serve([talk("a"), talk("b")], [], { cache: "off" });
});

const times = (count: number, text: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => text(n)).join(" ");
const nested = (levels: number, args: string) =>
  `{ talk(id: "a") { ${`watchNext${args} {`.repeat(levels)} id ${"}".repeat(levels)} } }`;

test.each(
  [
    ["depth", nested(30, "(first: 1)")],
    ["depth", `{ talksByIds(ids: ${"[".repeat(1000)}) { id } }`],
    ["cost", nested(4, "(first: 100)")],
    ["cost", nested(7, "")],
    ["tokens", `{ ${times(5000, (n) => `a${n}: __typename`)} }`],
    ["aliases", `{ ${times(101, (n) => `a${n}: __typename`)} }`],
    [
      "selections",
      `{ ...f0 } ${times(30, (n) => `fragment f${n} on Query { ...f${n + 1} ...f${n + 1} }`)}`,
    ],
    [
      "repeats",
      `{ ...f0 } ${times(30, (n) => `fragment f${n} on Query { ...f${n + 1} ...f${n + 1} }`)} fragment f30 on Query { __typename }`,
    ],
    ["repeats", `{ ${times(1000, () => "__typename")} }`],
    ["mutations", `mutation { ${times(11, (n) => `m${n}: historyClear { deletedCount }`)} }`],
    ["listLength", `{ talksByIds(ids: [${times(1001, String)}]) { id } }`],
    ["textLength", `{ speaker(name: "${"x".repeat(20_001)}") { id } }`],
    [
      "textLength",
      "query ($name: String!) { speaker(name: $name) { id } }",
      { name: "x".repeat(20_001) },
    ],
    ["bodyBytes", `{ __typename } #${"x".repeat(10_000_000)}`],
  ].map(([limit, query, variables]) => ({ limit, query, variables })),
)(
  "case $#: the limit on $limit refuses before any database work",
  async ({ limit, query, variables }) => {
    const reads = await api.readsDuring(async () => {
      const { data, errors } = await api.request(query, variables);
      expect(data).toBeUndefined();
      expect(errors[0].extensions).toEqual({
        code: "LIMIT_EXCEEDED",
        limit,
        max: expect.any(Number),
      });
      expect(errors[0].message).toContain(String(errors[0].extensions.max));
    });
    expect(reads).toEqual([]);
  },
);

test("cost is the same by literal, variable or default, inline or in fragments, and aliases add", async () => {
  const strict = await serve([], [], { limits: { ...readSettings({}).limits, cost: 1 } });
  const cost = async (query: string, variables?: object) =>
    Number(/It has (\d+)/.exec((await strict.request(query, variables)).errors[0].message)![1]);
  const body = "{ nodes { watchNext { id } } }";
  const literal = await cost(`{ talks(first: 20) ${body} }`);
  expect(await cost(`{ talks ${body} }`)).toBe(literal);
  expect(await cost(`query ($n: Int = 20) { talks(first: $n) ${body} }`)).toBe(literal);
  expect(await cost(`query ($n: Int) { talks(first: $n) ${body} }`)).toBe(literal);
  expect(await cost(`query ($n: Int) { talks(first: $n) ${body} }`, { n: 40 })).toBe(2 * literal);
  expect(await cost(`{ talks { ...page } } fragment page on TalkConnection { ... ${body} }`)).toBe(
    literal,
  );
  expect(await cost(`{ a: talks ${body} b: talks ${body} }`)).toBe(2 * literal);
});

const CARD = `fragment card on Talk { __typename id slug title description url embedUrl imageUrl speakerName
  durationLabel publishedAt views likes score tags subjects { code label } speakers { id name }
  quiz { __typename id kind text difficulty generated options { __typename id text } } }`;

test.each([
  getIntrospectionQuery({ inputValueDeprecation: true, specifiedByUrl: true }),
  `{ talks { nodes { ...card watchNext { ...card watchNext { ...card } } } } } ${CARD}`,
  `{ talks(first: 100) { nodes { ...card watchNext { ...card } } } } ${CARD}`,
])("case %#: what real apps ask passes", async (query) => {
  expect(await api.query(query)).toBeTruthy();
});

test.each([".*", '{"$ne":null}', "$title", "(", "a\u0000"])(
  "the text %j stays text",
  async (text) => {
    const data = await api.query(
      `query ($id: ID!, $text: String!) {
      talk(id: $id) { id } bySlug: talk(slug: $text) { id } collection(id: $id) { id } speaker(name: $text) { id }
      tags(prefix: $text, filter: { allTags: [$text] }) { tag } talks(filter: { anyTags: [$text] }) { totalCount } }`,
      { id: text, text },
    );
    expect(data).toEqual({
      talk: null,
      bySlug: null,
      collection: null,
      speaker: null,
      tags: [],
      talks: { totalCount: 0 },
    });
  },
);
