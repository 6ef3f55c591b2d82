import { SIGN_IN, signedIn, store } from "../support/api.js";
import { type Env, startServing } from "../support/commands.js";
import { connect } from "../../src/store/database.js";
import { talk } from "../support/talks.js";

/** Stores talks with these ids. The connection is closed again, since the database may be killed. */
export async function storeTalks(uri: string, ids: string[]) {
  const db = await connect(uri);
  await store(
    db,
    ids.map((id) => talk(id)),
  ).finally(() => db.close());
}

/** `talkgraph serve` in a process of its own, set up as in production. */
export async function startInstance(uri: string, env: Env = {}) {
  const server = await startServing({
    NODE_ENV: "production",
    MONGODB_URI: uri,
    TALKGRAPH_JWT_SECRET: SIGN_IN.secret,
    TALKGRAPH_RATE_LIMIT: "off",
    ...env,
  });
  // The limit only keeps a broken test from hanging.
  const get = (route: string) =>
    fetch(new URL(route, server.url), { signal: AbortSignal.timeout(60_000) });
  return {
    ...server,
    teacher: await signedIn(server.url, "teacher"),
    status: async (route: string) => (await get(route)).status,
    metrics: async () => (await get("/metrics")).text(),
  };
}

export type Instance = Awaited<ReturnType<typeof startInstance>>;

export const watch = (talkId: string) =>
  `talkWatch(input: { talkId: "${talkId}" }) { userErrors { code } }`;
export const rate = (talkId: string, rating: number) =>
  `talkRate(input: { talkId: "${talkId}", rating: ${rating} }) { userErrors { code } }`;
