import { Field, fieldsOf, type Postings, type Row, rowOf } from "./postings.js";
import type { Reading } from "./readings.js";

/** What a word is worth in a talk, by the fields that have it. */
function worth(fields: number, { titleSize }: Row): number {
  return (
    // A word says more about a short title than about a long one.
    (fields & Field.TITLE ? 4 + 2 / titleSize : 0) +
    (fields & Field.SPEAKER ? 5 : 0) +
    (fields & Field.TAGS ? 2.5 : 0) +
    (fields & Field.DESCRIPTION ? 1 : 0)
  );
}

/**
 * The talks that have a reading of every typed word, each with the mean worth of its best ones.
 * How rare a word is plays no part. That would make a talk's relevance depend on all other talks,
 * and any edit would then move the results under a client's cursor.
 */
export function matchAll(
  { rows, byWord }: Postings,
  typed: readonly string[],
  read: (word: string) => Reading[],
): Map<Row, number> {
  const wordsMatched = new Uint32Array(rows.length);
  const best = new Float64Array(rows.length);
  const totals = new Float64Array(rows.length);
  let left: number[] = [];

  for (const [done, typedWord] of typed.entries()) {
    left = [];
    for (const { word, quality } of read(typedWord)) {
      for (const posting of byWord.get(word)!) {
        const row = rowOf(posting);
        if (wordsMatched[row]! < done) continue;
        if (wordsMatched[row] === done) {
          wordsMatched[row] = done + 1;
          best[row] = 0;
          left.push(row);
        }
        best[row] = Math.max(best[row]!, quality * worth(fieldsOf(posting), rows[row]!));
      }
    }
    if (left.length === 0) break;
    for (const row of left) totals[row]! += best[row]!;
  }
  return new Map(left.map((row) => [rows[row]!, totals[row]! / typed.length]));
}
