// Installs and builds whatever is missing or out of date, so that `npm start`, `npm run seed` and
// `npm test` work on a fresh clone. It needs nothing but Node, and prints to stderr only.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

const SOURCES = ["src", "resolvers", "loaders", "seed", "bench"];
const BUILD_SETTINGS = ["schema.graphql", "codegen.json", "tsconfig.json", "package-lock.json"];
const GENERATED = path.join("resolvers", "generated.ts");

process.chdir(path.join(import.meta.dirname, ".."));

/** @param {string} command */
function run(command) {
  const { status, stdout, stderr } = spawnSync(command, { shell: true, encoding: "utf8" });
  if (status !== 0) {
    console.error(`${stdout}${stderr}Set-up stopped: "${command}" failed.`);
    process.exit(1);
  }
}

/** @param {string} file */
const modified = (file) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** @returns {string} a hash of everything that the build reads */
function fingerprint() {
  const sources = SOURCES.flatMap((folder) =>
    fs.readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name)),
  ).filter((file) => file.endsWith(".ts") && file !== GENERATED);
  const hash = createHash("sha1");
  for (const file of [...sources.sort(), ...BUILD_SETTINGS]) {
    hash.update(file).update(fs.readFileSync(file));
  }
  return hash.digest("hex");
}

const installed = modified("node_modules/.package-lock.json") >= modified("package-lock.json");
if (!installed || !fs.existsSync("node_modules/typescript")) {
  console.error("Installing packages…");
  run("npm ci --include=dev --no-audit --no-fund --loglevel=error");
}

const stamp = "dist/.fingerprint";
const current = fingerprint();
const built = fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === current;
if (!built || !fs.existsSync(GENERATED) || process.argv.includes("--force")) {
  console.error("Building…");
  fs.rmSync("dist", { recursive: true, force: true });
  run("npx --no -- graphql-codegen --config codegen.json");
  run("npx --no -- tsc");
  fs.chmodSync("dist/src/cli/main.js", 0o755);
  fs.writeFileSync(stamp, current);
}
