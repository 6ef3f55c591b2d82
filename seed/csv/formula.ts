// A spreadsheet runs a cell that starts with one of = + - @, and shows one that starts with an
// apostrophe as text. Text that starts with an apostrophe gets a second, so that reading is exact.

export function escapeFormula(cell: string): string {
  return /^[=+\-@＝＋－＠'\t\r]/.test(cell) ? `'${cell}` : cell;
}

export function unescapeFormula(cell: string): string {
  return cell.startsWith("'") ? cell.slice(1) : cell;
}
