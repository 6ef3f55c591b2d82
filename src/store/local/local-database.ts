import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { MongoError, type MongoClient, MongoNetworkTimeoutError } from "mongodb";
import { DEFAULT_DATABASE } from "../database.js";
import { type BinaryOptions, findMongod } from "./binary.js";
import { makeDataDir } from "./data-dir.js";
import { withLock } from "./lock.js";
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
  const lock = path.join(dataDir, "start.lock");
  async function join(): ReturnType<typeof adoptOrStart> {
    const mongod = await adoptOrStart(dataDir, name, () => findMongod(options));
    await becomePrimary(mongod.client, mongod.port).catch(async (error) => {
      await leave(mongod.client, name, dataDir);
      throw error;
    });
    return mongod;
  }
  const { client, port } = await withLock(lock, join, options.signal);

  let mayWarn = true;
  client.on("serverHeartbeatFailed", ({ failure }) => {
    // A time-out can as well mean that this process was busy, or that the machine slept.
    if (!mayWarn || failure instanceof MongoNetworkTimeoutError) return;
    mayWarn = false;
    options.say(
      `The local MongoDB has stopped (its log is ${filesIn(dataDir).log}). Stop talkgraph and start it again; the data is kept.`,
    );
  });
  return {
    uri: uriOf(port, DEFAULT_DATABASE),
    release() {
      mayWarn = false;
      return withLock(lock, () => leave(client, name, dataDir));
    },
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
