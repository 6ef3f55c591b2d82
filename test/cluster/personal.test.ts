import { expect, test } from "@jest/globals";
import { type Api, serve } from "../support/api.js";
import { quiz } from "../support/questions.js";
import { talk } from "../support/talks.js";

const USERS = Array.from({ length: 12 }, (_, at) => `user${at}`);
const PERSONAL = ["watches", "saves", "attempts", "ratings"] as const;
const ok = { userErrors: [] };
const mutate = async (api: Pick<Api, "mutate">, name: string, input: string) =>
  expect(await api.mutate(`${name}(input: { ${input} }) { userErrors { message } }`)).toEqual(ok);

test("requests go to two instances in turn", async () => {
  const api = await serve([]);
  const instances = [];
  for (let turn = 0; turn < 4; turn++) {
    const { headers } = await fetch(new URL("/health", api.url));
    instances.push(headers.get("x-request-id")!.split("-")[0]);
  }
  expect(instances[0]).not.toBe(instances[1]);
  expect(instances.slice(2)).toEqual(instances.slice(0, 2));
});

test("personal data on two shards is tallied, moved by a merge and erased", async () => {
  const api = await serve([talk("kept"), talk("twin")], quiz("twin", {}));
  const [question] = (await api.query('{ talk(id: "twin") { quiz { id options { id } } } }')).talk
    .quiz;
  const answers = `[{ questionId: "${question.id}", optionId: "${question.options[0].id}" }]`;
  const teachers = await Promise.all(USERS.map((id) => api.as("teacher", id)));
  for (const [at, teacher] of teachers.entries()) {
    // Every second user has entries on both talks, which the merge has to make one.
    for (const talkId of at % 2 === 0 ? ["twin", "kept"] : ["twin"]) {
      await mutate(teacher, "talkWatch", `talkId: "${talkId}", positionSeconds: ${at}`);
      await mutate(teacher, "talkSave", `talkId: "${talkId}"`);
      await mutate(
        teacher,
        "talkRate",
        `talkId: "${talkId}", rating: ${talkId === "kept" ? 5 : 1}`,
      );
    }
    await mutate(teacher, "quizSubmit", `talkId: "twin", answers: ${answers}`);
  }
  for (const name of PERSONAL) {
    const shards = await api.db[name].aggregate([{ $collStats: { count: {} } }]).toArray();
    expect(shards.map(({ count }) => count > 0)).toEqual([true, true]);
  }

  await mutate(await api.as("editor"), "talkMerge", 'id: "twin", intoId: "kept"');
  // Twice, so that each instance answers.
  for (let turn = 0; turn < 2; turn++) {
    expect(await api.query('{ talk(id: "twin") { id ratingCount averageRating } }')).toEqual({
      talk: { id: "kept", ratingCount: USERS.length, averageRating: 3 },
    });
  }
  for (const [at, teacher] of teachers.entries()) {
    const mine = await teacher.query(`{
      talk(id: "kept") { viewerRating viewerHasSaved viewerWatch { positionSeconds } }
      viewer { history { totalCount } attempts(talkId: "kept") { totalCount } }
    }`);
    expect(mine).toEqual({
      talk: {
        viewerRating: at % 2 === 0 ? 5 : 1,
        viewerHasSaved: true,
        viewerWatch: { positionSeconds: at },
      },
      viewer: { history: { totalCount: 1 }, attempts: { totalCount: 1 } },
    });
  }

  expect(await teachers[0].mutate("viewerDelete { userErrors { message } }")).toEqual(ok);
  for (const name of PERSONAL) {
    expect((await api.db[name].distinct("userId")).sort()).toEqual(USERS.slice(1).sort());
  }
  expect(await api.query('{ talk(id: "kept") { ratingCount } }')).toEqual({
    talk: { ratingCount: USERS.length - 1 },
  });
});
