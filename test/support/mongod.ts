import { expect } from "@jest/globals";
import { MongoClient } from "mongodb";
import { freePort, uriOf } from "../../src/store/local/process.js";
import { later } from "./cleanup.js";
import { launch } from "./commands.js";
import { eventually } from "./eventually.js";
import { folder } from "./files.js";

/** A mongod of the test's own. With no flags it is a standalone, with no change streams. */
export async function startMongod(flags: string[] = [], dbPath = folder(), port?: number) {
  port ??= (await freePort())!;
  const all = ["--dbpath", dbPath, "--port", String(port), "--bind_ip", "127.0.0.1", ...flags];
  const running = launch(process.env.TEST_MONGOD!, [...all, "--nounixsocket", "--quiet"]);
  // Nothing else ends one that is frozen, and a member of a replica set takes long over SIGINT.
  later(() => running.stop("SIGKILL"));
  const probe = await MongoClient.connect(uriOf(port), { minHeartbeatFrequencyMS: 50 });
  await probe.close();
  return { ...running, port, dbPath, uri: uriOf(port, "talkgraph") };
}

export const MEMBER = ["--replSet", "test", "--oplogSize", "50"];

/** A replica set of the test's own, which elects a new primary sooner than is usual. */
export async function startReplicaSet(size: number) {
  const members: Awaited<ReturnType<typeof startMongod>>[] = [];
  while (members.length < size) members.push(await startMongod(MEMBER));
  const hosts = members.map(({ port }) => `127.0.0.1:${port}`);
  const first = await MongoClient.connect(members[0].uri);
  later(() => first.close());
  const admin = first.db("admin");
  await admin.command({
    replSetInitiate: {
      _id: "test",
      members: hosts.map((host, _id) => ({ _id, host })),
      settings: { electionTimeoutMillis: 2000, heartbeatIntervalMillis: 250 },
    },
  });
  // A member has no vote, and cannot be elected, until it has caught up.
  await eventually(async () => {
    const hello = await admin.command({ hello: 1 });
    expect(hello).toMatchObject({ primary: expect.any(String), hosts: { length: size } });
  });
  await first.close();
  return { members, uri: `mongodb://${hosts.join(",")}/talkgraph?replicaSet=test` };
}
