import { expect, test } from "@jest/globals";
import { SAMPLE_FOLDER } from "../../seed/seed.js";
import { contents, openDatabase, seeded, seedFrom } from "../support/database.js";
import { csv, folder, list2025, ted, THREE_TALKS } from "../support/files.js";

const list2021 = (...rows: string[]) =>
  ["idx,main_speaker,title,details,posted,url,num_views", ...rows].join("\n");
const old = () =>
  folder({
    "list.csv": list2021(
      `md5,Al Po,Walls — a story,Old text,Posted Apr 2020,${ted("walls_apr")},900`,
    ),
    "tags.csv": "idx,tag\nmd5,old tag",
  });
const recent = () =>
  folder({
    "list.csv": list2025(["7", "walls_jan", "Al Po-Wu", "Walls: A Story"]),
    "tags.csv": "id,slug,internalId,tag\n7,walls_jan,70,new tag",
  });
const other = () =>
  csv(
    "title,link,description,published,views,likes",
    `Wrong,${ted("walls_apr")},Other text,2020-04-17,100,5`,
  );
const WALLS = {
  title: "Walls: A Story",
  slug: "walls_jan",
  url: ted("walls_jan"),
  description: "Old text",
  publishedAt: new Date("2020-04-17"),
  publishedAtPrecision: "DAY",
  views: 900,
  likes: 5,
  tags: ["new tag"],
  keys: ["id:7", "id:md5", "internal:70", "slug:walls_apr", "slug:walls_jan"],
};

test("editions merge into one talk under TED's number, in any order", async () => {
  for (const sources of [
    [old(), recent(), other()],
    [other(), recent(), old()],
  ]) {
    expect((await seeded(sources)).talks).toMatchObject([{ ...WALLS, id: "7" }]);
  }
});

test("over several runs the values are the same, and a stored id never changes", async () => {
  expect((await seeded([old()], [other()], [recent()])).talks).toMatchObject([
    { ...WALLS, id: "md5" },
  ]);
  expect((await seeded([recent()], [old()], [other()], [old()])).talks).toMatchObject([
    { ...WALLS, id: "7" },
  ]);
});

test("an unchanged seed writes nothing", async () => {
  const sources = [other(), old(), recent(), csv("id,related_id,slug", "7,1,missing")];
  const { db } = await seeded(sources);
  const before = await db.talks.find().toArray();
  expect((await seedFrom(db, sources)).talks).toMatchObject({ added: 0, changed: 0, unchanged: 1 });
  expect(await db.talks.find().toArray()).toEqual(before);
});

test("within a rank the later source wins, but an empty value erases nothing", async () => {
  const later = csv(list2021(`md5,,New title,,Posted May 2020,${ted("walls_apr")},10`));
  expect((await seeded([old(), later])).talks).toMatchObject([
    {
      title: "New title",
      speakerName: "Al Po",
      description: "Old text",
      views: 900,
      publishedAt: new Date("2020-05-01"),
    },
  ]);
});

test("a day from a lower rank refines a month only within that month", async () => {
  const rerun = csv("slug,published", "walls_apr,2021-01-05");
  expect((await seeded([old(), rerun])).talks).toMatchObject([
    { publishedAt: new Date("2020-04-01"), publishedAtPrecision: "MONTH" },
  ]);
});

test("one title under credits that share no word is two talks", async () => {
  const { talks } = await seeded([
    old(),
    csv(list2025(["7", "walls_jan", "Bo Wu", "Walls — a story"])),
  ]);
  expect(talks).toHaveLength(2);
});

test("different ids in one source stay two talks, and are reported as look-alikes", async () => {
  const twins = csv(
    list2025(["1", "a", "Al", "Same"], ["2", "b", "Al", "Same"], ["3", "a", "Al", "Third"]),
  );
  const { db, talks, report } = await seeded([twins]);
  expect(talks.map(({ id, title }) => id + title)).toEqual(["1Same", "2Same", "3Third"]);
  expect(report.files[0].warnings.map(({ reason }) => reason)).toEqual([
    expect.stringMatching(/look-alike.*id 1.*title/),
    expect.stringMatching(/look-alike.*id 1.*slug/),
  ]);
  expect((await seedFrom(db, [twins])).talks).toMatchObject({ unchanged: 3, total: 3 });
});

test("an id from another numbering is no match, and names its own talk within its source", async () => {
  const theirs = folder({
    "list.csv": `id,title,speaker,link\n7,Bees at work,Cy Ng,${ted("bees")}`,
    "tags.csv": "id,tag\n7,insects",
  });
  const { db, talks } = await seeded([recent()], [theirs]);
  expect(talks.find(({ id }) => id === "7")).toMatchObject({
    slug: "walls_jan",
    tags: ["new tag"],
  });
  expect(talks.find(({ id }) => id !== "7")).toMatchObject({ slug: "bees", tags: ["insects"] });
  expect((await seedFrom(db, [theirs])).talks).toMatchObject({ unchanged: 2, total: 2 });
});

test("two editions in one folder still merge", async () => {
  const both = folder({
    "2021.csv": list2021(`md5,Al,One,Text,,${ted("one")},`),
    "2025.csv": list2025(["1", "one", "Al", "One"]),
  });
  expect((await seeded([both])).talks).toMatchObject([{ id: "1", description: "Text" }]);
});

test("a link waits outside the talk, and takes its place when its target arrives", async () => {
  const links = csv("id,related_id,slug,viewedCount", "1,20,two,", "1,40,four,99", "1,30,three,");
  const { db, talks } = await seeded([csv(THREE_TALKS), links]);
  expect(talks[0].watchNextIds).toEqual(["2", "3"]);
  await seedFrom(db, [csv(list2025(["4", "four", "Di", "Four"]))]);
  const after = await contents(db);
  expect(after.talks[0].watchNextIds).toEqual(["2", "4", "3"]);
  expect(after.talks[3].views).toBe(99);
  expect(after.waiting).toEqual([]);
});

test("better links that all wait do not erase the stored ones meanwhile", async () => {
  const lower = csv("idx,url,watch_next_idx", `1,${ted("two")},x`);
  const { db, talks } = await seeded(
    [csv(THREE_TALKS), lower],
    [csv("id,related_id,slug", "1,40,four")],
  );
  expect(talks[0].watchNextIds).toEqual(["2"]);
  await seedFrom(db, [csv(list2025(["4", "four", "Di", "Four"]))]);
  expect((await contents(db)).talks[0].watchNextIds).toEqual(["4"]);
});

test("only --prune removes a talk, and its links return with it", async () => {
  const quiz = csv("idx,question,ans1,ans2,correct_ans", "2,Q?,A,B,A");
  const { db } = await seeded([
    csv(THREE_TALKS),
    csv("id,related_id,slug", "1,20,two", "1,30,three"),
    quiz,
  ]);
  const fewer = csv(list2025(["1", "one", "Al", "One"], ["3", "three", "Cy", "Three"]));
  expect((await seedFrom(db, [fewer])).talks).toMatchObject({ removed: 0, total: 3 });
  expect((await seedFrom(db, [fewer], { prune: true })).talks).toMatchObject({
    removed: 1,
    total: 2,
  });
  expect(await contents(db)).toMatchObject({
    talks: [{ watchNextIds: ["3"] }, { id: "3" }],
    questions: [],
  });
  await seedFrom(db, [csv(THREE_TALKS)]);
  expect((await contents(db)).talks[0].watchNextIds).toEqual(["2", "3"]);
});

test("a corrected question replaces its old form in place, and the others stay", async () => {
  const header = "idx,question,ans1,ans2,correct_ans";
  const { questions } = await seeded(
    [csv(THREE_TALKS), csv(header, "1,First?,Tpyo,B,B", "1,Second?,A,B,A")],
    [csv(header, "1,Third?,A,B,A", "1,First?,Typo,B,B")],
  );
  const quiz = questions.sort((a, b) => a.position - b.position);
  expect(quiz.map(({ text, options }) => text + options[0])).toEqual([
    "First?Typo",
    "Second?A",
    "Third?A",
  ]);
});

test("the sample loads cleanly, and the first seed of real talks removes all of it", async () => {
  const db = await openDatabase();
  const report = await seedFrom(db, [SAMPLE_FOLDER], { sample: true });
  expect(report.talks.total).toBe(60);
  expect(report.files.filter((file) => file.used < file.read || file.warnings.length > 0)).toEqual(
    [],
  );
  expect(
    (await contents(db)).talks.every(({ description }) => /invented/i.test(description!)),
  ).toBe(true);

  expect((await seedFrom(db, [csv("idx,tag", "1,art")])).talks.removed).toBe(0);
  expect((await seedFrom(db, [csv(THREE_TALKS)])).talks).toMatchObject({ removed: 60, total: 3 });
  expect(await contents(db)).toMatchObject({ talks: { length: 3 }, questions: [], waiting: [] });
});

test.each([
  ["a credit that shares one word", `1,Baking bread,John Doe,${ted("bread")}`, 3],
  ["a like title and the other talk's slug", `1,The world part two,Bo Li,${ted("two")}`, 2],
])("a foreign id with %s leaves that id's talk alone", async (_name, row, total) => {
  const ours = csv(
    `id,title,speaker,url`,
    `1,The world part one,John Smith,${ted("one")}`,
    `2,The world part two,Bo Li,${ted("two")}`,
  );
  const { talks } = await seeded([ours], [csv("id,title,speaker,url", row)]);
  expect(talks).toHaveLength(total);
  expect(talks.find(({ id }) => id === "1")).toMatchObject({
    title: "The world part one",
    keys: ["id:1", "slug:one"],
  });
});

test("one speaker under a new title and slug is a renamed talk, with a warning", async () => {
  const { talks, report } = await seeded(
    [recent()],
    [csv(list2025(["7", "fences", "Al Po-Wu", "Fences"]))],
  );
  expect(talks).toMatchObject([{ id: "7", title: "Fences" }]);
  expect(report.files[0].warnings).toEqual([
    { line: 2, reason: expect.stringContaining("Walls: A Story") },
  ]);
});

test("a source's links follow its own numbering", async () => {
  const theirs = folder({
    "list.csv": `idx,main_speaker,title,url\n1,Zed,Bread,${ted("bread")}\n2,Yan,Cheese,${ted("cheese")}`,
    "links.csv": "idx,watch_next_idx\n1,2",
  });
  const { talks } = await seeded([csv(THREE_TALKS), theirs]);
  const bySlug = (slug: string) => talks.find((talk) => talk.slug === slug)!;
  expect(bySlug("bread").watchNextIds).toEqual([bySlug("cheese").id]);
});

test("the best-ranked day within the best-ranked month wins, in any order of runs", async () => {
  const [low, middle, high] = [
    csv("id,published", "1,2020-04-10"),
    csv("idx,posted", "1,2020-04-20"),
    csv("id,slug,internalId,published", "1,one,,2020-04"),
  ];
  for (const order of [
    [low, middle, high],
    [low, high, middle],
    [high, middle, low],
  ]) {
    const { talks } = await seeded([csv(THREE_TALKS)], ...order.map((source) => [source]));
    expect(talks[0].publishedAt).toEqual(new Date("2020-04-20"));
  }
});

test("a better rank's answer stands, and a shared stem is not the same question", async () => {
  const columns = "question,ans1,ans2,correct_ans";
  const { questions } = await seeded(
    [csv(THREE_TALKS), csv(`idx,${columns}`, "1,Q?,a,b,b", "1,Which?,c,d,c")],
    [csv(`id,${columns}`, "1,Q?,a,b,a", "1,Which?,e,f,e")],
  );
  expect(questions.map(({ answer }) => answer).sort()).toEqual(["b", "c", "e"]);
});
