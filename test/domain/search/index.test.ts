import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { Catalogue } from "../../../src/domain/catalogue/catalogue.js";
import { search } from "../../../src/domain/search/index.js";
import { describeRealData, mergedTalks } from "../../support/real-data.js";
import { talk } from "../../support/talks.js";

const ranked = (catalogue: Catalogue, text: string): string[] =>
  [...search(catalogue, text)].sort((a, b) => b[1] - a[1]).map(([id]) => id);
const titled = (...titles: string[]): Catalogue => Catalogue.of(titles.map((title) => talk(title)));

const catalogue = Catalogue.of([
  talk("1", { title: "Why vulnerability helps", tags: ["mental health"] }),
  talk("2", { title: "Climate change in 2030", speakerName: "Adé Táíwò" }),
  talk("3", { title: "What's in the air?", description: "A new chance for the ocean." }),
  talk("4", { title: "AI (and C++) at home", description: "Москва, constructor" }),
  talk("5", { title: "???" }),
]);

test.each([
  ["a prefix", "clim", ["2"]],
  ["a short unfinished word", "climate c", ["2"]],
  ["a missing letter", "vulnerabilty", ["1"]],
  ["an extra letter", "climmate", ["2"]],
  ["a wrong letter", "klimate", ["2"]],
  ["swapped letters", "cliamte", ["2"]],
  ["a slip that gives a real word", "climate chance", ["2"]],
  ["a real word, left uncorrected", "chance", ["3"]],
  ["a number, left uncorrected", "2031", []],
  ["no accents", "taiwo", ["2"]],
  ["other accents", "TÂIWO", ["2"]],
  ["a common word", "why", ["1"]],
  ["no apostrophe", "whats", ["3"]],
  ["a plural", "oceans", ["3"]],
  ["a short whole word", "ai", ["4"]],
  ["words from several fields", "helps health", ["1"]],
  ["words that no one talk has", "climate vulnerability", []],
  ["an unknown word among known ones", "climate qqqqqq", []],
  ["another script", "моск", ["4"]],
  ["a name on Object's prototype", "constructor", ["4"]],
  ["signs around words", "(and c++", ["4"]],
  ["a title of signs", "???", ["5"]],
])("%s: %j", (_, text, ids) => {
  expect(ranked(catalogue, text)).toEqual(ids);
});

test.each([".*", "[", "\\", "^$", "?", '""', "-", " ", ""])("%j finds nothing", (text) => {
  expect(ranked(catalogue, text)).toEqual([]);
});

test("a short word that only looks plural keeps its meaning", () => {
  expect(ranked(titled("Fake news", "A new day"), "news")).toEqual(["Fake news"]);
});

test("an empty catalogue finds nothing", () => {
  expect(ranked(Catalogue.of([]), "some words")).toEqual([]);
});

test("a title beats a tag, which beats a description", () => {
  const talks = [
    talk("description", { description: "mud" }),
    talk("tag", { tags: ["mud"] }),
    talk("title", { title: "Building with mud" }),
  ];
  expect(ranked(Catalogue.of(talks), "mud")).toEqual(["title", "tag", "description"]);
});

test("a whole word beats a prefix, and a short title a long one", () => {
  expect(ranked(titled("Artists", "The art of war", "On art"), "art")).toEqual([
    "On art",
    "The art of war",
    "Artists",
  ]);
});

test("words side by side beat words apart", () => {
  expect(ranked(titled("Hole in black", "Inside a black hole"), "black hole")[0]).toBe(
    "Inside a black hole",
  );
});

test("the exact title comes first, then titles that read alike", () => {
  const titles = ["Go, go, go!", "Go go go", "Go"];
  expect(ranked(titled(...titles.toReversed()), "Go, go, go!")).toEqual(titles);
});

test("an edit is found at once, and moves no other talk's relevance", () => {
  const before = search(catalogue, "climate");
  const after = search(catalogue.with([talk("1", { title: "Our climate" })], []), "climate");
  expect([...after.keys()].sort()).toEqual(["1", "2"]);
  expect(after.get("2")).toBe(before.get("2"));
});

test("a repeated text is answered from memory, also after a change of views", () => {
  const first = search(catalogue, "why");
  const viewed = catalogue.with([{ ...catalogue.talks.get("1")!, views: 9 }], []);
  expect(search(catalogue, "why")).toBe(first);
  expect(search(viewed, "why")).toBe(first);
});

test("relevance is finite and the same for any order of the talks", () => {
  const word = fc.oneof(
    fc.constantFrom("mud", "muddy", "walls", "wall", "walks", "a"),
    fc.string({ unit: "binary", maxLength: 3 }),
  );
  const text = fc.array(word, { maxLength: 3 }).map((list) => list.join(" "));
  const fields = fc.record({
    title: text,
    description: fc.option(text),
    tags: fc.array(text, { maxLength: 2 }),
  });
  fc.assert(
    fc.property(fc.array(fields), text, (list, wanted) => {
      const talks = list.map((one, at) => talk(`t${at}`, one));
      const found = search(Catalogue.of(talks), wanted);
      expect(search(Catalogue.of(talks.toReversed()), wanted)).toEqual(found);
      expect([...found.values()].every(Number.isFinite)).toBe(true);
    }),
    { seed: 1, numRuns: 200 },
  );
});

describeRealData("on TED's talks", () => {
  test("an exact title finds its talk first 99% of the time", async () => {
    const talks = await mergedTalks();
    const full = Catalogue.of(talks);
    const found = talks.filter(({ id, title }) => ranked(full, title)[0] === id);
    expect(found.length / talks.length).toBeGreaterThanOrEqual(0.99);
  });
});
