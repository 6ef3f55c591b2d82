// Installs the package in empty folders, from a tarball and from a git URL, and uses it as a user would.
import assert from "node:assert";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";

const root = path.join(import.meta.dirname, "..");
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "talkgraph-package-"));
const env = { ...process.env, PORT: "0", MONGODB_URI: "", TALKGRAPH_DATA_DIR: "" };
const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, env, encoding: "utf8" });

const QUERY = JSON.stringify({ query: "{ talks(first: 1) { nodes { watchNext { id } } } }" });
const FROM_CODE = `
  import assert from "node:assert";
  import { startTalkgraph } from "talkgraph";
  assert(import.meta.resolve("talkgraph/schema.graphql"));
  const server = await startTalkgraph();
  assert.equal((await server.seed()).talks.unchanged, 60);
  assert(await server.token("ada", "teacher"));
  await server.close();`;

async function serveAndQuery(cwd) {
  const server = spawn("npx", ["--no", "talkgraph", "serve"], { cwd, env, detached: true });
  const closed = once(server, "close");
  try {
    const url = await new Promise((resolve, reject) => {
      let log = "";
      server.stderr.on("data", (chunk) => {
        const address = /ready at (\S+) /.exec((log += chunk))?.[1];
        if (address) resolve(address);
      });
      closed.then(() => reject(new Error(log)));
    });
    const headers = { "content-type": "application/json" };
    const { data } = await (await fetch(url, { method: "POST", headers, body: QUERY })).json();
    assert.equal(data.talks.nodes[0].watchNext.length, 6);
    const explorer = await (await fetch(new URL("/graphiql", url))).text();
    const assets = [...explorer.matchAll(/(?:src|href)="([^"]*explorer\/[^"]+)"/g)].map(
      ([, asset]) => asset,
    );
    assert(assets.length > 0);
    for (const asset of assets)
      assert((await (await fetch(new URL(asset, url))).blob()).size > 500, asset);
  } finally {
    if (server.exitCode === null) process.kill(-server.pid, "SIGINT");
    await closed;
  }
}

try {
  run(root, "npm", "pack", "--loglevel=error", "--pack-destination", scratch);
  const tarball = path.join(scratch, fs.readdirSync(scratch)[0]);
  for (const source of [tarball, `git+${pathToFileURL(root)}`]) {
    const app = fs.mkdtempSync(path.join(scratch, "app-"));
    fs.writeFileSync(path.join(app, "package.json"), "{}");
    run(app, "npm", "install", "--loglevel=error", "--no-audit", "--no-fund", source);
    await serveAndQuery(app);
    run(app, process.execPath, "--input-type=module", "-e", FROM_CODE);
    console.log(
      `The package works when installed from ${source === tarball ? "a tarball" : "git"}.`,
    );
  }
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
