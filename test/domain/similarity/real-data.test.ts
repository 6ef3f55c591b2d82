import { beforeAll, expect, test } from "@jest/globals";
import { listOf, recallAtSix, spread, talksOf2017 } from "../../../bench/fill-quality.js";
import { Catalogue } from "../../../src/domain/catalogue/catalogue.js";
import { select } from "../../../src/domain/catalogue/filter.js";
import { similarityScores } from "../../../src/domain/similarity/index.js";
import type { Talk } from "../../../src/domain/talk.js";
import { describeRealData, mergedTalks } from "../../support/real-data.js";

describeRealData("fill on the full catalogue", () => {
  let talks: Talk[];
  let catalogue: Catalogue;
  beforeAll(async () => {
    talks = await mergedTalks();
    catalogue = Catalogue.of(talks);
  });

  test("a third of TED's hidden links come back in the first six", async () => {
    const pool = await talksOf2017(talks);
    expect(recallAtSix(Catalogue.of(pool), pool, listOf).overall).toBeGreaterThan(0.33);
  });

  test("no talk is everywhere, and nearly every talk is somewhere", () => {
    const { mostLists, coverage } = spread(catalogue);
    expect(mostLists).toBeLessThanOrEqual(60);
    expect(coverage).toBeGreaterThanOrEqual(0.95);
  });

  test("each musical performance gets six others, and one artist's two lead to each other", () => {
    const theme = select(catalogue, { allTags: ["music", "performance"] });
    const lists = talks
      .filter(({ id }) => theme.has(id))
      .map((one) => listOf(catalogue, one, theme));
    expect(new Set(lists.map((list) => list.filter(theme.has).length))).toEqual(new Set([6]));

    const [one, other] = talks.filter(({ speakerName }) => speakerName === "Jacob Collier");
    for (const selection of [theme, undefined]) {
      expect(listOf(catalogue, one!, selection)).toContain(other!.id);
      expect(listOf(catalogue, other!, selection)).toContain(one!.id);
    }
  });

  test("the summed scores of five astronomy talks favour talks on space", () => {
    const history = talks.filter(({ tags }) => tags.includes("astronomy")).slice(0, 5);
    const sums = new Map<string, number>();
    for (const [id, score] of history.flatMap((one) => [...similarityScores(catalogue, one)])) {
      sums.set(id, (sums.get(id) ?? 0) + score);
    }
    for (const { id } of history) sums.delete(id);
    const space = select(catalogue, { anyTags: ["astronomy", "space", "universe"] });
    const top = [...sums].sort((a, b) => b[1] - a[1]).slice(0, 10);
    expect(top.filter(([id]) => space.has(id)).length).toBeGreaterThanOrEqual(8);
  });
});
