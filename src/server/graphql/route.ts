import { type ApolloServer, HeaderMap, type HTTPGraphQLRequest } from "@apollo/server";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import type { LiveCatalogue } from "../../store/live-catalogue.js";
import type { Watchdog } from "../../store/watchdog.js";
import type { ContextFactory, Listeners } from "../context.js";
import type { Variables } from "../limits/cost.js";
import type { Limits } from "../limits/limits.js";
import { shapeChecker } from "../limits/shape.js";
import { refusal } from "../refusal.js";
import type { ServerContext } from "./apollo.js";
import { KnownQueries, type KnownQuery, plainRequest, type Rerun } from "./known-queries.js";
import { type Payload, send } from "./payload.js";
import { cacheKey, type ResponseCache } from "./response-cache.js";

/** Faults of a well-formed request. Plain JSON reports them with status 200, by the HTTP spec of GraphQL. */
const QUERY_FAULTS = [
  "GRAPHQL_PARSE_FAILED",
  "GRAPHQL_VALIDATION_FAILED",
  "BAD_USER_INPUT",
  "OPERATION_RESOLUTION_FAILURE",
];
/** All that Apollo looks at. */
const HEADERS = ["accept", "content-type", "apollo-require-preflight", "x-apollo-operation-name"];

export interface Endpoint {
  apollo: ApolloServer<ServerContext>;
  contextFor: ContextFactory;
  live: LiveCatalogue;
  watchdog: Watchdog;
  responses: ResponseCache | null;
  limits: Limits;
}

function toApollo({ method, url, headers, body }: FastifyRequest): HTTPGraphQLRequest {
  const map = new HeaderMap();
  for (const name of HEADERS) if (headers[name] !== undefined) map.set(name, String(headers[name]));
  const search = url.includes("?") ? url.slice(url.indexOf("?")) : "";
  return { method, search, headers: map, body: parseJson(body as string | undefined, "body") };
}

function parseJson(text: string | null | undefined, name: string): unknown {
  try {
    return text ? JSON.parse(text) : undefined;
  } catch {
    throw refusal(400, "BAD_REQUEST", `The ${name} is not valid JSON.`);
  }
}

/** The query's text, if it has one. It also refuses a hash that Apollo would trip over. */
function queryOf({ method, search, body }: HTTPGraphQLRequest): unknown {
  type Fields = { query?: unknown; extensions?: { persistedQuery?: { sha256Hash?: unknown } } };
  let fields = body as Fields | null | undefined;
  if (method === "GET") {
    const params = new URLSearchParams(search);
    fields = {
      query: params.get("query"),
      extensions: parseJson(
        params.get("extensions"),
        "extensions parameter",
      ) as Fields["extensions"],
    };
  }
  const persisted = fields?.extensions?.persistedQuery;
  if (persisted && typeof persisted.sha256Hash !== "string") {
    throw refusal(400, "BAD_REQUEST", "A persisted query's sha256Hash must be a string.");
  }
  return fields?.query;
}

export function addGraphQL(app: FastifyInstance, endpoint: Endpoint): void {
  const { apollo, contextFor, live, watchdog, responses } = endpoint;
  const checkShape = shapeChecker(endpoint.limits);

  const known = new KnownQueries();

  /** Null if Apollo has to answer after all. */
  async function rerun(
    request: FastifyRequest,
    query: KnownQuery,
    variables: Variables,
    listeners: Listeners,
  ): Promise<Payload | null> {
    const { authorization } = request.headers;
    try {
      const { data, errors } = await query.rerun(
        variables,
        await contextFor(authorization, listeners),
      );
      if (errors) return null;
      const body = `${JSON.stringify({ data })}\n`;
      return { status: 200, type: query.type, body, isPublic: !authorization };
    } catch {
      return null;
    }
  }

  async function askApollo(
    request: FastifyRequest,
    reply: FastifyReply,
    httpGraphQLRequest: HTTPGraphQLRequest,
    listeners: Listeners,
  ): Promise<Payload> {
    const query = queryOf(httpGraphQLRequest);
    if (typeof query === "string") checkShape(query);
    const { authorization } = request.headers;
    const context = (): Promise<ServerContext> => contextFor(authorization, listeners);
    const {
      status = 200,
      headers,
      body,
    } = await apollo.executeHTTPGraphQLRequest({ httpGraphQLRequest, context });
    if (body.kind !== "complete") throw new Error("Apollo answered in parts.");

    const type = headers.get("content-type")!;
    const payload = { status, type, body: body.string, isPublic: !authorization };
    if (!body.string.startsWith('{"errors"')) return payload;
    const { errors } = JSON.parse(body.string) as { errors: { extensions: { code: string } }[] };
    const code = (request.errorCode = errors[0]!.extensions.code);
    for (const [name, value] of headers) reply.header(name, value);
    const isQueryFault = type.startsWith("application/json") && QUERY_FAULTS.includes(code);
    const isOutage = code === "SERVICE_UNAVAILABLE";
    return { ...payload, isPublic: false, status: isOutage ? 503 : isQueryFault ? 200 : status };
  }

  async function answer(
    request: FastifyRequest,
    reply: FastifyReply,
    key: string | null,
  ): Promise<Payload> {
    const { generation } = live;
    const seen: { unshared: boolean; rerun: Rerun | null } = { unshared: false, rerun: null };
    const listeners: Listeners = {
      unshared: () => void (seen.unshared = true),
      onErrors: (errors) => void (request.errors = errors),
      onQuery: (again) => void (seen.rerun = again),
    };
    const asked = toApollo(request);
    const plain = plainRequest(asked);
    const query = plain && known.get(plain);
    const payload =
      (query && (await rerun(request, query, plain.variables, listeners))) ??
      (await askApollo(request, reply, asked, listeners));

    if (request.errorCode) {
      if (plain) known.delete(plain);
      return payload;
    }
    if (plain && seen.rerun) known.set(plain, { rerun: seen.rerun, type: payload.type });
    if (key !== null && !seen.unshared) responses?.set(key, payload, generation);
    return payload;
  }

  app.route({
    method: ["PUT", "PATCH", "DELETE"],
    url: "/graphql",
    handler(_request, reply) {
      reply.header("allow", "GET, POST");
      throw refusal(405, "BAD_REQUEST", "Use GET or POST.");
    },
  });
  app.route({
    method: ["GET", "POST"],
    url: "/graphql",
    exposeHeadRoute: false,
    compress: false,
    handler(request, reply) {
      const key = responses && !request.headers.authorization ? cacheKey(request) : null;
      const cached = key === null ? undefined : responses?.get(key);
      if (cached) return send(request, reply, cached);
      watchdog.guard(answer(request, reply, key)).then(
        (payload) => send(request, reply, payload),
        (error) => reply.send(error),
      );
    },
  });
}
