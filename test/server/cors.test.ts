import { expect, test } from "@jest/globals";
import { serve } from "../support/api.js";

const APP = "https://app.example";

test.each([
  ["/graphql?query={__typename}", 200],
  ["/graphql?query={", 200],
  ["/graphql?extensions=x", 400],
  ["/feeds/podcast.xml", 200],
  ["/health", 200],
  ["/nothing", 404],
])("only an allowed origin can read %s", async (path, status) => {
  const { url } = await serve([], [], { corsOrigins: [APP] });
  const from = (origin: string) =>
    fetch(new URL(path, url), { headers: { origin, "apollo-require-preflight": "1" } });
  const [allowed, other] = [await from(APP), await from(`${APP}.evil.example`)];
  expect(allowed.status).toBe(status);
  expect(allowed.headers.get("access-control-allow-origin")).toBe(APP);
  expect(allowed.headers.get("access-control-expose-headers")).toContain("retry-after");
  expect(other.headers.get("access-control-allow-origin")).toBeNull();
  for (const { headers } of [allowed, other]) expect(headers.get("vary")).toContain("Origin");
});

test("with * every origin may send any header, and a preflight is not counted", async () => {
  const api = await serve([], [], { corsOrigins: ["*"], rateLimit: 1 });
  const { status, headers } = await fetch(api.url, {
    method: "OPTIONS",
    headers: {
      origin: APP,
      "access-control-request-method": "POST",
      "access-control-request-headers": "authorization,content-type",
    },
  });
  expect(status).toBe(204);
  expect(Object.fromEntries(headers)).toMatchObject({
    "access-control-allow-origin": "*",
    "access-control-allow-methods": "GET,HEAD,POST",
    "access-control-allow-headers": "authorization,content-type",
    "access-control-max-age": "7200",
    vary: "Access-Control-Request-Headers",
  });
  expect(await api.query("{ __typename }")).toEqual({ __typename: "Query" });
});
