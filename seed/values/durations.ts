import { MAX_DURATION_HOURS } from "../../src/domain/bounds.js";
import { wholeDigits } from "./numbers.js";
import type { Parser } from "./reading.js";

const CLOCK = /^(?:(\d+):(?=[0-5]?\d:))?(\d+):([0-5]\d)(?:[.,]\d+)?$/;
const NUMBER = String.raw`(\d+(?:[.,]\d{1,2})?)`;
const UNITS = new RegExp(
  `^(?:PT)?(?=\\d)(?:${NUMBER} ?(?:h|hrs?|hours?)[ ,.]*)?(?:${NUMBER} ?(?:m|mins?|minutes?|')[ ,.]*)?` +
    `(?:${NUMBER} ?(?:s|secs?|seconds?|"|'')\\.?)?$`,
  "i",
);

/** Hours, minutes and seconds. A bare number is seconds. */
function partsOf(cell: string): number[] | null {
  const seconds = wholeDigits(cell);
  if (seconds !== null) return [0, 0, Number(seconds)];
  const parts = CLOCK.exec(cell.replace(/^0 days /, "")) ?? UNITS.exec(cell);
  return parts?.slice(1).map((part = "0") => Number(part.replace(",", "."))) ?? null;
}

/**
 * A spreadsheet takes "11:45" for a time of day and saves it as "11:45:00". The column shows it:
 * most such values end in ":00" and would be longer than any talk.
 */
function gainedSeconds(column: readonly string[]): boolean {
  const clocks = column.filter((cell) => /^\d+:\d\d:\d\d$/.test(cell));
  const long = clocks.filter((cell) => cell.endsWith(":00") && parseInt(cell) >= 3);
  return long.length > clocks.length / 2;
}

/** A parser of seconds for the cells of this column. */
export function durationParser(column: readonly string[]): Parser<number> {
  const shifted = gainedSeconds(column);
  return (cell) => {
    const mended = shifted ? cell.replace(/^(\d+:\d\d):00$/, "$1") : cell;
    const [hours, minutes = 0, seconds = 0] = partsOf(mended) ?? [];
    if (hours === undefined) return { problem: "is not a duration such as 707, 11:47 or 1h 9m" };
    const value = Math.round(hours * 3600 + minutes * 60 + seconds);
    if (value > MAX_DURATION_HOURS * 3600)
      return { problem: `is longer than ${MAX_DURATION_HOURS} hours` };
    if (value === 0) return {};
    return mended === cell ? { value } : { value, problem: "was read as minutes and seconds" };
  };
}
