import type { AddressInfo } from "node:net";
import fastifyApollo from "@as-integrations/fastify";
import cors from "@fastify/cors";
import Fastify from "fastify";
import type { Logger } from "pino";
import { Failure, messageOf } from "../domain/failure.js";
import { type Database, isReachable } from "../store/database.js";
import { prepare } from "../store/format.js";
import { LiveCatalogue } from "../store/live-catalogue.js";
import { createApollo } from "./apollo.js";
import { contextFactory } from "./context.js";
import { addExplorer } from "./explorer.js";
import { addMetrics } from "./metrics.js";
import { addPodcastFeed } from "./podcast.js";
import type { SignInOptions } from "./sign-in.js";

/** Apps under development on this machine, and Sandbox on Apollo's own site. */
const ORIGINS = [
  /^https?:\/\/(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/,
  "https://studio.apollographql.com",
];
/** How long requests under way may take to finish when the server stops. */
const DRAIN_MS = 5000;

export interface ServerOptions {
  host: string;
  port: number;
  log: Logger;
  signIn: SignInOptions;
}

export interface RunningServer {
  /** The address of the GraphQL endpoint. */
  url: string;
  live: LiveCatalogue;
  close(): Promise<void>;
}

export async function startServer(db: Database, options: ServerOptions): Promise<RunningServer> {
  const { host, port, log } = options;
  await prepare(db);
  const live = await LiveCatalogue.open(db, log);
  const { secret, jwksUrl } = options.signIn;
  if (!secret && !jwksUrl) {
    log.warn("Sign-in is off. Set TALKGRAPH_JWT_SECRET or TALKGRAPH_JWKS_URL to turn it on.");
  } else if (secret && secret.length < 32) {
    log.warn("TALKGRAPH_JWT_SECRET is short enough to guess. Use 32 random characters or more.");
  }
  const contextFor = contextFactory(db, live, options.signIn);
  const apollo = createApollo(log);
  await apollo.start();

  const app = Fastify();
  addMetrics(app);
  await app.register(cors, { origin: ORIGINS });
  await app.register(fastifyApollo(apollo), {
    method: ["GET", "POST"],
    context: (request) => contextFor(request.headers.authorization),
  });
  const site = { app, log, anonymous: () => contextFor(undefined) };
  addExplorer(site);
  addPodcastFeed(site);
  app.get("/", (_request, reply) => reply.redirect("/graphql"));
  app.get("/health", async (_request, reply) =>
    (await isReachable(db))
      ? { status: "ok" }
      : reply.code(503).send({ status: "MongoDB is not reachable" }),
  );

  async function close(): Promise<void> {
    const cutOff = setTimeout(() => app.server.closeAllConnections(), DRAIN_MS);
    await app.close();
    clearTimeout(cutOff);
    await apollo.stop();
    await live.close();
  }

  try {
    await app.listen({ host, port });
  } catch (error) {
    await close();
    throw new Failure(`Cannot listen (${messageOf(error)}). Set another PORT or HOST.`);
  }
  const name = host.includes(":") ? `[${host}]` : host;
  const url = `http://${name}:${(app.server.address() as AddressInfo).port}/graphql`;
  return { url, live, close };
}
