import { type ApolloServer, HeaderMap, type HTTPGraphQLRequest } from "@apollo/server";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import type { LiveCatalogue } from "../../store/live-catalogue.js";
import type { Watchdog } from "../../store/watchdog.js";
import type { ContextFactory } from "../context.js";
import type { Limits } from "../limits/limits.js";
import { shapeChecker } from "../limits/shape.js";
import { refusal } from "../refusal.js";
import type { ServerContext } from "./apollo.js";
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
  try {
    return {
      method,
      search,
      headers: map,
      body: body ? (JSON.parse(body as string) as unknown) : undefined,
    };
  } catch {
    throw refusal(400, "BAD_REQUEST", "The body is not valid JSON.");
  }
}

function queryOf({ method, search, body }: HTTPGraphQLRequest): unknown {
  return method === "GET"
    ? new URLSearchParams(search).get("query")
    : (body as { query?: unknown } | null)?.query;
}

export function addGraphQL(app: FastifyInstance, endpoint: Endpoint): void {
  const { apollo, contextFor, live, watchdog, responses } = endpoint;
  const checkShape = shapeChecker(endpoint.limits);

  async function answer(
    request: FastifyRequest,
    reply: FastifyReply,
    key: string | null,
  ): Promise<Payload> {
    const httpGraphQLRequest = toApollo(request);
    const query = queryOf(httpGraphQLRequest);
    if (typeof query === "string") checkShape(query);

    const { generation } = live;
    const { authorization } = request.headers;
    let shared = true;
    const context = (): Promise<ServerContext> =>
      contextFor(authorization, {
        unshared: () => void (shared = false),
        onErrors: (errors) => void (request.errors = errors),
      });
    const {
      status = 200,
      headers,
      body,
    } = await apollo.executeHTTPGraphQLRequest({ httpGraphQLRequest, context });
    if (body.kind !== "complete") throw new Error("Apollo answered in parts.");

    const type = headers.get("content-type")!;
    const payload = { status, type, body: body.string, isPublic: !authorization };
    if (body.string.startsWith('{"errors"')) {
      const { errors } = JSON.parse(body.string) as { errors: { extensions: { code: string } }[] };
      request.errorCode = errors[0]?.extensions.code ?? null;
      for (const [name, value] of headers) reply.header(name, value);
      const isQueryFault =
        type.startsWith("application/json") && QUERY_FAULTS.includes(request.errorCode ?? "");
      const isOutage = request.errorCode === "SERVICE_UNAVAILABLE";
      return { ...payload, isPublic: false, status: isOutage ? 503 : isQueryFault ? 200 : status };
    }
    if (key !== null && shared) responses?.set(key, payload, generation);
    return payload;
  }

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
