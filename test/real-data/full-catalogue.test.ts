import { beforeAll, expect, test } from "@jest/globals";
import { type Api, serveDatabase } from "../support/api.js";
import { talkgraph } from "../support/commands.js";
import { contents, newUri, openDatabase } from "../support/database.js";
import { folder } from "../support/files.js";
import { describeRealData, FULL_CATALOGUE, realData } from "../support/real-data.js";

describeRealData("the full catalogue", () => {
  const uri = newUri();
  let api: Api;
  let report;
  const seed = async (MONGODB_URI: string, ...paths: string[]) =>
    JSON.parse((await talkgraph(["seed", "--json", ...paths], { MONGODB_URI })).stdout);

  beforeAll(async () => {
    report = await seed(uri, ...FULL_CATALOGUE.map((name) => realData(name)));
    api = await serveDatabase(await openDatabase(uri));
  });

  test("it has between 7,055 and 7,100 talks, and every row is accounted for", () => {
    expect(report.talks.total).toBeGreaterThanOrEqual(7055);
    expect(report.talks.total).toBeLessThanOrEqual(7100);
    for (const { read, used, duplicate, rejected, waiting } of report.files) {
      expect(used + duplicate + rejected + waiting).toBe(read);
    }
  });

  test("no talk has a duplicate, self or dangling link", async () => {
    const { talks } = await contents(api.db);
    const ids = new Set(talks.map(({ id }) => id));
    const faulty = talks.filter(
      ({ id, watchNextIds }) =>
        new Set(watchNextIds.filter((other) => other !== id && ids.has(other))).size <
        watchNextIds.length,
    );
    expect(faulty).toEqual([]);
  });

  test("a talk whose slug changed is one talk, with something from every source", async () => {
    const { talksByIds } = await api.query(`{
      talksByIds(ids: ["326166", "8d2005ec35280deb6a438dc87b225f89"]) {
        id description imageUrl likes watchNextIds(fill: false) quiz(fill: false) { id } } }`);
    expect(talksByIds[0]).toEqual(talksByIds[1]);
    expect(talksByIds[0]).toMatchObject({
      id: "326166",
      description: expect.stringMatching(/^More barriers/),
      imageUrl: expect.stringMatching(/^https:/),
      likes: expect.any(Number),
      watchNextIds: { length: 6 },
      quiz: { length: 9 },
    });
  });

  test("seeding 2021 again changes nothing", async () => {
    expect((await seed(uri, realData("ted-2021"))).talks).toMatchObject({ added: 0, changed: 0 });
  });

  test("its export seeds back to the same catalogue", async () => {
    const [out, copy] = [folder(), newUri()];
    expect((await talkgraph(["export", out], { MONGODB_URI: uri })).code).toBe(0);
    await seed(copy, out);
    expect(await contents(await openDatabase(copy))).toEqual(await contents(api.db));
  });
});
