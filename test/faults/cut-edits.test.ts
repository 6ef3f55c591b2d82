import { expect, jest, test } from "@jest/globals";
import type { Database } from "../../src/store/database.js";
import { serveDatabase } from "../support/api.js";
import { contents, openDatabase, seedFrom } from "../support/database.js";
import { folder, THREE_TALKS } from "../support/files.js";
import { startMongod } from "../support/mongod.js";

const COLLECTIONS = [
  ...["talks", "questions", "waitingLinks", "removedTalks"],
  ...["ratings", "collections", "watches", "saves", "attempts"],
];
const WRITES = ["insertMany", "updateOne", "updateMany", "deleteMany", "bulkWrite"];

const source = () =>
  folder({
    "list.csv": THREE_TALKS,
    "details.csv": "id,slug,internalId,description\n1,one,10,First\n3,three,30,Third",
    "links.csv": "id,related_id,slug\n1,,three\n1,,later\n3,,one\n3,,two",
    "quiz.csv": "idx,question,ans1,ans2,correct_ans\n3,Q?,A,B,A\n2,R?,A,B,B",
  });

/** Lets so many writes through and fails the rest, as if the process had ended there. */
function cutAfter(db: Database, allowed: number) {
  const spies = COLLECTIONS.flatMap((name) =>
    WRITES.map((method) => {
      const write = db[name][method].bind(db[name]);
      return jest.spyOn(db[name], method).mockImplementation((...args) => {
        return allowed-- > 0 ? write(...args) : Promise.reject(new Error("Cut"));
      });
    }),
  );
  return () => spies.forEach((spy) => spy.mockRestore());
}

/** Sends an edit that is cut short, and then once more. */
async function outcome(uri: string, edit: string, allowed: number) {
  const db = await openDatabase(uri.replace("/talkgraph", `/cut${allowed}`));
  await seedFrom(db, [source()]);
  const api = await serveDatabase(db);
  const editor = await api.as("editor");
  await editor.query(`mutation {
    talkWatch(input: { talkId: "3", positionSeconds: 5 }) { __typename }
    talkSave(input: { talkId: "3" }) { __typename }
    talkRate(input: { talkId: "3", rating: 7 }) { __typename }
    collectionCreate(input: { title: "Set", talkIds: ["3", "1"] }) { __typename }
    questionCreate(input: { talkId: "3", kind: TRUE_FALSE, text: "Mine?", answer: "True",
      idempotencyKey: "mine" }) { __typename } }`);

  const mend = cutAfter(db, allowed);
  const { errors } = await editor.request(`mutation { ${edit} { userErrors { code } } }`);
  mend();
  if (errors)
    expect(await editor.mutate(`${edit} { userErrors { code } }`)).toEqual({ userErrors: [] });

  const stored = {
    ...(await contents(db)),
    personal: await Promise.all([
      ...[db.watches, db.saves, db.ratings].map((entries) => entries.distinct("talkId")),
      db.collections.distinct("talkIds"),
    ]),
    shown: await api.query(`{ talk(id: "3") { id } talks { nodes { id watchNextIds } } }`),
  };
  return { wasCut: Boolean(errors), stored };
}

test.each([
  ["a merge", `talkMerge(input: { id: "3", intoId: "2" })`],
  ["a deletion", `talkDelete(input: { id: "3" })`],
  ["an update", `talkUpdate(input: { id: "1", description: "Clay walls", watchNextIds: ["2"] })`],
  ["a rating", `talkRate(input: { talkId: "3", rating: 2 })`],
])("with no transactions, %s cut after any write is finished by a retry", async (_, edit) => {
  const { uri } = await startMongod();
  const whole = await outcome(uri, edit, Infinity);
  let allowed = 0;
  for (; ; allowed++) {
    const { wasCut, stored } = await outcome(uri, edit, allowed);
    expect({ allowed, stored }).toEqual({ allowed, stored: whole.stored });
    if (!wasCut) break;
  }
  expect(allowed).toBeGreaterThan(0);
});
