import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect } from "@jest/globals";
import { later } from "./cleanup.js";
import { client } from "./client.js";
import { eventually } from "./eventually.js";
import { folder } from "./files.js";

export const ROOT = path.join(import.meta.dirname, "..", "..");
export type Env = Record<string, string>;

/** Starts a program in a process group of its own, as a terminal does, with none of our settings. */
export function launch(program: string, args: string[], env: Env = {}, cwd = ROOT) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(TALKGRAPH_|MONGODB_URI$|HOST$|NODE_ENV$|INIT_CWD$|npm_(?!config))/.test(name),
  );
  const base = {
    PORT: "0",
    TALKGRAPH_DATA_DIR: folder(),
    TALKGRAPH_MONGOD: process.env.TEST_MONGOD,
  };
  const child = spawn(program, args, {
    cwd,
    env: { ...Object.fromEntries(inherited), ...base, ...env },
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  let running = true;
  const done = new Promise<{ code: number | null } & typeof output>((resolve) =>
    child.on("close", (code) => {
      running = false;
      resolve({ code, ...output });
    }),
  );
  function stop(signal: NodeJS.Signals = "SIGINT") {
    try {
      if (running) process.kill(-child.pid!, signal);
    } catch {
      // It ended by itself just now.
    }
    return done;
  }
  later(() => stop());
  return { output, done, stop };
}

export const launchCommand = (args: string[], env: Env) =>
  launch(process.execPath, ["dist/src/cli/main.js", ...args], env);

export const talkgraph = (args: string[], env: Env = {}) => launchCommand(args, env).done;

/** Waits for a server to print its address. */
export async function whenReady(server: ReturnType<typeof launch>) {
  const url = await eventually(() => {
    expect(server.output.stderr).toMatch(/ready at http[^]*talks/);
    return /ready at (\S+)/.exec(server.output.stderr)![1];
  });
  return { ...server, ...client(url) };
}

export const startServing = (env: Env) => whenReady(launchCommand(["serve"], env));

/** The process id of the mongod that holds a data folder. */
export const mongodPid = (dataDir: string) =>
  Number(fs.readFileSync(path.join(dataDir, "db", "mongod.lock"), "utf8"));

/** The port that the mongod of a data folder last had. */
export const mongodPort = (dataDir: string) =>
  Number(fs.readFileSync(path.join(dataDir, "mongod.port"), "utf8"));

/** A process that has ended but is not yet reaped counts as gone. */
export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return !fs.existsSync("/proc") || !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}
