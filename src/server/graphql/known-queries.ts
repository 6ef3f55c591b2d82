import type { HTTPGraphQLRequest } from "@apollo/server";
import type { ExecutionResult } from "graphql";
import { LRUCache } from "lru-cache";

const MAX_QUERIES = 200;
const MAX_QUERY_LENGTH = 10_000;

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

interface PlainRequest {
  query: string;
  variables: Record<string, unknown>;
  /** All else about the request that Apollo would look at. */
  manner: string;
}

/** A POST of a query's text, with nothing that Apollo might treat otherwise than last time. */
export function plainRequest({ method, headers, body }: HTTPGraphQLRequest): PlainRequest | null {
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
  const manner = JSON.stringify([
    operationName,
    headers.get("accept"),
    headers.get("content-type"),
  ]);
  return { query, variables: (variables ?? {}) as Record<string, unknown>, manner };
}

/**
 * The queries that Apollo has parsed, validated and answered. Apps send a few queries over and over,
 * and Apollo's pipeline costs more than running one, so a repeat goes straight to the executor.
 * Whatever then goes wrong is handed to Apollo, which stays the only source of errors.
 */
export class KnownQueries {
  private readonly known = new LRUCache<string, KnownQuery & { manner: string }>({
    max: MAX_QUERIES,
  });

  get({ query, manner }: PlainRequest): KnownQuery | undefined {
    const known = this.known.get(query);
    return known?.manner === manner ? known : undefined;
  }

  set({ query, manner }: PlainRequest, known: KnownQuery): void {
    this.known.set(query, { ...known, manner });
  }

  delete({ query }: PlainRequest): void {
    this.known.delete(query);
  }
}
