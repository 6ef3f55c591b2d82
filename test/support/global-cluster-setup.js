import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { MongoClient } from "mongodb";
import { readSettings } from "../../dist/src/cli/settings.js";
import { findMongod } from "../../dist/src/store/local/binary.js";
import { freePort, uriOf } from "../../dist/src/store/local/process.js";

/** Starts a config server, two shards and a mongos on loopback, for all test files to share. */
export default async function setUp() {
  const mongod = await findMongod({ ...readSettings(), say: console.error });
  const mongos = path.join(path.dirname(mongod), "mongos");
  if (!fs.existsSync(mongos)) {
    throw new Error(
      `There is no ${mongos}. Set TALKGRAPH_MONGOD to a mongod that has one beside it.`,
    );
  }
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "talkgraph-cluster-"));
  const children = [];
  const killAll = () => children.forEach(({ child }) => child.kill("SIGKILL"));
  process.on("exit", killAll);
  globalThis.stopTestDatabase = async () => {
    killAll();
    await Promise.all(children.map(({ ended }) => ended));
    fs.rmSync(scratch, { recursive: true, force: true });
  };

  async function start(program, flags) {
    const port = await freePort();
    const all = [...flags, "--port", String(port), "--bind_ip", "127.0.0.1", "--nounixsocket"];
    const child = spawn(program, all, { stdio: "ignore" });
    children.push({ child, ended: once(child, "exit") });
    await tell(port, { ping: 1 });
    return port;
  }

  async function startReplicaSet(name, role) {
    const dbPath = fs.mkdtempSync(path.join(scratch, name));
    const port = await start(mongod, [
      role,
      "--replSet",
      name,
      "--dbpath",
      dbPath,
      "--oplogSize",
      "100",
    ]);
    const host = `127.0.0.1:${port}`;
    await tell(port, { replSetInitiate: { _id: name, members: [{ _id: 0, host }] } });
    return `${name}/${host}`;
  }

  try {
    const config = await startReplicaSet("config", "--configsvr");
    const shards = [
      await startReplicaSet("a", "--shardsvr"),
      await startReplicaSet("b", "--shardsvr"),
    ];
    const router = await start(mongos, ["--configdb", config]);
    for (const shard of shards) await tell(router, { addShard: shard });
    process.env.TEST_MONGODB_URI = uriOf(router, "talkgraph");
    process.env.TEST_MONGOD = mongod;
    process.env.TEST_SCRATCH = scratch;
  } catch (error) {
    await globalThis.stopTestDatabase();
    throw error;
  }
}

async function tell(port, command) {
  const options = { minHeartbeatFrequencyMS: 50, serverSelectionTimeoutMS: 90_000 };
  const client = new MongoClient(uriOf(port), options);
  try {
    await client.db("admin").command(command);
  } finally {
    await client.close();
  }
}
