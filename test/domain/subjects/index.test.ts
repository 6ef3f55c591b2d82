import { beforeAll, describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { SUBJECT_CODES, type SubjectCode } from "../../../src/domain/subjects/codes.js";
import { learnSubjects } from "../../../src/domain/subjects/index.js";
import type { Talk } from "../../../src/domain/talk.js";
import { describeRealData, mergedTalks } from "../../support/real-data.js";
import { talk } from "../../support/talks.js";

const many = (name: string, fields: Partial<Talk>): Talk[] =>
  Array.from({ length: 8 }, (_, at) => talk(`${name}${at}`, fields));

describe("with nothing to learn from", () => {
  const subjectsOf = (fields: Partial<Talk>) => learnSubjects([])(talk("x", fields));

  test.each<[Partial<Talk>, SubjectCode[]]>([
    [{ tags: ["Sports"] }, ["PHYSICAL_EDUCATION"]],
    [{ title: "Why elections matter" }, ["CIVICS"]],
    [{ title: "Is there free will?" }, ["PHILOSOPHY"]],
    [{ description: "A doctor on what patients should ask about surgery." }, ["MEDICINE"]],
    [{ title: "Seeds", tags: ["marine biology"] }, ["SCIENCE"]],
    [{ tags: ["art", "history", "empire"] }, ["HISTORY", "ART"]],
    [{ tags: ["democracy", "vote", "philosophy"] }, ["PHILOSOPHY", "CIVICS"]],
    [{ title: "Hello again", tags: ["misc"] }, ["INTERDISCIPLINARY"]],
    [{ title: "" }, ["INTERDISCIPLINARY"]],
  ])("%j is %j", (fields, expected) => {
    expect(subjectsOf(fields)).toEqual(expected);
  });

  test("a talk on everything gets three subjects", () => {
    expect(subjectsOf({ tags: ["art", "math", "history", "science", "money"] })).toHaveLength(3);
  });
});

describe("with a catalogue", () => {
  const classify = learnSubjects([
    ...many("gig", { tags: ["music", "zydeco", "video"], description: "An accordion plays." }),
    ...many("lab", { tags: ["biology", "tardigrades", "video"] }),
  ]);

  test("a tag outside the vocabulary is learned from the company it keeps", () => {
    expect(classify(talk("new", { tags: ["zydeco"] }))).toEqual(["MUSIC"]);
    expect(classify(talk("new", { tags: ["tardigrades"] }))).toEqual(["SCIENCE"]);
  });

  test("a talk with only unseen tags is placed by learned words", () => {
    const unseen = talk("new", { title: "My accordion", tags: ["never seen"] });
    expect(classify(unseen)).toEqual(["MUSIC"]);
  });

  test("a tag that every talk has says nothing", () => {
    expect(classify(talk("new", { tags: ["video"] }))).toEqual(["INTERDISCIPLINARY"]);
  });
});

test("subjects are well formed, and depend on neither the talks' order nor their identity", () => {
  const word = fc.constantFrom(
    "music",
    "war",
    "health",
    "cells",
    "tea",
    "mud",
    "heart health",
    "?",
  );
  const text = fc.array(word, { maxLength: 4 }).map((list) => list.join(" "));
  const fields = fc.record({
    title: text,
    description: fc.option(text),
    tags: fc.uniqueArray(word, { maxLength: 3 }),
  });
  fc.assert(
    fc.property(fc.array(fields, { minLength: 1, maxLength: 12 }), (list) => {
      const talks = list.map((one, at) => talk(`t${at}`, one));
      const subjects = talks.map(learnSubjects(talks));
      expect(structuredClone(talks).map(learnSubjects(talks.toReversed()))).toEqual(subjects);
      for (const codes of subjects) {
        expect([1, 2, 3]).toContain(new Set(codes).size);
        expect(codes.includes("INTERDISCIPLINARY") && codes.length > 1).toBe(false);
      }
    }),
    { seed: 1 },
  );
});

describeRealData("on TED's talks", () => {
  let talks: Talk[];
  let classify: (talk: Talk) => SubjectCode[];
  beforeAll(async () => {
    talks = await mergedTalks();
    classify = learnSubjects(talks);
  });

  test("every subject leads somewhere, with at most 1.8 a talk", () => {
    const subjects = talks.map(classify);
    expect(new Set(subjects.map(([first]) => first))).toEqual(new Set(SUBJECT_CODES));
    expect(subjects.flat().length / talks.length).toBeLessThanOrEqual(1.8);
  });

  test.each<[string[], SubjectCode]>([
    [["music", "performance"], "MUSIC"],
    [["sports"], "PHYSICAL_EDUCATION"],
  ])("most talks tagged %j have %s", (tags, code) => {
    const tagged = talks.filter((one) => tags.every((tag) => one.tags.includes(tag)));
    const placed = tagged.filter((one) => classify(one).includes(code));
    expect(placed.length / tagged.length).toBeGreaterThan(0.85);
  });

  test("a talk on boundaries and therapy is medicine first", () => {
    expect(classify(talks.find(({ id }) => id === "567935")!)[0]).toBe("MEDICINE");
  });
});
