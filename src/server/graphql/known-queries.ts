import type { ExecutionResult } from "graphql";
import { LRUCache } from "lru-cache";
import { isSameManner, type Manner, type PlainRequest } from "./plain-request.js";

const MAX_QUERIES = 200;
/** A longer one is not kept, since its parsed form is large. */
export const MAX_QUERY_LENGTH = 10_000;
/** A web app and a phone can send the same query with different headers. */
const MAX_MANNERS = 4;

/** Checks the limits on a valid query with these variables, and runs it. */
export type Rerun = (
  variables: Record<string, unknown>,
  context: object,
) => ExecutionResult | Promise<ExecutionResult>;

export interface KnownQuery {
  rerun: Rerun;
  /** The content type that Apollo chose for its answer. */
  type: string;
}

/**
 * The queries that Apollo has parsed, validated and answered. Apps send a few queries over and over,
 * and Apollo's pipeline costs more than running one, so a repeat goes straight to the executor.
 * Whatever then goes wrong is handed to Apollo, which stays the only source of errors.
 */
export class KnownQueries {
  private readonly known = new LRUCache<string, (KnownQuery & { manner: Manner })[]>({
    max: MAX_QUERIES,
  });

  get({ query, manner }: PlainRequest): KnownQuery | undefined {
    return this.known.get(query)?.find((known) => isSameManner(known.manner, manner));
  }

  set({ query, manner }: PlainRequest, known: KnownQuery): void {
    const others =
      this.known.get(query)?.filter((other) => !isSameManner(other.manner, manner)) ?? [];
    this.known.set(query, [{ ...known, manner }, ...others].slice(0, MAX_MANNERS));
  }

  delete({ query }: PlainRequest): void {
    this.known.delete(query);
  }
}
