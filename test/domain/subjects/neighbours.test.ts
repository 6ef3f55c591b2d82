import { expect, test } from "@jest/globals";
import { entryOf } from "../../../src/domain/collections.js";
import { withVotes } from "../../../src/domain/subjects/decision.js";
import { fieldsOf, newTerm, type Term } from "../../../src/domain/subjects/evidence.js";
import { neighbourSearch } from "../../../src/domain/subjects/neighbours.js";

/** Indexes talks with these titles, and gives the places of the neighbours of one of them. */
function searchAmong(titles: string[]): (at: number) => number[] {
  const terms = new Map<string, Term>();
  const enter = (name: string): Term => entryOf(terms, name, () => newTerm(name));
  const talks = titles.map((title) => fieldsOf({ title, tags: [], description: null }, enter));
  const search = neighbourSearch(talks);
  return (self) => search(talks[self]!, self).map(({ at }) => at);
}

test("a rare word makes a nearer neighbour than a common one, and a word of all makes none", () => {
  const search = searchAmong(["a red yak", "a red hat", "a yak", "a red car", "a bus"]);
  expect(search(0)).toEqual([2, 1, 3]);
  expect(search(4)).toEqual([]);
  expect(search(0)).toEqual([2, 1, 3]);
});

test("the fifteen nearest are kept, wherever they stand", () => {
  const titles = [...Array<string>(30).fill("red hat"), "red yak", "red yak", "bus"];
  const found = searchAmong(titles)(31);
  expect(found).toHaveLength(15);
  expect(found[0]).toBe(30);
});

test("neighbours settle a close call, but cannot overturn a clear one or invent one", () => {
  const voted = (own: number[]) => withVotes(own, [{ at: 0, likeness: 0.3 }], [[0, 1]]);
  expect(voted([1, 0.9])).toEqual([1, expect.closeTo(1.5)]);
  expect(voted([1, 0.1])).toEqual([1, expect.closeTo(0.7)]);
  expect(voted([0, 0])).toEqual([0, 0]);
});
