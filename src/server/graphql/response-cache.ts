import type { IncomingMessage } from "node:http";
import { LRUCache } from "lru-cache";
import type { LiveCatalogue } from "../../store/live-catalogue.js";
import type { Observer } from "../../store/observer.js";
import { type Payload, unpooled } from "./payload.js";
import { isPreflighted } from "./request.js";

const MAX_BYTES = 48_000_000;
const MAX_ENTRY_BYTES = 1_000_000;

/** All of an anonymous request that can change its answer, or have Apollo refuse it as forgeable. */
export function cacheKey({ method, url, headers }: IncomingMessage, body: string): string {
  const { accept = "", "content-type": type = "" } = headers;
  if (method === "POST") return `${accept}\n${type}\n${body}`;
  return `\n${accept}\n${type}\n${isPreflighted(headers)}${url}`;
}

/** Whole answers to anonymous queries. Any change to the catalogue empties it. */
export class ResponseCache {
  private readonly payloads = new LRUCache<string, Payload>({
    maxSize: MAX_BYTES,
    maxEntrySize: MAX_ENTRY_BYTES,
    // With room for the compressed forms and the bookkeeping.
    sizeCalculation: ({ body }, key) => Math.ceil(1.5 * body.length) + key.length + 300,
  });
  private generation = 0;

  constructor(
    private readonly live: LiveCatalogue,
    private readonly observer: Observer,
  ) {}

  get(key: string): Payload | undefined {
    const found = this.live.isAt(this.generation) ? this.payloads.get(key) : undefined;
    this.observer.lookups.response[found ? "hit" : "miss"]++;
    return found;
  }

  /** `generation` is the one under which the request began. */
  set(key: string, payload: Payload, generation: number): void {
    if (!this.live.isAt(generation)) return;
    if (generation !== this.generation) this.payloads.clear();
    this.generation = generation;
    this.payloads.set(key, { ...payload, body: unpooled(payload.body), compressed: {} });
  }
}
