import type { AddressInfo, Socket } from "node:net";
import type { FastifyInstance } from "fastify";
import { Failure, messageOf } from "../domain/failure.js";
import { withCache } from "../store/cache.js";
import type { Database } from "../store/database.js";
import { prepare } from "../store/format.js";
import { LiveCatalogue } from "../store/live-catalogue.js";
import { createReader } from "../store/reader.js";
import { Watchdog } from "../store/watchdog.js";
import { type AppOptions, createApp } from "./app.js";
import { contextFactory } from "./context.js";
import { addExplorer } from "./explorer.js";
import { startApollo } from "./graphql/apollo.js";
import { ResponseCache } from "./graphql/response-cache.js";
import { addGraphQL } from "./graphql/route.js";
import { createMetrics } from "./metrics.js";
import { addOperations } from "./operations.js";
import { addPodcastFeed } from "./podcast.js";
import { type SignInOptions, signInWarning } from "./sign-in.js";

/** How long requests under way may take to finish when the server stops. */
const DRAIN_MS = 8000;

export interface ServerOptions extends AppOptions {
  host: string;
  port: number;
  cache: "responses" | "entities" | "off";
  introspection: boolean;
  signIn: SignInOptions;
}

export interface RunningServer {
  /** The address of the GraphQL endpoint. */
  url: string;
  live: LiveCatalogue;
  close(): Promise<void>;
}

export async function startServer(db: Database, options: ServerOptions): Promise<RunningServer> {
  const { host, port, log, cache, limits, signIn } = options;
  const metrics = createMetrics(log);
  const app = await createApp(options, metrics);
  await prepare(db);
  const [live, apollo] = await Promise.all([LiveCatalogue.open(db, metrics), startApollo(options)]);
  metrics.watchStream(() => live.isFollowing);
  const watchdog = new Watchdog(db);
  const direct = createReader(db, metrics);
  const reader = cache === "off" ? direct : withCache(direct, live, metrics);
  const responses = cache === "responses" ? new ResponseCache(live, metrics) : null;
  const contextFor = contextFactory(db, live, reader, signIn);

  const site = { app, log, anonymous: () => watchdog.guard(contextFor()) };
  addExplorer(site);
  addPodcastFeed(site);
  addGraphQL(app, { apollo, contextFor, live, watchdog, responses, limits });
  addOperations(app, watchdog, metrics);
  app.get("/", (_request, reply) => reply.redirect("/graphql"));
  const drain = drainer(app);

  async function close(): Promise<void> {
    await drain();
    watchdog.close();
    await Promise.all([apollo.stop(), live.close()]);
  }

  try {
    await app.listen({ host, port });
  } catch (error) {
    await close();
    throw new Failure(`Cannot listen (${messageOf(error)}). Set another PORT or HOST.`);
  }
  const warning = signInWarning(signIn);
  if (warning) log.warn(warning);
  const name = host.includes(":") ? `[${host}]` : host;
  const url = `http://${name}:${(app.server.address() as AddressInfo).port}/graphql`;
  return { url, live, close };
}

/** Gives a function that closes the server once the requests under way have their answers. */
function drainer(app: FastifyInstance): () => Promise<void> {
  // Node takes a socket that has sent nothing yet for a busy one, and browsers open those ahead.
  const sockets = new Set<Socket>();
  app.server.on("connection", (socket: Socket) => {
    sockets.add(socket.once("close", () => sockets.delete(socket)));
  });
  return async () => {
    const sweep = setInterval(() => {
      app.server.closeIdleConnections();
      for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
    }, 100);
    const cutOff = setTimeout(() => app.server.closeAllConnections(), DRAIN_MS);
    await app.close();
    clearInterval(sweep);
    clearTimeout(cutOff);
  };
}
