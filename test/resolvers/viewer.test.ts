import { expect, test } from "@jest/globals";
import { serve } from "../support/api.js";
import { idsOf } from "../support/client.js";
import { quiz } from "../support/questions.js";
import { talk } from "../support/talks.js";

const WATCH = "{ watch { positionSeconds completed watchedAt } userErrors { code field } }";

async function setUp(talks = [talk("a"), talk("b"), talk("c")]) {
  const api = await serve(talks, quiz("a", {}, {}));
  const me = await api.as("teacher", "me");
  const watch = (input: string) => me.mutate(`talkWatch(input: { ${input} }) ${WATCH}`);
  const history = async (args = "first: 20") =>
    (
      await me.query(`{ viewer { history(${args}) { nodes { talk { id } } } } }`)
    ).viewer.history.nodes.map(({ talk }) => talk.id);
  return { api, me, watch, history };
}

test("history has one entry a talk, latest first, and older progress never overwrites newer", async () => {
  const { watch, history } = await setUp();
  await watch('talkId: "a", positionSeconds: 90, watchedAt: "2024-03-01"');
  await watch('talkId: "b", completed: true, watchedAt: "2024-02-01"');
  const stale = await watch(
    'talkId: "a", positionSeconds: 10, completed: true, watchedAt: "2024-01-01"',
  );
  expect(stale.watch).toEqual({
    positionSeconds: 90,
    completed: false,
    watchedAt: "2024-03-01T00:00:00.000Z",
  });
  expect(await history()).toEqual(["a", "b"]);

  await Promise.all([1, 2, 3].map(() => watch('talkId: "c", positionSeconds: 5')));
  expect((await watch('talkId: "b", positionSeconds: 7')).watch).toMatchObject({ completed: true });
  expect(await history()).toEqual(["b", "c", "a"]);
  expect(await history("completed: false")).toEqual(["c", "a"]);
});

test.each([
  ['talkId: "none"', "NOT_FOUND", "talkId"],
  ['talkId: "a", positionSeconds: -1', "INVALID", "positionSeconds"],
  ['talkId: "a", watchedAt: "2999-01-01"', "INVALID", "watchedAt"],
])("talkWatch refuses %s", async (input, code, field) => {
  const { watch } = await setUp();
  expect(await watch(input)).toEqual({
    watch: null,
    userErrors: [{ code, field: ["input", field] }],
  });
});

test("one entry can be removed, or the whole history", async () => {
  const { me, watch, history } = await setUp();
  for (const id of "abc") await watch(`talkId: "${id}"`);
  await me.mutate(`watchDelete(input: { talkId: "b" }) { deletedId }`);
  expect((await history()).sort()).toEqual(["a", "c"]);
  expect(await me.mutate("historyClear { deletedCount }")).toEqual({ deletedCount: 2 });
  expect(await history()).toEqual([]);
});

test("each of several mutations in one request shows its own effect", async () => {
  const { me } = await setUp();
  const shown = "{ talk { viewerHasSaved viewerRating averageRating } }";
  const data = await me.query(`mutation {
    one: talkSave(input: { talkId: "a" }) ${shown}
    two: talkRate(input: { talkId: "a", rating: 3 }) ${shown}
    three: talkUnsave(input: { talkId: "a" }) ${shown}
    four: talkRate(input: { talkId: "a", rating: 9 }) ${shown} }`);
  expect(Object.values(data).map(({ talk }) => Object.values(talk))).toEqual([
    [true, null, null],
    [true, 3, 3],
    [false, 3, 3],
    [false, 9, 9],
  ]);
});

test("attempts are kept with the best score, and a retry counts once", async () => {
  const { me } = await setUp();
  const { quiz: questions } = (await me.query(`{ talk(id: "a") { quiz { id options { id } } } }`))
    .talk;
  const submit = (key: string, ...picks: number[]) => {
    const answers = picks.map(
      (pick, at) =>
        `{ questionId: "${questions[at].id}", optionId: "${questions[at].options[pick].id}" }`,
    );
    return me.mutate(`quizSubmit(input: { talkId: "a", answers: [${answers}], idempotencyKey: "${key}" }) {
      result { id } userErrors { code } }`);
  };
  const [best, retry] = await Promise.all([submit("first", 0, 0), submit("first", 0, 0)]);
  await submit("second", 0, 1);
  expect(retry).toEqual(best);
  expect(await submit("first", 1, 1)).toEqual({ result: null, userErrors: [{ code: "CONFLICT" }] });
  expect(
    await me.query(
      `{ viewer { attempts(talkId: "a") { totalCount } } talk(id: "a") { viewerBestAttempt { id correctCount } } }`,
    ),
  ).toEqual({
    viewer: { attempts: { totalCount: 2 } },
    talk: { viewerBestAttempt: { id: best.result.id, correctCount: 2 } },
  });
});

test("viewerDelete leaves nothing of the caller, and all of everyone else", async () => {
  const { api, me } = await setUp();
  for (const user of [me, await api.as("teacher", "other")]) {
    await user.query(`mutation {
      talkWatch(input: { talkId: "a" }) { __typename }
      talkSave(input: { talkId: "a" }) { __typename }
      talkRate(input: { talkId: "a", rating: 4 }) { __typename }
      collectionCreate(input: { title: "Set", talkIds: ["a"] }) { __typename }
      questionCreate(input: { talkId: "b", kind: OPEN, text: "Why?", answer: "So." }) { __typename } }`);
  }
  await me.mutate("viewerDelete { deletedId }");
  const { db } = api;
  const left = await Promise.all([
    ...[db.watches, db.saves, db.ratings].map((personal) => personal.distinct("userId")),
    db.collections.distinct("ownerId"),
    db.questions.distinct("authorId"),
  ]);
  expect(left).toEqual(Array(5).fill(["other"]));
  expect((await me.query(`{ talk(id: "a") { ratingCount } }`)).talk.ratingCount).toBe(1);
});

test("forYou follows recent, finished talks, and gives a newcomer the best of each subject", async () => {
  const themes = { stars: "SCIENCE", drums: "MUSIC", taxes: "ECONOMICS" } as const;
  const talks = Object.entries(themes).flatMap(([tag, subject], theme) =>
    [1, 2, 3, 4].map((n) =>
      talk(tag + n, { tags: [tag], subjects: [subject], views: 1000 * (3 - theme) + n }),
    ),
  );
  const { me, watch } = await setUp([...talks, talk("a")]);
  const forYou = async (args: string) =>
    idsOf((await me.query(`{ viewer { forYou(${args}) { nodes { id } } } }`)).viewer.forYou.nodes);
  expect(await forYou("first: 3")).toEqual(["stars4", "drums4", "taxes4"]);

  await watch('talkId: "drums1", positionSeconds: 3, watchedAt: "2024-01-01"');
  await watch('talkId: "taxes1", completed: true');
  expect((await forYou("first: 3")).sort()).toEqual(["taxes2", "taxes3", "taxes4"]);
  expect(await forYou("first: 100")).toHaveLength(12);
  expect((await forYou('first: 3, fromTalkId: "stars1"')).sort()).toEqual([
    "stars2",
    "stars3",
    "stars4",
  ]);
  expect(await forYou("filter: { subjects: [MUSIC] }")).toHaveLength(4);
});

test("a phone whose clock is fast keeps its newest position when it retries an older one", async () => {
  const { watch } = await setUp();
  const at = (seconds: number) =>
    `talkId: "a", positionSeconds: ${seconds}, watchedAt: "${new Date(start + seconds * 1000).toISOString()}"`;
  const start = Date.now();
  for (const seconds of [200, 210]) await watch(at(seconds));
  expect((await watch(at(200))).watch.positionSeconds).toBe(210);
  expect((await watch('talkId: "a", positionSeconds: 5')).watch.positionSeconds).toBe(5);
});
