// Runs the web client in examples/web, and the API beside it unless one answers already.
// With --build it only type-checks and builds the client. Other arguments go to Vite.
import { spawn } from "node:child_process";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { install, ROOT, run } from "./steps.js";

const WEB = path.join(ROOT, "examples", "web");
const { HOST, PORT, TALKGRAPH_URL } = process.env;
const host = HOST?.includes(":") ? `[${HOST}]` : HOST || "127.0.0.1";
const url = TALKGRAPH_URL || `http://${host}:${PORT || 4000}/graphql`;

const children = [];
let stopping = false;

function stop() {
  stopping = true;
  for (const child of children) child.kill();
}

/**
 * Starts a Node program. When one of them ends, so do the others.
 * @param {string[]} args
 * @param {import("node:child_process").SpawnOptions} options
 */
function start(args, options) {
  const child = spawn(process.execPath, args, { stdio: "inherit", ...options });
  children.push(child);
  child.on("exit", (code) => {
    if (!stopping) process.exitCode = code ?? 1;
    stop();
  });
}

/** @returns {Promise<boolean>} */
const apiAnswers = () =>
  fetch(new URL("health", url), { signal: AbortSignal.timeout(2000) })
    .then((response) => response.json())
    .then(({ status }) => status === "ok")
    .catch(() => false);

async function develop() {
  run("npm run codegen", WEB);
  const startsApi = !TALKGRAPH_URL && !(await apiAnswers());
  if (startsApi) await import("./setup.js");
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, stop);
  if (startsApi) {
    start(["dist/src/cli/main.js", "serve"], { cwd: ROOT });
    while (!stopping && !(await apiAnswers())) await sleep(200);
  } else {
    console.error(`Using the API at ${url}`);
  }
  if (stopping) return;
  const vite = ["node_modules/vite/bin/vite.js", ...process.argv.slice(2)];
  start(vite, { cwd: WEB, env: { ...process.env, TALKGRAPH_URL: url } });
}

install(WEB, "Installing the web client's packages…");
if (process.argv.includes("--build")) {
  run("npm run build", WEB);
} else if (PORT === "0" && !TALKGRAPH_URL) {
  console.error("The client must know where the API is, so PORT cannot be 0.");
  process.exitCode = 2;
} else {
  await develop();
}
