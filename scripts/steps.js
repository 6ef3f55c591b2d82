// What the set-up scripts share. They work from the checkout's root, and print to stderr only.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

export const ROOT = path.join(import.meta.dirname, "..");

/**
 * Runs a command quietly. If it fails, shows its output and exits.
 * @param {string} command
 * @param {string} [cwd]
 */
export function run(command, cwd = ROOT) {
  const { status, stdout, stderr } = spawnSync(command, { cwd, shell: true, encoding: "utf8" });
  if (status !== 0) {
    console.error(`${stdout}${stderr}Set-up stopped: "${command}" failed.`);
    process.exit(1);
  }
}

/**
 * Installs a folder's packages, unless that has been done since its lock file changed.
 * @param {string} folder
 * @param {string} message
 */
export function install(folder, message) {
  /** @param {string} file */
  const modified = (file) =>
    fs.statSync(path.join(folder, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const current = modified("node_modules/.package-lock.json") >= modified("package-lock.json");
  // An install without dev dependencies cannot build.
  if (current && modified("node_modules/typescript")) return;
  console.error(message);
  run("npm ci --include=dev --no-audit --no-fund --loglevel=error", folder);
}
