import { expect, test } from "@jest/globals";
import { rememberRecent } from "../../../src/domain/search/recent.js";

test("only the text unused for longest is forgotten", () => {
  const asked: string[] = [];
  const answer = rememberRecent(2, (text) => asked.push(text));
  expect(["a", "b", "a", "c", "a", "b"].map(answer)).toEqual([1, 2, 1, 3, 1, 4]);
  expect(asked).toEqual(["a", "b", "c", "b"]);
});
