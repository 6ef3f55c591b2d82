import type { Exchange } from "../http/exchange.js";
import { isPreflighted } from "./request.js";

type Fields = Record<string, unknown>;

/** All about a request that Apollo would look at, beside its query and its variables. */
export interface Manner {
  method?: string;
  operationName: string | null;
  /** Whether the query is named by its hash. */
  persisted: boolean;
  accept?: string;
  type?: string;
  preflighted: boolean;
}

export interface PlainRequest {
  /** The query's text or its hash. */
  query: string;
  variables: Fields;
  manner: Manner;
}

export const isSameManner = (a: Manner, b: Manner): boolean =>
  a.method === b.method &&
  a.operationName === b.operationName &&
  a.persisted === b.persisted &&
  a.accept === b.accept &&
  a.type === b.type &&
  a.preflighted === b.preflighted;

const isRecord = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Null unless the request is well-formed, and has either a query's text or its hash. */
export function plainRequest({ request, search }: Exchange, body: unknown): PlainRequest | null {
  const { method, headers } = request;
  const fields = method === "GET" ? fieldsIn(search) : body;
  if (!isRecord(fields)) return null;
  const { operationName = null } = fields;
  const variables = fields.variables ?? {};
  const extensions = fields.extensions ?? {};
  if (!isRecord(variables) || !isRecord(extensions)) return null;
  if (operationName !== null && typeof operationName !== "string") return null;

  const { persistedQuery } = extensions;
  const persisted = persistedQuery !== undefined;
  const isHashAlone =
    isRecord(persistedQuery) && persistedQuery.version === 1 && !("query" in fields);
  const query = isHashAlone ? persistedQuery.sha256Hash : persisted ? null : fields.query;
  if (typeof query !== "string") return null;
  const { accept, "content-type": type } = headers;
  const preflighted = isPreflighted(headers);
  return {
    query,
    variables,
    manner: { method, operationName, persisted, accept, type, preflighted },
  };
}

/** What a GET has in place of a body. Null if Apollo would refuse it. */
function fieldsIn(search: string): Fields | null {
  const fields: Fields = {};
  for (const [name, value] of new URLSearchParams(search)) {
    const isJson = name === "variables" || name === "extensions";
    if (!isJson && name !== "query" && name !== "operationName") continue;
    if (name in fields) return null;
    try {
      fields[name] = isJson ? JSON.parse(value) : value;
    } catch {
      return null;
    }
    if (fields[name] === null) return null;
  }
  return fields;
}
