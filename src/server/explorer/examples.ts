import fs from "node:fs/promises";
import path from "node:path";
import { getOperationAST, parse } from "graphql";
import { EXAMPLES_FOLDER } from "./folders.js";

/** The files in examples/operations, in the order of the tabs. Both explorers open on the first. */
const NAMES = [
  "talk-expanded",
  "talk-slim",
  "feed",
  "search",
  "music",
  "class-subject",
  "quiz",
  "quiz-submit",
  "watch-progress",
  "continue-watching",
  "rating",
  "collection",
  "offline-sync",
];

/** Values for variables, by name. */
export type Values = Record<string, unknown>;

export interface Example {
  name: string;
  query: string;
  variables: Values;
}

/** The example operations, each with those of the values that it declares. */
export function readExamples(values: Values): Promise<Example[]> {
  return Promise.all(
    NAMES.map(async (name) => {
      const query = await fs.readFile(path.join(EXAMPLES_FOLDER, `${name}.graphql`), "utf8");
      const declared = getOperationAST(parse(query))?.variableDefinitions ?? [];
      const used = Object.entries(values).filter(([key]) =>
        declared.some(({ variable }) => variable.name.value === key),
      );
      return { name, query, variables: Object.fromEntries(used) };
    }),
  );
}
