import { expect, test } from "@jest/globals";
import { Catalogue } from "../../src/domain/catalogue/catalogue.js";
import { balancedScores } from "../../src/domain/catalogue/score.js";
import { talk } from "../support/talks.js";

const scoresOf = (...talks) => Catalogue.of(talks).get(balancedScores);

test("scores spread evenly although one talk has nearly all the views", () => {
  const views = [1, 2, 3, 4, 1e9];
  const scores = scoresOf(...views.map((count) => talk(String(count), { views: count })));
  expect([...scores.values()]).toEqual([10, 30, 50, 70, 90]);
});

test("of two talks with the same views the newer scores higher", () => {
  const scores = scoresOf(
    talk("old", { views: 100, publishedAt: new Date("2010-01-01") }),
    talk("new", { views: 100, publishedAt: new Date("2024-01-01") }),
  );
  expect(scores.get("new")).toBeGreaterThan(scores.get("old")!);
});

test("an unknown count is ignored, and is not a zero", () => {
  const scores = scoresOf(
    talk("unknown", { views: 100 }),
    talk("zero", { views: 100, likes: 0 }),
    talk("other", { views: 1, likes: 5 }),
    talk("neither"),
  );
  expect(scores.get("unknown")).toBeCloseTo(66.667);
  expect(scores.get("zero")).toBeLessThan(scores.get("unknown")!);
  expect(scores.has("neither")).toBe(false);
});

test("scores are kept over a change that they do not read, and redone over one they do", () => {
  const before = Catalogue.of([talk("a", { views: 1 }), talk("b", { views: 2 })]);
  const scores = before.get(balancedScores);
  expect(before.with([talk("a", { views: 1, title: "New" })], []).get(balancedScores)).toBe(scores);
  expect(
    before
      .with([talk("a", { views: 3 })], [])
      .get(balancedScores)
      .get("a"),
  ).toBe(75);
  expect(before.with([], ["b"]).get(balancedScores).get("a")).toBe(50);
});
