import { pino } from "pino";
import { SAMPLE_FOLDER, seed } from "../../seed/seed.js";
import { readSources } from "../../seed/sources.js";
import type { RunningServer } from "../server/server.js";
import type { Database } from "../store/database.js";
import { isEmpty } from "../store/reads.js";
import { signInOptions } from "./secret.js";
import type { Settings } from "./settings.js";

/** Starts the server, after loading the sample into a local database that has no talks. */
export async function startWith(db: Database, settings: Settings): Promise<RunningServer> {
  // Loaded here, so that the other commands start without Apollo and Fastify.
  const { startServer } = await import("../server/server.js");
  if (!settings.mongodbUri && (await isEmpty(db))) {
    await seed(db, await readSources([SAMPLE_FOLDER]), { sample: true, onlyIfEmpty: true });
  }
  const log = pino({ level: settings.logLevel }, process.stderr);
  return startServer(db, { ...settings, signIn: signInOptions(settings), log });
}
