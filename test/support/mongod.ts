import { MongoClient } from "mongodb";
import { freePort, uriOf } from "../../src/store/local/process.js";
import { launch } from "./commands.js";
import { folder } from "./files.js";

/** A mongod of the test's own. With no flags it is a standalone, with no change streams. */
export async function startMongod(flags: string[] = [], dbPath = folder(), port?: number) {
  port ??= (await freePort())!;
  const all = ["--dbpath", dbPath, "--port", String(port), "--bind_ip", "127.0.0.1", ...flags];
  const running = launch(process.env.TEST_MONGOD!, [...all, "--nounixsocket", "--quiet"]);
  const probe = await MongoClient.connect(uriOf(port), { minHeartbeatFrequencyMS: 50 });
  await probe.close();
  return { ...running, port, dbPath, uri: uriOf(port, "talkgraph") };
}
