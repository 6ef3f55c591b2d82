import { expect, test } from "@jest/globals";
import { eventually } from "../support/eventually.js";
import { MEMBER, startMongod, startReplicaSet } from "../support/mongod.js";
import { type Instance, rate, startInstance, storeTalks, watch } from "./serving.js";

const RATING = '{ talk(id: "b") { averageRating } }';

async function start() {
  const { members, uri } = await startReplicaSet(1);
  await storeTalks(uri, ["a", "b"]);
  const api = await startInstance(uri);
  expect(await api.query(RATING)).toEqual({ talk: { averageRating: null } });
  return { mongod: members[0], api };
}

async function expectOutage(api: Instance) {
  const needy = ["{ viewer { history { totalCount } } }", `mutation { ${watch("a")} }`];
  const [health, live, ...answers] = await Promise.all([
    api.status("/health"),
    api.status("/live"),
    ...[...needy, `mutation { ${rate("a", 1)} }`].map((query) => api.teacher.request(query)),
  ]);
  expect({ health, live }).toEqual({ health: 503, live: 200 });
  // By now nothing vouches for the cached answer either.
  for (const answer of [...answers, await api.request(RATING)]) {
    expect(answer.errors).toMatchObject([{ extensions: { code: "SERVICE_UNAVAILABLE" } }]);
    expect(JSON.stringify(answer)).not.toMatch(/127\.0\.0\.1|mongodb:|stack|\.js/);
  }
}

async function expectService(api: Instance) {
  await eventually(async () => expect(await api.status("/health")).toBe(200));
  expect(await api.teacher.mutate(watch("b"))).toEqual({ userErrors: [] });
  expect(await api.teacher.mutate(rate("b", 4))).toEqual({ userErrors: [] });
  expect(await api.query(RATING)).toEqual({ talk: { averageRating: 4 } });
  await eventually(async () =>
    expect(await api.metrics()).toMatch(/^talkgraph_change_stream_up 1/m),
  );
  expect((await api.stop("SIGTERM")).code).toBe(0);
}

test("while MongoDB is stopped requests fail clearly, and service resumes by itself", async () => {
  const { mongod, api } = await start();
  await mongod.stop("SIGKILL");
  await expectOutage(api);
  await startMongod(MEMBER, mongod.dbPath, mongod.port);
  await expectService(api);
});

test("while MongoDB is frozen requests fail clearly, and service resumes by itself", async () => {
  const { mongod, api } = await start();
  void mongod.stop("SIGSTOP");
  await expectOutage(api);
  void mongod.stop("SIGCONT");
  await expectService(api);
});
