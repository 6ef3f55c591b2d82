import { Counter, Gauge, Histogram, Registry } from "prom-client";
import type { Logger } from "pino";
import type { Observer } from "../store/observer.js";

const SECONDS = [0.001, 0.005, 0.02, 0.1, 0.25, 1, 5];

/** Every label has a few fixed values: none comes from what a caller sends. */
export interface Metrics extends Observer {
  registry: Registry;
  request(route: string, status: number, seconds: number): void;
  error(code: string): void;
  /** Says whether the caches are in use. */
  watchStream(isHealthy: () => boolean): void;
}

export function createMetrics(log: Logger): Metrics {
  const registry = new Registry();
  const named = (
    name: string,
    help: string,
  ): { name: string; help: string; registers: Registry[] } => ({
    name: `talkgraph_${name}`,
    help,
    registers: [registry],
  });
  const gauge = (name: string, help: string, read: () => number): Gauge =>
    new Gauge({
      ...named(name, help),
      collect() {
        this.set(read());
      },
    });

  const latency = new Histogram({
    ...named("http_request_duration_seconds", "Time taken to answer a request."),
    labelNames: ["route", "status"],
    buckets: SECONDS,
  });
  const errors = new Counter({
    ...named("errors_total", "Requests that got an error, by the code of the first."),
    labelNames: ["code"],
  });
  const batches = new Histogram({
    ...named("batch_size", "Keys served by one database read."),
    labelNames: ["source"],
    buckets: [1, 4, 16, 64, 256, 1024],
  });
  const lag = new Histogram({
    ...named("change_stream_lag_seconds", "Time from a write until this process heard of it."),
    buckets: SECONDS,
  });
  const lookups = {
    talk: { hit: 0, miss: 0 },
    quiz: { hit: 0, miss: 0 },
    response: { hit: 0, miss: 0 },
  };
  new Counter({
    ...named("cache_lookups_total", "Cache hits and misses."),
    labelNames: ["cache", "result"],
    collect() {
      this.reset();
      for (const [cache, counts] of Object.entries(lookups)) {
        for (const [result, count] of Object.entries(counts)) this.inc({ cache, result }, count);
      }
    },
  });
  gauge("resident_memory_bytes", "Memory that the process holds.", () => process.memoryUsage.rss());
  gauge("heap_used_bytes", "The part that objects take.", () => process.memoryUsage().heapUsed);
  gauge(
    "peak_memory_bytes",
    "The most that it has held.",
    () => process.resourceUsage().maxRSS * 1024,
  );

  return {
    registry,
    lookups,
    warn: (message) => log.warn(message),
    batch: (source, size) => batches.observe({ source }, size),
    lag: (seconds) => lag.observe(seconds),
    request: (route, status, seconds) => latency.observe({ route, status }, seconds),
    error: (code) => errors.inc({ code }),
    watchStream: (isHealthy) =>
      void gauge("change_stream_up", "1 while the caches are kept current.", () =>
        Number(isHealthy()),
      ),
  };
}
