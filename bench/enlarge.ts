import fs from "node:fs";
import path from "node:path";
import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";

const IDS = /^(?:id|idx|internalId|related_id|watch_next_idx)$/;
const NAMES = /^(?:title|speakers|main_speaker|author|presenterDisplayName)$/;

function renamed(column: string, cell: string, copy: number): string {
  if (copy === 0 || !cell) return cell;
  if (IDS.test(column)) return `${cell}x${copy}`;
  if (NAMES.test(column)) return `${cell} No${copy}`;
  return column === "slug" || cell.includes("ted.com/talks/") ? `${cell}_no${copy}` : cell;
}

/** Writes the folders again with every talk repeated under new ids, slugs, titles and speakers. */
export function enlarge(folders: readonly string[], times: number, into: string): string[] {
  return folders.map((folder) => {
    const copyFolder = path.join(into, path.basename(folder));
    fs.mkdirSync(copyFolder, { recursive: true });
    for (const name of fs.readdirSync(folder)) {
      const [header = [], ...rows] = parse(fs.readFileSync(path.join(folder, name)), { bom: true });
      const file = path.join(copyFolder, name);
      fs.writeFileSync(file, stringify([header]));
      for (let copy = 0; copy < times; copy++) {
        const copies = rows.map((row) => row.map((cell, at) => renamed(header[at]!, cell, copy)));
        fs.appendFileSync(file, stringify(copies));
      }
    }
    return copyFolder;
  });
}
