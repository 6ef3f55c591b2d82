import { MAX_ROW_LENGTH } from "../limits.js";
import { parseRow, parseRows, type RawRow } from "./rows.js";

const DELIMITERS = [",", ";", "\t", "|"];
/** How far down the header may be, under a title and notes. */
const MAX_LINES_ABOVE_HEADER = 30;
/** Noncharacters, which stand in for escaped characters while a file is parsed. */
const [QUOTE, BACKSLASH] = ["\ufdd0", "\ufdd1"];

export interface Table {
  header: string[];
  /** Blank rows are left out. */
  rows: RawRow[];
}

/** A table pasted from a chat can end in a code fence. */
const isBlank = ({ cells }: RawRow): boolean =>
  !!cells && cells.every((cell, at) => !cell.trim() || (at === 0 && cell === "```"));

/** Reads the table under the first line that `isHeader` accepts, whatever its delimiter. */
export function readTable(text: string, isHeader: (cells: string[]) => boolean): Table | null {
  let start = 0;
  for (let line = 1; line <= MAX_LINES_ABOVE_HEADER && start < text.length; line++) {
    const end = text.indexOf("\n", start);
    const candidate = text.slice(start, end < 0 ? undefined : end);
    start += candidate.length + 1;
    if (candidate.length > MAX_ROW_LENGTH) continue;
    for (const delimiter of DELIMITERS) {
      const header = parseRow(candidate, delimiter, { relax_quotes: true });
      if (!header || !isHeader(header)) continue;
      const rows = readBody(text.slice(start), line + 1, delimiter, header.length);
      return { header, rows: rows.filter((row) => !isBlank(row)) };
    }
  }
  return null;
}

/** A backslash before a quote is an escape if the file reads better that way, and else is text. */
function readBody(body: string, line: number, delimiter: string, width: number): RawRow[] {
  const faults = (rows: RawRow[]): number => rows.filter((row) => row.problem).length;
  const standard = parseRows(body, line, delimiter, width);
  if (!body.includes('\\"') || faults(standard) === 0) return standard;

  const masked = body.replace(/\\(["\\])/g, (_, escaped) => (escaped === '"' ? QUOTE : BACKSLASH));
  const escaped = parseRows(masked, line, delimiter, width);
  if (faults(escaped) >= faults(standard)) return standard;
  const unmask = (cell: string): string => cell.replaceAll(QUOTE, '"').replaceAll(BACKSLASH, "\\");
  return escaped.map((row) => ({ ...row, cells: row.cells?.map(unmask) ?? null }));
}
