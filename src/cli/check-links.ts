import { Command } from "commander";
import { checkLinks, type LinkNote, type LinkReport } from "../../seed/check-links.js";
import { WebClient } from "../../seed/web/client.js";
import { runOnDatabase } from "./run.js";
import { readSettings } from "./settings.js";
import { count, progress, say } from "./terminal.js";

const MAX_NOTES = 10;
const SKIPPED = {
  sample: "in the sample",
  notAllowed: "on hosts outside TALKGRAPH_ALLOWED_HOSTS",
  doneBeforeInterruption: "checked before this run was interrupted",
};

function formatNotes(label: string, notes: readonly LinkNote[]): string[] {
  const lines = notes
    .slice(0, MAX_NOTES)
    .map(({ talkId, url, reason }) => `  ${label}, talk ${talkId}, ${url}: ${reason}`);
  const rest = notes.length - MAX_NOTES;
  return rest > 0 ? [...lines, `  ${label}: ${count(rest)} more; --json lists them all`] : lines;
}

function format({
  checked,
  working,
  gone,
  inconclusive,
  moved,
  skipped,
  dead,
}: LinkReport): string {
  const reasons = Object.keys(SKIPPED) as (keyof typeof SKIPPED)[];
  return [
    `${count(checked)} checked = ${count(working)} working + ${count(gone.length)} gone + ${count(inconclusive.length)} inconclusive`,
    ...formatNotes("gone", gone),
    ...formatNotes("inconclusive", inconclusive),
    ...formatNotes("moved", moved),
    ...reasons
      .filter((reason) => skipped[reason] > 0)
      .map((reason) => `Skipped ${count(skipped[reason])} ${SKIPPED[reason]}.`),
    `Dead talks: ${count(dead)}.`,
  ].join("\n");
}

async function run({ json }: { json?: true }): Promise<void> {
  const settings = readSettings();
  const web = new WebClient(settings.web);
  const onWait = (): void => say("Waiting for another link check to finish…");
  await runOnDatabase(settings, async (db, signal) => {
    const report = await checkLinks(db, { web, signal, onWait, onProgress: progress });
    progress("");
    console.log(json ? JSON.stringify(report, null, 2) : format(report));
  });
}

export const checkLinksCommand = new Command("check-links")
  .description("record whether each talk's page is still there")
  .option("--json", "print the whole report as JSON")
  .addHelpText("after", "\nExample:\n  talkgraph check-links")
  .action(run);
