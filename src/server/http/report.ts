import { GraphQLError } from "graphql";
import type { Logger } from "pino";
import type { Metrics } from "../metrics.js";
import type { Exchange } from "./exchange.js";

const SLOW_MS = 1000;

const causeOf = (error: Error): Error =>
  error instanceof GraphQLError && error.path ? (error.originalError ?? error) : error;

/** Notes an answered request. The log gets no URL, body or header, since any can hold a token. */
export function report(exchange: Exchange, log: Logger, metrics: Metrics): void {
  const { id: requestId, route, errorCode: code, errors } = exchange;
  const status = exchange.response.statusCode;
  const ms = performance.now() - exchange.began;
  metrics.request(route, status, ms / 1000);
  if (code) metrics.error(code);
  const faults = errors?.map(causeOf).filter((error) => !(error instanceof GraphQLError));
  const level = faults?.length ? "error" : code || ms > SLOW_MS ? "info" : "debug";
  if (!log.isLevelEnabled(level)) return;
  const { method } = exchange.request;
  log[level](
    { requestId, method, route, status, code, ms: Math.round(ms), stack: faults?.[0]?.stack },
    "request",
  );
}
