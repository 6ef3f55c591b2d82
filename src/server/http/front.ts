import { randomUUID } from "node:crypto";
import type { RequestListener } from "node:http";
import type { Logger } from "pino";
import type { Metrics } from "../metrics.js";
import { allowOrigin, answerPreflight, type Origins } from "./cors.js";
import { Exchange } from "./exchange.js";
import { Outbox } from "./outbox.js";
import { report } from "./report.js";

/** What it throws becomes the answer. */
export type Handler = (exchange: Exchange) => void;

/**
 * What every request goes through: an id, CORS, the log and the metrics. This and the API stand on
 * node:http, since Fastify with its plugins for these jobs doubled the cost of a cached answer.
 */
export function createFront(
  { log, corsOrigins }: { log: Logger; corsOrigins: Origins },
  metrics: Metrics,
  handle: Handler,
): RequestListener {
  const instance = randomUUID().slice(0, 8);
  let requests = 0;
  const outbox = new Outbox();
  const onAnswered = (exchange: Exchange): void => report(exchange, log, metrics);

  return (request, response) => {
    const given = request.headers["x-request-id"];
    const isSane = typeof given === "string" && /^[\w.-]{1,64}$/.test(given);
    const id = isSane ? given : `${instance}-${(++requests).toString(36)}`;
    const exchange = new Exchange(request, response, id, outbox, onAnswered);
    try {
      allowOrigin(exchange, corsOrigins);
      if (request.method === "OPTIONS") answerPreflight(exchange);
      else handle(exchange);
    } catch (error) {
      exchange.fail(error);
    }
  };
}
