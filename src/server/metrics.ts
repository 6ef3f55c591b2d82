import type { FastifyInstance } from "fastify";
import { Histogram, Registry } from "prom-client";

/** Times every request by route and status, and serves the figures at /metrics. */
export function addMetrics(app: FastifyInstance): void {
  const registry = new Registry();
  const duration = new Histogram({
    name: "talkgraph_http_request_duration_seconds",
    help: "Time taken to answer an HTTP request.",
    labelNames: ["route", "status"],
    buckets: [0.001, 0.005, 0.02, 0.1, 0.5, 2, 10],
    registers: [registry],
  });
  app.addHook("onResponse", (request, reply, done) => {
    const route = request.routeOptions.url ?? "unknown";
    duration.observe({ route, status: reply.statusCode }, reply.elapsedTime / 1000);
    done();
  });
  app.get("/metrics", (_request, reply) => {
    void reply.type(registry.contentType);
    return registry.metrics();
  });
}
