import { expect, test } from "@jest/globals";
import { rateLimiter } from "../../src/server/http/rate-limit.js";
import { serve } from "../support/api.js";

async function statusesFrom(url: string, addresses: string[]) {
  const statuses = [];
  for (const address of addresses) {
    const headers = { "apollo-require-preflight": "1", "x-forwarded-for": address };
    statuses.push((await fetch(`${url}?query={__typename}`, { headers })).status);
  }
  return statuses;
}

test("a client past its rate gets 429 with Retry-After on every route but the monitors'", async () => {
  const { url } = await serve([], [], { rateLimit: 2 });
  expect(await statusesFrom(url, ["192.0.2.1", "192.0.2.2"])).toEqual([200, 200]);
  for (const path of ["/graphql?query={__typename}", "/graphiql", "/feeds/podcast.xml"]) {
    const answer = await fetch(new URL(path, url));
    expect(answer.status).toBe(429);
    expect(Number(answer.headers.get("retry-after"))).toBeGreaterThan(0);
    expect((await answer.json()).errors[0].extensions).toEqual({ code: "RATE_LIMITED", max: 2 });
  }
  for (const path of ["/health", "/live", "/metrics"]) {
    expect((await fetch(new URL(path, url))).status).toBe(200);
  }
});

test.each([
  ["192.0.2.1", "192.0.2.2", 200],
  ["192.0.2.1", "192.0.2.2, 192.0.2.1", 429],
  ["192.0.2.1", "::ffff:192.0.2.1", 429],
  ["2001:db8:0:1::1", "2001:DB8:0:1:ffff::2", 429],
  ["2001:db8:0:1::1", "2001:db8:0:2::1", 200],
  ["not:an:address", "not:an:address", 429],
])("behind a trusted proxy, %s and then %s gets %i", async (first, second, status) => {
  const { url } = await serve([], [], { rateLimit: 1, trustedProxies: ["loopback"] });
  expect(await statusesFrom(url, [first, second])).toEqual([200, status]);
});

test("a client's count starts again a minute after its first request", () => {
  const limit = rateLimiter(1, []);
  const waitAt = (began: number) => {
    const headers: string[] = [];
    try {
      limit({ request: { socket: { remoteAddress: "192.0.2.1" } }, began, headers });
      return 0;
    } catch {
      return Number(headers[headers.indexOf("retry-after") + 1]);
    }
  };
  expect([5000, 5000, 64_500, 65_000, 66_000].map(waitAt)).toEqual([0, 60, 1, 0, 59]);
});
