import { expect, test } from "@jest/globals";
import { serve } from "../support/api.js";
import { talk } from "../support/talks.js";

const CALLERS = ["anonymous", "viewer", "teacher", "editor", "owner"] as const;
type Caller = (typeof CALLERS)[number];
const SIGNED_IN = CALLERS.slice(1);
const TEACHERS = ["teacher", "editor", "owner"];

/** Each mutation's input and who may call it. The owner is the teacher who made `own`. */
const table = (own: { collection: string; question: string; option: string }) => ({
  quizSubmit: [
    `talkId: "a", answers: [{ questionId: "${own.question}", optionId: "${own.option}" }]`,
    CALLERS,
  ],
  talkWatch: ['talkId: "a"', SIGNED_IN],
  watchDelete: ['talkId: "a"', SIGNED_IN],
  historyClear: [null, SIGNED_IN],
  attemptsClear: [null, SIGNED_IN],
  talkSave: ['talkId: "a"', SIGNED_IN],
  talkUnsave: ['talkId: "a"', SIGNED_IN],
  talkRate: ['talkId: "a", rating: 5', TEACHERS],
  talkUnrate: ['talkId: "a"', TEACHERS],
  collectionCreate: ['title: "New"', TEACHERS],
  collectionUpdate: [`id: "${own.collection}", title: "New"`, ["owner"]],
  collectionDelete: [`id: "${own.collection}"`, ["owner"]],
  questionCreate: ['talkId: "a", kind: OPEN, text: "Why?", answer: "So."', TEACHERS],
  questionUpdate: [`id: "${own.question}", text: "New?"`, ["owner"]],
  questionDelete: [`id: "${own.question}"`, ["owner"]],
  talkCreate: ['title: "New", url: "https://example.org/new"', ["editor"]],
  talkUpdate: ['id: "a", title: "New"', ["editor"]],
  talkMerge: ['id: "b", intoId: "a"', ["editor"]],
  talkDelete: ['id: "c"', ["editor"]],
  viewerDelete: [null, SIGNED_IN],
});

async function setUp() {
  const api = await serve([talk("a"), talk("b"), talk("c")]);
  const owner = await api.as("teacher", "owner");
  const clients: Record<Caller, typeof owner> = {
    anonymous: api,
    viewer: await api.as("viewer"),
    teacher: await api.as("teacher"),
    editor: await api.as("editor"),
    owner,
  };
  const { collection } = await owner.mutate(
    `collectionCreate(input: { title: "Mine" }) { collection { id } }`,
  );
  const { question } = await owner.mutate(
    `questionCreate(input: { talkId: "a", kind: TRUE_FALSE, text: "Sure?", answer: "True" }) {
      question { id question { options { id } } } }`,
  );
  const own = {
    collection: collection.id,
    question: question.id,
    option: question.question.options[0].id,
  };
  const fieldsOf = async (type: string) =>
    (await api.query(`{ __type(name: "${type}") { fields { name } } }`)).__type.fields.map(
      ({ name }) => name,
    );
  return { clients, own, fieldsOf };
}

test("every mutation is open to exactly those whom the table names", async () => {
  const { clients, own, fieldsOf } = await setUp();
  expect(Object.keys(table(own)).sort()).toEqual((await fieldsOf("Mutation")).sort());

  for (const [name, [input, allowed]] of Object.entries(table(own))) {
    for (const caller of CALLERS) {
      const call = `mutation { it: ${name}${input ? `(input: { ${input} })` : ""} { userErrors { message } } }`;
      const { data, errors } = await clients[caller].request(call);
      const refusal = caller === "anonymous" ? "UNAUTHENTICATED" : "FORBIDDEN";
      expect([name, caller, errors?.[0].extensions.code ?? data.it.userErrors]).toEqual([
        name,
        caller,
        allowed.includes(caller) ? [] : refusal,
      ]);
    }
  }
});

test("every private field shows its owner's data to the owner alone, also when all ask at once", async () => {
  const { clients, own, fieldsOf } = await setUp();
  for (const name of ["quizSubmit", "talkWatch", "talkSave", "talkRate"]) {
    await clients.owner.mutate(`${name}(input: { ${table(own)[name][0]} }) { __typename }`);
  }
  const lists = (await fieldsOf("Viewer")).filter(
    (name) => !["id", "role", "forYou"].includes(name),
  );
  const onTalk = {
    viewerWatch: "{ id }",
    viewerHasSaved: "",
    viewerRating: "",
    viewerBestAttempt: "{ id }",
  };
  expect((await fieldsOf("Talk")).filter((name) => name.startsWith("viewer"))).toEqual(
    Object.keys(onTalk),
  );

  const query = `{
    viewer { ${lists.map((name) => `${name} { totalCount }`).join(" ")} }
    talk(id: "a") { ${Object.entries(onTalk).flat().join(" ")} }
    collection(id: "${own.collection}") { id }
    collections { totalCount } }`;
  const callers = [...CALLERS, ...CALLERS.toReversed(), ...CALLERS];
  const answers = await Promise.all(callers.map((caller) => clients[caller].query(query)));

  answers.forEach((data, at) => {
    const counts = Object.values(data.viewer ?? {}).map(({ totalCount }) => totalCount);
    const values = [...counts, ...Object.values(data.talk), data.collection];
    expect(values.map(Boolean)).toEqual(values.map(() => callers[at] === "owner"));
    expect(data.viewer === null).toBe(callers[at] === "anonymous");
    expect(data.collections.totalCount).toBe(0);
  });
});
