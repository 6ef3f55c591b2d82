import { gzipSync } from "node:zlib";
import { expect, test } from "@jest/globals";
import { DEFAULT_HOSTS, isAllowed } from "../../../seed/web/hosts.js";
import { retryAfterMs } from "../../../seed/web/pace.js";
import { Postponed } from "../../../seed/web/request.js";
import { redirect, reply, site, stall } from "./site.js";

const SMALL = { maxBytes: 1000 };

test.each([
  ["https://www.ted.com/talks/a", true],
  ["https://TED.com/", true],
  ["https://notted.com/", false],
  ["https://ted.com.example.com/", false],
  ["https://www.ted.com@example.com/", false],
  ["ftp://www.ted.com/", false],
  ["http://example.org:8080/", true],
  ["http://example.org/", false],
])("the allow-list's verdict on %s is %s", (address, verdict) => {
  expect(isAllowed(address, [...DEFAULT_HOSTS, "example.org:8080"])).toBe(verdict);
});

test("it gives its name, and obeys robots.txt, which it reads once, at each redirect too", async () => {
  const remote = await site({
    "/robots.txt": "User-agent: *\nDisallow: /\n\nUser-agent: talkgraph\nDisallow: /private",
    "/agent": (request, response) => response.end(request.headers["user-agent"]),
    "/door": redirect("/private"),
  });
  const web = remote.web();
  expect(String((await web.get(`${remote.url}/agent`, SMALL)).body)).toMatch(/^talkgraph\/\d/);
  await expect(web.get(`${remote.url}/private`, SMALL)).rejects.toThrow("robots.txt forbids");
  await expect(web.get(`${remote.url}/door`, SMALL)).rejects.toThrow("robots.txt forbids");
  expect(remote.paths).toEqual(["/robots.txt", "/agent", "/door"]);
});

test.each([
  [503, /robots.txt cannot be read/],
  ["User-agent: *\nCrawl-delay: 3600", /no requests before/],
])("a robots.txt of %j postpones all requests", async (robots, reason) => {
  const remote = await site({ "/robots.txt": robots, "/a": "a" });
  await expect(remote.web().get(`${remote.url}/a`, SMALL)).rejects.toThrow(reason);
  expect(remote.asked()).toEqual([]);
});

test("a request waits for its turn, and the wait can be stopped", async () => {
  const stop = new AbortController();
  const remote = await site({
    "/robots.txt": (_request, response) => {
      response.end();
      setTimeout(() => stop.abort(new Error("stopped")), 100);
    },
  });
  const slow = remote.web({ delayMs: 50_000 });
  await expect(slow.get(`${remote.url}/a`, { ...SMALL, signal: stop.signal })).rejects.toThrow(
    "stopped",
  );
  expect(remote.paths).toEqual(["/robots.txt"]);
});

test("a redirect loop ends", async () => {
  const remote = await site({ "/a": redirect("/b"), "/b": redirect("/a") });
  await expect(remote.web().get(`${remote.url}/a`, SMALL)).rejects.toThrow("in a loop");
  expect(remote.asked()).toHaveLength(6);
});

test("a host off the list is not contacted, directly or by a redirect", async () => {
  const other = await site({ "/a": "a" });
  const remote = await site({
    "/robots.txt": redirect(`${other.url}/robots.txt`),
    "/a": redirect(`${other.url}/a`),
  });
  const web = remote.web();
  await expect(web.get(`${other.url}/a`, SMALL)).rejects.toThrow("not on the allow-list");
  await expect(web.get(`${remote.url}/a`, SMALL)).rejects.toThrow(`redirects to ${other.host}`);
  expect(other.paths).toEqual([]);
});

test("a 429 is tried again, twice at most", async () => {
  let asked = 0;
  const remote = await site({
    "/once": (_request, response) =>
      response.writeHead(asked++ ? 200 : 429, { "retry-after": "0" }).end(),
    "/always": 429,
  });
  const web = remote.web();
  expect((await web.get(`${remote.url}/once`, SMALL)).status).toBe(200);
  expect((await web.get(`${remote.url}/always`, SMALL)).status).toBe(429);
  expect(remote.asked()).toEqual(["/once", "/once", "/always", "/always", "/always"]);
});

test.each([429, 503])("a long Retry-After on a %d closes the whole host", async (status) => {
  const remote = await site({ "/a": reply(status, { "retry-after": "3600" }), "/b": "b" });
  const web = remote.web();
  expect((await web.get(`${remote.url}/a`, SMALL)).status).toBe(status);
  await expect(web.get(`${remote.url}/b`, SMALL)).rejects.toThrow(Postponed);
  expect(remote.asked()).toEqual(["/a"]);
});

test("Retry-After is seconds or a date", () => {
  const waitFor = (header: string) => retryAfterMs(new Headers({ "retry-after": header }));
  expect(waitFor("120")).toBe(120_000);
  expect(waitFor("Wed, 21 Oct 2015 07:28:00 GMT")).toBe(0);
  expect(waitFor("Fri, 01 Jan 2100 00:00:00 GMT")).toBe(7 * 86_400_000);
  expect(waitFor("soon")).toBeNull();
});

test("a body that stalls or trickles times out", async () => {
  const remote = await site({
    "/stall": stall,
    "/trickle": (_request, response) => {
      const drip = setInterval(() => response.write("."), 10);
      response.on("close", () => clearInterval(drip));
    },
  });
  const web = remote.web({ timeoutMs: 250 });
  await expect(web.get(`${remote.url}/stall`, SMALL)).rejects.toThrow("timed out");
  await expect(web.get(`${remote.url}/trickle`, SMALL)).rejects.toThrow("timed out");
});

test("an oversized body is refused, however small it is compressed", async () => {
  const remote = await site({
    "/big": "x".repeat(1001),
    "/packed": (_request, response) =>
      response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync("x".repeat(100_000))),
  });
  for (const path of ["/big", "/packed"]) {
    await expect(remote.web().get(remote.url + path, SMALL)).rejects.toThrow("larger than");
  }
});

test("a second request is conditional on the date too", async () => {
  const lastModified = "Wed, 21 Oct 2015 07:28:00 GMT";
  const remote = await site({
    "/a": (request, response) => response.end(request.headers["if-modified-since"]),
  });
  const url = `${remote.url}/a`;
  const validators = { url, etag: null, lastModified };
  expect(String((await remote.web().get(url, { ...SMALL, validators })).body)).toBe(lastModified);
});
