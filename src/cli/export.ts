import { Command } from "commander";
import { exportCatalogue } from "../../seed/export.js";
import { prepare } from "../store/format.js";
import { withLease } from "../store/lease.js";
import { readState } from "../store/reads.js";
import { runOnDatabase } from "./run.js";
import { readSettings } from "./settings.js";
import { count, say } from "./terminal.js";

async function run(folder: string): Promise<void> {
  const state = await runOnDatabase(readSettings(), async (db, signal) => {
    await prepare(db);
    return withLease(db, () => readState(db), { signal });
  });
  const files = await exportCatalogue(state, folder);
  say(`Wrote ${count(state.talks.length)} talks to ${files.join(", ")}`);
}

export const exportCommand = new Command("export")
  .description("write the catalogue as CSV files that seed back to the same catalogue")
  .argument("[folder]", "where to write", "talkgraph-export")
  .addHelpText("after", "\nExample:\n  talkgraph export backup")
  .action(run);
