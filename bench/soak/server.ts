import { type ChildProcessByStdio, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { TALKGRAPH, withoutSettings } from "../processes.js";

export interface Server {
  url: string;
  /** What it has logged at the level of an error, or printed besides its log. */
  complaints: string[];
  isRunning(): boolean;
  /** Gives the exit code. */
  stop(): Promise<number | null>;
}

/** Seeds a local database in `dataDir` and serves it on loopback. With no sources it has the sample. */
export async function startServer(
  dataDir: string,
  sources: string[],
  secret: string,
): Promise<Server> {
  const env = {
    ...withoutSettings(),
    NODE_ENV: "production",
    PORT: "0",
    TALKGRAPH_DATA_DIR: dataDir,
    TALKGRAPH_JWT_SECRET: secret,
    TALKGRAPH_LOG_LEVEL: "error",
    // Never reached, but counted towards.
    TALKGRAPH_RATE_LIMIT: "1000000",
  };
  const run = (...args: string[]): ChildProcessByStdio<null, null, Readable> =>
    spawn(process.execPath, [TALKGRAPH, ...args], { env, stdio: ["ignore", "ignore", "pipe"] });

  if (sources.length > 0) {
    const seed = run("seed", ...sources);
    seed.stderr.pipe(process.stderr);
    if ((await once(seed, "close"))[0] !== 0) throw new Error("The seed failed.");
  }

  const child = run("serve");
  const ended = once(child, "close");
  const complaints: string[] = [];
  const url = await new Promise<string>((resolve, reject) => {
    createInterface(child.stderr).on("line", (line) => {
      const address = /ready at (\S+)/.exec(line)?.[1];
      if (!address) return void complaints.push(line);
      console.log(line);
      resolve(address);
    });
    void ended.then(() => reject(new Error(`The server did not start: ${complaints.join("\n")}`)));
  });
  complaints.length = 0;
  return {
    url,
    complaints,
    isRunning: () => child.exitCode === null && child.signalCode === null,
    async stop() {
      child.kill("SIGTERM");
      await ended;
      // A server that crashed has left its mongod running, which the next command adopts and stops.
      if (child.exitCode !== 0) await once(run("seed", "--sample", "--dry-run"), "close");
      return child.exitCode;
    },
  };
}
