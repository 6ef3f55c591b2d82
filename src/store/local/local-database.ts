import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { MongoError, type MongoClient } from "mongodb";
import lockfile from "proper-lockfile";
import { DEFAULT_DATABASE } from "../database.js";
import { type BinaryOptions, findMongod } from "./binary.js";
import { makeDataDir } from "./data-dir.js";
import { adoptOrStart, becomePrimary, filesIn, shutDown, uriOf } from "./process.js";

const USER_PREFIX = "talkgraph-user-";

export interface LocalDatabase {
  uri: string;
  /** Stops the mongod, unless another command still uses it. */
  release(): Promise<void>;
}

/**
 * A mongod on loopback for the data folder, shared by all commands that use that folder.
 *
 * Each command keeps a connection open under a name of its own, and the last to leave stops the
 * mongod. A killed command's connection closes with it, so nothing is left to clean up: the next
 * command adopts the mongod, and stops it in its turn.
 */
export async function useLocalDatabase(
  options: BinaryOptions & { dataDir: string },
): Promise<LocalDatabase> {
  const dataDir = makeDataDir(options.dataDir);
  fs.mkdirSync(filesIn(dataDir).db, { recursive: true });
  const name = USER_PREFIX + randomUUID();
  const { client, port } = await oneAtATime(dataDir, async () => {
    const mongod = await adoptOrStart(dataDir, name, () => findMongod(options));
    await becomePrimary(mongod.client, mongod.port).catch(async (error) => {
      await leave(mongod.client, name, dataDir);
      throw error;
    });
    return mongod;
  });
  return {
    uri: uriOf(port, DEFAULT_DATABASE),
    release: () => oneAtATime(dataDir, () => leave(client, name, dataDir)),
  };
}

async function leave(client: MongoClient, name: string, dataDir: string): Promise<void> {
  try {
    const others = await client
      .db("admin")
      .aggregate([
        { $currentOp: { allUsers: true, idleConnections: true } },
        { $match: { appName: { $regex: `^${USER_PREFIX}`, $ne: name } } },
        // A closed connection's heartbeat can linger in the list, but not its idle connection.
        { $match: { active: false } },
      ])
      .toArray();
    if (others.length === 0) await shutDown(client, dataDir);
  } catch (error) {
    // A mongod that is already gone needs no stopping.
    if (!(error instanceof MongoError)) throw error;
  } finally {
    await client.close();
  }
}

async function oneAtATime<T>(dataDir: string, work: () => Promise<T>): Promise<T> {
  const unlock = await lockfile.lock(dataDir, {
    lockfilePath: path.join(dataDir, "start.lock"),
    stale: 5000,
    retries: { retries: 6000, factor: 1, minTimeout: 100 },
  });
  try {
    return await work();
  } finally {
    await unlock();
  }
}
