import fs from "node:fs";
import path from "node:path";
import { Failure, messageOf } from "../../domain/failure.js";

/** Makes the data folder, hidden from git, and returns its real path. */
export function makeDataDir(dataDir: string): string {
  try {
    const isNew = fs.mkdirSync(dataDir, { recursive: true }) !== undefined;
    if (isNew) fs.writeFileSync(path.join(dataDir, ".gitignore"), "*\n");
    return fs.realpathSync(dataDir);
  } catch (error) {
    throw new Failure(`Cannot use the data folder (${messageOf(error)}). Set TALKGRAPH_DATA_DIR.`);
  }
}
