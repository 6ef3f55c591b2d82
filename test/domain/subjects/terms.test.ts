import { expect, test } from "@jest/globals";
import { tagTerm, textTerms, withoutCredits } from "../../../src/domain/subjects/terms.js";
import { VOCABULARY } from "../../../src/domain/subjects/vocabulary.js";

test("plurals, case and accents make no new term", () => {
  expect(textTerms("Cities, city, CAFÉS and chess")).toEqual(["city", "cafe", "and", "chess"]);
});

test("two words are a term only where the vocabulary has them", () => {
  expect(textTerms("on human rights")).toEqual(["on", "human", "right", "human right"]);
});

test("credits are no part of a description", () => {
  expect(textTerms(withoutCredits("On bees. [Music by Ann] [or not"))).toEqual([
    "on",
    "bee",
    "or",
    "not",
  ]);
});

test("no term stands in the vocabulary twice", () => {
  const terms = Object.values(VOCABULARY).flatMap((list) => list.split(",").map(tagTerm));
  expect(terms).toEqual([...new Set(terms)]);
});
