import { expect, test } from "@jest/globals";
import { partsOf, sentencesOf } from "../../../src/domain/quiz/generate/sentences.js";

test.each([
  "Dr. Ada Quill met Mr. Reed in St. Louis.",
  "She reads J. R. R. Tolkien and A.J. Jacobs in the U.S. Senate.",
  "It is cats vs. Dogs, at 3.5 to one.",
  '"We waited. Nothing came," she says.',
  "Moss (which is old) grows (slowly) on stone.",
])("%s is one sentence", (sentence) => {
  expect(sentencesOf(`Why? ${sentence} It ends.`)).toEqual(["Why?", sentence, "It ends."]);
});

test.each([
  "[Directed by Ann Lee, narrated by Bo Ray, music by Cy Twill].",
  "[Directed by Ann Lee",
  "Lesson by Ann Lee, animation by Bo Ray.",
  "(This virtual conversation, hosted by Ann Lee, was recorded in May. It has (some) noise.)",
  "(Invented sample talk.)",
  "(In Spanish with subtitles)",
  "Follow the show wherever you get your podcasts.",
  "Learn more at example.org.",
])("%s is left out", (credit) => {
  expect(sentencesOf(`Moss grows on stone. ${credit}`)).toEqual(["Moss grows on stone."]);
});

test("markup and line breaks are cleaned away", () => {
  expect(sentencesOf("<i>Moss</i> &amp;\n stone.")).toEqual(["Moss & stone."]);
});

test("a long sentence is cut between clauses, but not within an aside", () => {
  const head = "The keeper explains how a lighthouse throws its beam";
  const tail = "and shows why every tower blinks in a rhythm of its own";
  expect(partsOf(`${head} -- ${tail}.`)).toEqual([`${head} …`, `… ${tail}.`]);
  const aside = `${head} -- a shaft made by rings of glass around a single lamp -- far out to sea.`;
  expect(partsOf(aside)).toEqual([aside]);
});
