import type { IncomingMessage } from "node:http";
import type { ExecutionResult } from "graphql";
import { LRUCache } from "lru-cache";

const MAX_QUERIES = 200;
const MAX_QUERY_LENGTH = 10_000;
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

/** All about a request that Apollo would look at, beside its query and its variables. */
interface Manner {
  operationName: string | null;
  accept?: string;
  type?: string;
}

const isSame = (a: Manner, b: Manner): boolean =>
  a.operationName === b.operationName && a.accept === b.accept && a.type === b.type;

interface PlainRequest {
  query: string;
  variables: Record<string, unknown>;
  manner: Manner;
}

/** A POST of a query's text, with nothing that Apollo might treat otherwise than last time. */
export function plainRequest(
  { method, headers }: IncomingMessage,
  body: unknown,
): PlainRequest | null {
  const {
    query,
    variables = null,
    operationName = null,
    extensions,
  } = (body ?? {}) as Record<string, unknown>;
  const isObject = (value: unknown): boolean => typeof value === "object" && !Array.isArray(value);
  const isPlain =
    method === "POST" &&
    typeof query === "string" &&
    query.length <= MAX_QUERY_LENGTH &&
    isObject(variables) &&
    (operationName === null || typeof operationName === "string") &&
    (extensions === undefined ||
      (isObject(extensions) && !Object.hasOwn(extensions ?? {}, "persistedQuery")));
  if (!isPlain) return null;
  const manner = { operationName, accept: headers.accept, type: headers["content-type"] };
  return { query, variables: (variables ?? {}) as Record<string, unknown>, manner };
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
    return this.known.get(query)?.find((known) => isSame(known.manner, manner));
  }

  set({ query, manner }: PlainRequest, known: KnownQuery): void {
    const others = this.known.get(query)?.filter((other) => !isSame(other.manner, manner)) ?? [];
    this.known.set(query, [{ ...known, manner }, ...others].slice(0, MAX_MANNERS));
  }

  delete({ query }: PlainRequest): void {
    this.known.delete(query);
  }
}
