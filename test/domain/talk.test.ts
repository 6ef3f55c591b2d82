import { expect, test } from "@jest/globals";
import { widescreenImage } from "../../src/domain/images.js";
import { speakersOf } from "../../src/domain/speakers.js";
import { durationLabel } from "../../src/domain/talk.js";

test.each([
  [641, "10:41"],
  [130, "02:10"],
  [4140, "1:09:00"],
])("%i seconds read %s", (seconds, label) => expect(durationLabel(seconds)).toBe(label));

test.each([
  ["A, B and C", ["A", "B", "C"]],
  ["Al Po, Bo Wu, and Cy Ng", ["Al Po", "Bo Wu", "Cy Ng"]],
  ["Al Po & Bo Wu + Cy Ng", ["Al Po", "Bo Wu", "Cy Ng"]],
  ["Al C. Po, Jr. and Bo Wu", ["Al C. Po, Jr.", "Bo Wu"]],
  ["Ann and Bob Marsh", ["Ann Marsh", "Bob Marsh"]],
  ["KLEO and Bob Marsh", ["KLEO", "Bob Marsh"]],
  ["Hosted by Al Po and Bo Wu", ["Al Po", "Bo Wu"]],
  ["Salt + Pepper", ["Salt + Pepper"]],
  ["Sandy Anderson", ["Sandy Anderson"]],
  [null, []],
])("the credit %j names %j", (credit, names) => {
  expect(speakersOf(credit).map(({ name }) => name)).toEqual(names);
});

test.each([
  [["a_4x3.jpg", "a_2x1.jpg", "a_16x9.jpg"], "a_16x9.jpg"],
  [["a_800x600.jpg", "a_2880x1620.jpg"], "a_2880x1620.jpg"],
  [["a-1350x675.jpg", "a-stageshot.jpg", "a-embed.jpg"], "a-embed.jpg"],
  [["a-stageshot.jpg", "plain.jpg"], "plain.jpg"],
  [["a-stageshot.jpg", "a-1350x675.jpg"], "a-1350x675.jpg"],
  [[], null],
])("of the images %j a card gets %j", (urls, best) => expect(widescreenImage(urls)).toBe(best));
