import fs from "node:fs";
import { expect, test } from "@jest/globals";
import {
  buildSchema,
  findBreakingChanges,
  findDangerousChanges,
  Kind,
  parse,
  visit,
} from "graphql";

const schema = fs.readFileSync("schema.graphql", "utf8");

test("every type, field, argument and enum value has a description", () => {
  const missing: string[] = [];
  let checked = 0;
  visit(parse(schema), {
    enter(node) {
      if (!node.kind.endsWith("Definition") || node.kind === Kind.SCHEMA_DEFINITION) return;
      checked++;
      if (!node.description?.value.trim()) missing.push(node.name.value);
    },
  });
  expect(checked).toBeGreaterThan(100);
  expect(missing).toEqual([]);
});

test("nothing breaks a client of the released schema", () => {
  const released = buildSchema(fs.readFileSync("test/server/released-schema.graphql", "utf8"));
  const current = buildSchema(schema);
  const changedDefaults = findDangerousChanges(released, current).filter(
    ({ type }) => type === "ARG_DEFAULT_VALUE_CHANGE",
  );
  expect([...findBreakingChanges(released, current), ...changedDefaults]).toEqual([]);
});
