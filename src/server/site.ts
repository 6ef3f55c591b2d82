import type { FastifyInstance } from "fastify";
import type { Logger } from "pino";
import type { Context } from "../../resolvers/context.js";

/** What the routes beside /graphql are handed. */
export interface Site {
  app: FastifyInstance;
  log: Logger;
  /** The index and loaders of an anonymous request. */
  anonymous: () => Promise<Context>;
}
