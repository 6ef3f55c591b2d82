import fs from "node:fs";
import path from "node:path";
import { beforeAll, expect, test } from "@jest/globals";
import { SAMPLE_FOLDER } from "../seed/seed.js";
import { LIMITS } from "../src/server/limits/limits.js";
import { type Api, serveDatabase } from "./support/api.js";
import { seeded } from "./support/database.js";
import { csv } from "./support/files.js";

const pages = [
  "README.md",
  ...fs
    .readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const textOf = (page: string) => fs.readFileSync(page, "utf8");
const blocks = (page: string, language: string) =>
  [...textOf(page).matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, "g"))].map(
    ([, code]) => code,
  );

let api: Api;
beforeAll(async () => {
  api = await serveDatabase((await seeded([SAMPLE_FOLDER])).db);
});

test("the README's query gives the README's answer", async () => {
  expect(await api.request(blocks("README.md", "graphql")[0])).toEqual(
    JSON.parse(blocks("README.md", "json")[0]),
  );
});

test.each(pages.flatMap((page) => blocks(page, "graphql").map((query) => ({ page, query }))))(
  "query $# of the docs, in $page, runs on the sample",
  async ({ query }) => {
    const data = await (await api.as("editor")).query(query);
    expect(Object.values(data)).not.toContain(null);
    expect(JSON.stringify(data)).not.toMatch(/"userErrors":\[\{/);
  },
);

test("the quiz file in the docs loads on the sample", async () => {
  const { report } = await seeded([SAMPLE_FOLDER, csv(blocks("docs/data.md", "csv")[0])]);
  expect(report.files.at(-1)).toMatchObject({ read: 2, used: 2 });
});

test("every link to a file leads to one", () => {
  const targets = pages.flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, to]) =>
      path.join(path.dirname(page), to),
    ),
  );
  expect(targets.length).toBeGreaterThan(10);
  expect(targets.filter((target) => !fs.existsSync(target))).toEqual([]);
});

test("every limit is documented with its default", () => {
  for (const [setting, initial] of Object.values(LIMITS)) {
    expect(textOf("docs/settings.md")).toMatch(new RegExp(`\`${setting}\` +\\| ${initial} `));
  }
});
