import type { FileReport, Note, SeedReport } from "../../seed/report.js";
import { groupBy } from "../domain/collections.js";
import { count } from "./terminal.js";

const MAX_REASONS = 10;
const MAX_LINES = 5;

/** Notes with the same reason share a line. */
function formatNotes(label: string, notes: readonly Note[]): string[] {
  const groups = [
    ...groupBy(notes, ({ column, reason }) => (column ? `, column ${column}` : "") + `: ${reason}`),
  ];
  const lines = groups.slice(0, MAX_REASONS).map(([reason, same]) => {
    const shown = same.slice(0, MAX_LINES).map(({ line }) => line);
    const more = same.length > MAX_LINES ? ` and ${count(same.length - MAX_LINES)} more` : "";
    return `  ${label}, ${same.length > 1 ? "lines" : "line"} ${shown.join(", ")}${more}${reason}`;
  });
  const rest = groups.slice(MAX_REASONS).flatMap(([, same]) => same).length;
  return rest > 0 ? [...lines, `  ${label}: ${count(rest)} more; --json lists them all`] : lines;
}

function formatFile(file: FileReport): string[] {
  const outcomes = (["used", "duplicate", "rejected", "waiting"] as const).map(
    (outcome) => `${count(file[outcome])} ${outcome}`,
  );
  const ignored = file.ignoredColumns.join(", ");
  return [
    `${file.file} (${file.kind}${file.encoding === "utf-8" ? "" : `, ${file.encoding}`})`,
    `  ${count(file.read)} read = ${outcomes.join(" + ")}`,
    ...(ignored ? [`  columns not used: ${ignored}`] : []),
    ...formatNotes("rejected", file.rejectedRows),
    ...formatNotes("waiting", file.waitingRows),
    ...formatNotes("warning", file.warnings),
  ];
}

const ENDINGS = {
  written: [],
  "dry-run": ["This was a dry run. Nothing was written."],
  refused: ["Rows were rejected and --strict is set. Nothing was written."],
};

export function formatReport(report: SeedReport): string {
  const { files, skipped, talks, talksWithAudio, outcome } = report;
  const changes = (["added", "changed", "unchanged", "removed"] as const).map(
    (change) => `${count(talks[change])} ${change}`,
  );
  return [
    ...files.flatMap(formatFile),
    ...skipped.map(({ file, reason }) => `Skipped ${file}: ${reason}.`),
    `Talks: ${changes.join(", ")}; ${count(talks.total)} in all.`,
    `Talks with audio: ${count(talksWithAudio)}.`,
    ...ENDINGS[outcome],
  ].join("\n");
}
