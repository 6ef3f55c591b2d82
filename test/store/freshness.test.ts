import { expect, test } from "@jest/globals";
import { serve, serveDatabase, store } from "../support/api.js";
import { openDatabase, seedFrom } from "../support/database.js";
import { eventually } from "../support/eventually.js";
import { csv, list2025 } from "../support/files.js";
import { startMongod } from "../support/mongod.js";
import { talk } from "../support/talks.js";

const talks = [
  talk("a", { watchNextIds: ["mud"] }),
  talk("b", { watchNextIds: ["mud"] }),
  talk("mud"),
];

test("a title changed in the database shows in every other talk's watch-next", async () => {
  const api = await serve(talks);
  const titles = async () => {
    const data = await api.query(
      `{ talksByIds(ids: ["a", "b"]) { watchNext(first: 1) { title } } }`,
    );
    return data.talksByIds.map((one) => one.watchNext[0].title);
  };
  expect(await titles()).toEqual(["mud", "mud"]);
  await api.db.talks.updateOne({ _id: "mud" }, { $set: { title: "A clay house" } });
  await eventually(async () => expect(await titles()).toEqual(["A clay house", "A clay house"]));
  await eventually(async () => expect(await api.ids('filter: { text: "clay" }')).toEqual(["mud"]));
});

test("a talk deleted in the database leaves both shapes of watch-next", async () => {
  const api = await serve(talks);
  await api.db.talks.deleteOne({ _id: "mud" });
  await eventually(async () =>
    expect(await api.query(`{ talk(id: "a") { watchNextIds watchNext { id } } }`)).toEqual({
      talk: { watchNextIds: ["b"], watchNext: [{ id: "b" }] },
    }),
  );
});

test("the index follows a database that is dropped and filled again", async () => {
  const api = await serve(talks);
  await api.db.client.db().dropDatabase();
  await eventually(async () =>
    expect((await api.query("{ talks { totalCount } }")).talks.totalCount).toBe(0),
  );
  await store(api.db, [talk("new")]);
  await eventually(async () => expect(await api.ids()).toEqual(["new"]));
  await api.db.talks.updateOne({ _id: "new" }, { $set: { tags: ["late"] } });
  await eventually(async () =>
    expect(await api.ids('filter: { allTags: ["late"] }')).toEqual(["new"]),
  );
});

test("on a standalone mongod the very next request sees a seed", async () => {
  const db = await openDatabase((await startMongod()).uri);
  expect(db.topology).toBe("standalone");
  const api = await serveDatabase(db);
  await seedFrom(db, [csv(list2025(["1", "one", "Al", "One"], ["2", "two", "Bo", "Two"]))]);
  expect(await api.ids()).toEqual(["1", "2"]);
  await seedFrom(db, [csv(list2025(["2", "two", "Bo", "Second"]))], { prune: true });
  expect(
    await api.query(
      '{ talks(filter: { text: "second" }) { nodes { id } } all: talks { totalCount } }',
    ),
  ).toEqual({
    talks: { nodes: [{ id: "2" }] },
    all: { totalCount: 1 },
  });
});
