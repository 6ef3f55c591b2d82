import { randomUUID } from "node:crypto";
import compress from "@fastify/compress";
import cors from "@fastify/cors";
import rateLimit from "@fastify/rate-limit";
import Fastify, { type FastifyError, type FastifyInstance } from "fastify";
import { GraphQLError } from "graphql";
import type { Logger } from "pino";
import { isOutage } from "../store/watchdog.js";
import { INTERNAL_MESSAGE } from "./graphql/errors.js";
import { exceeded, type Limits } from "./limits/limits.js";
import type { Metrics } from "./metrics.js";
import { databaseUnavailable, refusal } from "./refusal.js";

declare module "fastify" {
  interface FastifyRequest {
    /** The code of the first error in the answer, and the errors behind it. */
    errorCode: string | null;
    errors: readonly Error[] | null;
  }
}

export interface AppOptions {
  log: Logger;
  limits: Limits;
  /** Requests a minute for each client, or null for no limit. */
  rateLimit: number | null;
  /** Addresses or ranges of the proxies whose X-Forwarded-For is believed. */
  trustedProxies: string[];
  /** "*" allows every origin. */
  corsOrigins: (string | RegExp)[];
}

const SLOW_MS = 1000;
const REQUEST_TIMEOUT_MS = 30_000;

/** The HTTP server with all that its routes have in common. */
export async function createApp(options: AppOptions, metrics: Metrics): Promise<FastifyInstance> {
  const { limits, trustedProxies, corsOrigins } = options;
  const instance = randomUUID().slice(0, 8);
  let requests = 0;
  const app = Fastify({
    bodyLimit: limits.bodyBytes,
    requestTimeout: REQUEST_TIMEOUT_MS,
    trustProxy: trustedProxies.length > 0 && trustedProxies,
    genReqId({ headers }) {
      const given = headers["x-request-id"];
      const isSane = typeof given === "string" && /^[\w.-]{1,64}$/.test(given);
      return isSane ? given : `${instance}-${(++requests).toString(36)}`;
    },
  });
  // The body stays text, which is what the response cache is keyed by.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("application/json", { parseAs: "string" }, (_request, body, done) =>
    done(null, body),
  );

  observeRequests(app, options.log, metrics);
  answerErrors(app, limits);
  await app.register(cors, {
    origin: corsOrigins.includes("*") ? "*" : corsOrigins,
    exposedHeaders: ["etag", "retry-after", "x-request-id"],
    maxAge: 7200,
  });
  await app.register(compress, { globalDecompression: false, encodings: ["gzip"] });
  if (options.rateLimit !== null) await limitRate(app, options.rateLimit);
  return app;
}

async function limitRate(app: FastifyInstance, max: number): Promise<void> {
  const message = `A client can make at most ${max} requests a minute.`;
  const quiet = {
    "x-ratelimit-limit": false,
    "x-ratelimit-remaining": false,
    "x-ratelimit-reset": false,
  };
  await app.register(rateLimit, {
    max,
    timeWindow: 60_000,
    cache: 100_000,
    addHeadersOnExceeding: quiet,
    errorResponseBuilder: () => refusal(429, "RATE_LIMITED", message, { max }),
  });
}

/** The log gets no URL, body or header, since any of them can hold a token. */
function observeRequests(app: FastifyInstance, log: Logger, metrics: Metrics): void {
  app.decorateRequest("errorCode", null).decorateRequest("errors", null);
  app.addHook("onRequest", (request, reply, done) => {
    reply.header("x-request-id", request.id);
    done();
  });
  app.addHook("onResponse", (request, { statusCode: status, elapsedTime: ms }, done) => {
    const { errorCode: code, id: requestId, method } = request;
    const route = request.is404 ? "unknown" : request.routeOptions.url!;
    metrics.request(route, status, ms / 1000);
    if (code) metrics.error(code);
    const faults = request.errors?.map(causeOf).filter((error) => !(error instanceof GraphQLError));
    const level = faults?.length ? "error" : code || ms > SLOW_MS ? "info" : "debug";
    if (log.isLevelEnabled(level)) {
      log[level](
        { requestId, method, route, status, code, ms: Math.round(ms), stack: faults?.[0]?.stack },
        "request",
      );
    }
    done();
  });
}

const causeOf = (error: Error): Error =>
  error instanceof GraphQLError && error.path ? (error.originalError ?? error) : error;

/** Whatever goes wrong with a request that reaches a route is answered in GraphQL's shape. */
function answerErrors(app: FastifyInstance, limits: Limits): void {
  function explain(error: FastifyError): GraphQLError | null {
    if (error instanceof GraphQLError) return error;
    if (isOutage(error)) return databaseUnavailable();
    if (error.statusCode === 413) return exceeded(limits, "bodyBytes");
    if (error.statusCode === 415)
      return refusal(415, "BAD_REQUEST", "Send the body as application/json.");
    const status = error.statusCode ?? 500;
    return status < 500 ? refusal(status, "BAD_REQUEST", error.message) : null;
  }
  app.setNotFoundHandler(() => {
    throw refusal(404, "NOT_FOUND", "There is nothing here. The API is at /graphql.");
  });
  app.setErrorHandler((error: FastifyError, request, reply) => {
    const explained = explain(error);
    if (!explained) request.errors = [error];
    const { message, extensions } =
      explained ?? refusal(500, "INTERNAL_SERVER_ERROR", INTERNAL_MESSAGE);
    const { http, ...shown } = extensions as { http: { status: number }; code: string };
    request.errorCode = shown.code;
    // Closing under a client that is still sending would reset the connection, and lose this answer.
    if (http.status === 413) reply.removeHeader("connection");
    reply.code(http.status).type("application/json").header("cache-control", "no-store");
    return { errors: [{ message, extensions: shown }] };
  });
}
