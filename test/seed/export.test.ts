import fs from "node:fs";
import { expect, test } from "@jest/globals";
import { parse } from "csv-parse/sync";
import { exportCatalogue } from "../../seed/export.js";
import { SAMPLE_FOLDER } from "../../seed/seed.js";
import { contents, seeded, seedFrom } from "../support/database.js";
import { csv, folder, list2025, ted } from "../support/files.js";

test("an export seeds back to the same catalogue, and holds no formula", async () => {
  const { db } = await seeded([
    SAMPLE_FOLDER,
    csv(
      list2025(
        ["1", "one", "@al", "=1+1"],
        ["2", "two", "'Bo", "-2"],
        ["3", "one", "Cy", "Twin slug"],
      ),
    ),
    csv("idx,title,details,posted,url", `md5,Old,"+a \\"" b",Posted Apr 2020,${ted("two")}`),
    csv(
      "title,link,published,tags",
      'Elsewhere,https://video.example/1,2020-02-03,"[""a,b"",""TED""]"',
    ),
    csv("id,related_id,slug,viewedCount", "1,20,two,", "1,40,missing,5", "2,50,absent,"),
    csv("idx,url,watch_next_idx", `2,${ted("one")},x`),
    csv("idx,question,ans1,ans2,correct_ans", "1,=Q?,-1,None,-1"),
  ]);
  const original = await contents(db);
  const out = folder();
  const files = await exportCatalogue(original, out);

  const cells = files.flatMap((file) => parse(fs.readFileSync(file), { bom: true }).flat());
  expect(cells).toContain("'=1+1");
  expect(cells.filter((cell) => /^[=+\-@]/.test(cell))).toEqual([]);
  expect(await contents((await seeded([out])).db)).toEqual(original);
  expect((await seedFrom(db, [out])).talks).toMatchObject({ added: 0, changed: 0 });
});

test("an export does not overwrite a file of the user's own", async () => {
  const out = folder({ "questions.csv": "mine" });
  await expect(exportCatalogue({ talks: [], questions: [], waiting: [] }, out)).rejects.toThrow(
    /not an export/,
  );
  expect(fs.readdirSync(out)).toEqual(["questions.csv"]);
});
