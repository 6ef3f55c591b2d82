import { expect, test } from "@jest/globals";
import { serveDatabase } from "../support/api.js";
import { seeded, seedFrom } from "../support/database.js";
import { eventually } from "../support/eventually.js";
import { csv } from "../support/files.js";
import { describeRealData, realData } from "../support/real-data.js";

async function serveFolders(...names: string[]) {
  const { db, report } = await seeded(names.map((name) => realData(name)));
  return { ...(await serveDatabase(db)), report };
}

describeRealData("single editions", () => {
  test("2025 gives 7,055 talks, and keeps its two id spaces apart", async () => {
    const api = await serveFolders("ted-2025");
    const data = await api.query(`{
      talks { totalCount }
      music: talks(filter: { allTags: ["music", "performance"] }) { totalCount } }`);
    expect(data).toEqual({ talks: { totalCount: 7055 }, music: { totalCount: 233 } });

    await seedFrom(api.db, [csv("id,internalId,related_id,slug", "567142,,144704,")]);
    await eventually(async () => {
      const { talk } = await api.query(`{ talk(id: "567142") { watchNextIds(fill: false) } }`);
      expect(talk.watchNextIds).toEqual(["562853"]);
    });
  });

  test("2020 and 2021 give a talk with its six watch-next and nine questions", async () => {
    const api = await serveFolders("ted-2020-sample", "ted-2021", "quiz-2021");
    const { talk } = await api.query(`{ talk(id: "8d2005ec35280deb6a438dc87b225f89") {
      source: watchNext(orderBy: SOURCE, fill: false, first: 100) { speakerName }
      viewed: watchNext(orderBy: MOST_VIEWED) { speakerName }
      quiz { id } } }`);
    expect(talk.source.map(({ speakerName }) => speakerName)).toEqual([
      "Ronald Rael",
      "Megan Campisi and Pen-Pen Chen",
      "Julia Dhar",
      "Anna Heringer",
      "Alex Honnold",
      "Will Hurd",
    ]);
    expect([talk.viewed[0], talk.viewed[5]]).toEqual([
      { speakerName: "Alex Honnold" },
      { speakerName: "Anna Heringer" },
    ]);
    expect(talk.quiz).toHaveLength(9);
    expect(api.report.files.at(-1)!.rejectedRows).toEqual([
      { line: 4, reason: 'the answer "World War II" is not among the options' },
    ]);
  });

  test("likes by title alone give a WEIGHTED score to a talk with no views", async () => {
    const likes = csv(
      "title,likes",
      "Introducing Body Stuff with Dr. Jen Gunter,1000",
      "The intangible effects of walls,70000",
    );
    const api = await serveDatabase((await seeded([realData("ted-2021"), likes])).db);
    const { talk } = await api.query(
      `{ talk(id: "7e52bbc6379463aa0a6776d117b5fffd") { views score(formula: WEIGHTED) } }`,
    );
    expect(talk).toEqual({ views: null, score: expect.closeTo(1.142857, 6) });
  });
});
