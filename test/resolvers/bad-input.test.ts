import { beforeAll, expect, test } from "@jest/globals";
import { type Api, serve } from "../support/api.js";
import { talk } from "../support/talks.js";

let api: Api;
beforeAll(async () => {
  api = await serve([talk("a", { speakerName: "Al" }), talk("b")]);
});

const forged = (value: unknown) => Buffer.from(JSON.stringify(value)).toString("base64url");

async function expectBadInput(argument: string, query: string, variables?: object) {
  const { errors } = await api.request(query, variables);
  expect(errors[0].extensions).toEqual({ code: "BAD_USER_INPUT", argument });
  expect(errors[0].message).toContain(`"${argument}"`);
}

test.each([
  ["first", "talks(first: 101) { totalCount }"],
  ["first", "talks(first: -1) { totalCount }"],
  ["first", 'talks(first: "ten") { totalCount }'],
  ["first", "talks(first: null) { totalCount }"],
  ["first", "tags(first: 101) { tag }"],
  ["first", 'talk(id: "a") { watchNext(first: 101) { id } }'],
  ["first", 'talk(id: "a") { watchNextIds(first: -1) }'],
  ["first", 'talk(id: "a") { quiz(first: 101) { id } }'],
  ["first", 'speaker(name: "Al") { talks(first: 101) { totalCount } }'],
  ["difficulty", 'talk(id: "a") { quiz(difficulty: 6) { id } }'],
  ["after", 'talks(after: "nonsense") { totalCount }'],
  ["after", 'talks(after: "") { totalCount }'],
  ["after", `talks(after: "${forged(["NEWEST", { $gt: "" }, "a"])}") { totalCount }`],
  ["after", `talks(after: "${forged(null)}") { totalCount }`],
  ["after", `talks(after: "${forged(["NEWEST", "text", "a"])}") { totalCount }`],
  ["id", "talk { id }"],
  ["id", 'talk(id: "a", slug: "a") { id }'],
  ["ids", `talksByIds(ids: ${JSON.stringify(Array(101).fill("a"))}) { id }`],
  ["orderBy", "talks(orderBy: BEST) { totalCount }"],
  ["filter.publishedAfter", 'talks(filter: { publishedAfter: "yesterday" }) { totalCount }'],
  ["filter.publishedBefore", 'talks(filter: { publishedBefore: "2021-02-30" }) { totalCount }'],
  ["filter.minDurationSeconds", "talks(filter: { minDurationSeconds: -1 }) { totalCount }"],
  [
    "filter.minDurationSeconds",
    "tags(filter: { minDurationSeconds: 9, maxDurationSeconds: 1 }) { tag }",
  ],
  ["filter.text", `talks(filter: { text: "${"x".repeat(501)}" }) { totalCount }`],
])("case %#: a bad %s is named", (argument, field) => expectBadInput(argument, `{ ${field} }`));

test("a malformed variable names the argument that it is for", () =>
  expectBadInput(
    "filter.publishedAfter",
    "query ($since: DateTime) { talks(filter: { publishedAfter: $since }) { totalCount } }",
    { since: 2020 },
  ));

test("a cursor of one order is refused in another", async () => {
  const { talks } = await api.query("{ talks(orderBy: TITLE) { pageInfo { endCursor } } }");
  await expectBadInput("after", `{ talks(after: "${talks.pageInfo.endCursor}") { totalCount } }`);
});

test.each(["{ nothing }", "{ talks(first: $n) { totalCount } }"])(
  "%s is a fault of the query, not of a value",
  async (query) => {
    const { errors } = await api.request(query);
    expect(errors[0].extensions).toEqual({ code: "GRAPHQL_VALIDATION_FAILED" });
  },
);
