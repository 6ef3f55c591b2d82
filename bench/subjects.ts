import { readFile } from "node:fs/promises";
import { parse } from "csv-parse/sync";
import { slugKey } from "../src/domain/keys.js";
import { SUBJECT_CODES } from "../src/domain/subjects/codes.js";
import { learnSubjects } from "../src/domain/subjects/index.js";
import type { Talk } from "../src/domain/talk.js";
import { mergedTalks, realData } from "./real-data.js";

interface Label {
  talk: Talk;
  accepted: string[];
}

async function readLabels(talks: readonly Talk[]): Promise<Label[]> {
  const byKey = new Map(talks.flatMap((talk) => talk.keys.map((key) => [key, talk] as const)));
  const file = await readFile(realData("labels", "teded-subjects.csv"));
  const rows = parse<{ slug: string; accepted_subjects: string }>(file, { columns: true });
  return rows.map(({ slug, accepted_subjects }) => {
    const talk = byKey.get(slugKey(slug));
    if (!talk) throw new Error(`The catalogue lacks the labelled talk ${slug}.`);
    return { talk, accepted: accepted_subjects.split(" ") };
  });
}

const talks = await mergedTalks();
const labels = await readLabels(talks);

const before = process.cpuUsage();
const classify = learnSubjects(talks);
const subjects = talks.map(classify);
const { user, system } = process.cpuUsage(before);

function measure(some: readonly Label[]): Record<string, number> {
  const results = some.map(({ talk, accepted }) =>
    classify(talk).map((code) => accepted.includes(code)),
  );
  const percent = (count: number): number => Number(((100 * count) / some.length).toFixed(1));
  return {
    talks: some.length,
    "first accepted, %": percent(results.filter(([first]) => first).length),
    "any accepted, %": percent(results.filter((result) => result.includes(true)).length),
    "subjects a talk": Number((results.flat().length / some.length).toFixed(2)),
  };
}

console.table({
  "all labels": measure(labels),
  "all labels, tags removed": measure(
    labels.map((label) => ({ ...label, talk: { ...label.talk, tags: [] } })),
  ),
});
console.table(
  SUBJECT_CODES.map((code) => ({
    code,
    first: subjects.filter(([first]) => first === code).length,
    any: subjects.filter((codes) => codes.includes(code)).length,
  })),
);
console.log(
  `${talks.length} talks, ${(subjects.flat().length / talks.length).toFixed(2)} subjects a talk`,
);
console.log(`Learning and classifying: ${Math.round((user + system) / 1000)} ms of CPU`);
