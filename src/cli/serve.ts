import { once } from "node:events";
import { Command } from "commander";
import { pino } from "pino";
import { SAMPLE_FOLDER, seed } from "../../seed/seed.js";
import { readSources } from "../../seed/sources.js";
import type { Catalogue } from "../domain/catalogue/catalogue.js";
import { isEmpty } from "../store/reads.js";
import { runOnDatabase } from "./run.js";
import { signInOptions } from "./secret.js";
import { readSettings } from "./settings.js";
import { count, say } from "./terminal.js";

function describe(catalogue: Catalogue): string {
  const talks = [...catalogue.talks.values()];
  const seedCommand =
    process.env.npm_lifecycle_event === "start" ? "npm run seed --" : "talkgraph seed";
  const realTalks = `Load the real ones with: ${seedCommand} --download`;
  if (talks.length === 0) return `The database has no talks. ${realTalks}`;
  if (talks.every((talk) => talk.sample)) {
    return `Serving ${count(talks.length)} invented sample talks. ${realTalks}`;
  }
  return `Serving ${count(talks.length)} talks.`;
}

async function serve(): Promise<void> {
  const settings = readSettings();
  const signIn = signInOptions(settings);
  const { startServer } = await import("../server/server.js");
  await runOnDatabase(settings, async (db, signal) => {
    if (!settings.mongodbUri && (await isEmpty(db))) {
      await seed(db, await readSources([SAMPLE_FOLDER]), { sample: true, onlyIfEmpty: true });
    }
    const server = await startServer(db, {
      ...settings,
      signIn,
      log: pino({ level: settings.logLevel }, process.stderr),
    });
    try {
      say(`talkgraph is ready at ${server.url} (open it in a browser for Apollo Sandbox)`);
      say(describe(await server.live.current()));
      if (!signal.aborted) await once(signal, "abort");
    } finally {
      await server.close();
    }
  });
}

export const serveCommand = new Command("serve")
  .description("serve the API at /graphql, with /health and /metrics")
  .addHelpText("after", "\nExample:\n  PORT=4001 talkgraph serve")
  .action(serve);
