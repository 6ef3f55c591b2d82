import type { SeedReport } from "../seed/report.js";
import { checkSources, SAMPLE_FOLDER, seed } from "../seed/seed.js";
import { readSources } from "../seed/sources.js";
import { tokenFor } from "./cli/secret.js";
import { readSettings } from "./cli/settings.js";
import { startWith } from "./cli/start.js";
import { say } from "./cli/terminal.js";
import type { Role } from "./domain/personal.js";
import { withDatabase } from "./store/open.js";

export type { SeedReport };

export interface TalkgraphOptions {
  /** By default any free port. */
  port?: number;
  /** Without one, a local MongoDB is started in `dataDir`, and gets the sample if it is empty. */
  mongodbUri?: string;
  /** By default .talkgraph in the working folder. */
  dataDir?: string;
  /** Any other setting, by its name in the environment. The environment itself is not read. */
  settings?: Record<string, string | undefined>;
}

export interface Talkgraph {
  /** The GraphQL endpoint. */
  url: string;
  /** Merges folders or files of CSV, or with none the sample. Queries see them once it returns. */
  seed(
    paths?: string[],
    flags?: { prune?: boolean; dryRun?: boolean; strict?: boolean },
  ): Promise<SeedReport>;
  /** A bearer token that this server accepts. */
  token(user: string, role?: "viewer" | "teacher" | "editor"): Promise<string>;
  /** Stops the server, and the local MongoDB if nothing else uses it. */
  close(): Promise<void>;
}

/** Starts a server in this process, such as for an app's own tests. */
export function startTalkgraph(options: TalkgraphOptions = {}): Promise<Talkgraph> {
  return new Promise((resolve, reject) => {
    const settings = readSettings({
      MONGODB_URI: options.mongodbUri,
      TALKGRAPH_DATA_DIR: options.dataDir,
      PORT: String(options.port ?? 0),
      TALKGRAPH_LOG_LEVEL: "warn",
      ...options.settings,
    });
    const stopped = withDatabase({ ...settings, say }, async (db) => {
      const server = await startWith(db, settings);
      await new Promise<void>((stop) =>
        resolve({
          url: server.url,
          async seed(paths, flags = {}) {
            const sources = await readSources(paths ?? [SAMPLE_FOLDER]);
            checkSources(sources, flags);
            const report = await seed(db, sources, { ...flags, sample: !paths });
            await server.live.latest();
            return report;
          },
          token: (id, role = "viewer") =>
            tokenFor({ id, role: role.toUpperCase() as Role }, settings, "1d"),
          close() {
            stop();
            return stopped;
          },
        }),
      );
      await server.close();
    });
    stopped.catch(reject);
  });
}
