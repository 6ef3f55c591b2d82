import type http from "node:http";
import { WebClient, type WebOptions } from "../../../seed/web/client.js";
import { mockServer } from "../../support/http.js";

/** A body, a bare status, or a handler. */
export type Route = string | number | http.RequestListener;

/** A loopback site whose routes a test can change. Any other path is a 404. */
export async function site(routes: Record<string, Route> = {}) {
  const server = await mockServer((request, response) => {
    const route = routes[request.url!] ?? 404;
    if (typeof route === "function") route(request, response);
    else if (typeof route === "number") response.writeHead(route).end();
    else response.end(route);
  });
  const host = new URL(server.url).host;
  return {
    ...server,
    host,
    routes,
    /** A client that may contact this site alone, and does not wait. */
    web: (options: Partial<WebOptions> = {}) =>
      new WebClient({ hosts: [host], delayMs: 0, timeoutMs: 20_000, ...options }),
    /** The paths asked for since the last call, without robots.txt. */
    asked: () => server.paths.splice(0).filter((path) => path !== "/robots.txt"),
  };
}

export const reply =
  (status: number, headers: Record<string, string>): Route =>
  (_request, response) =>
    response.writeHead(status, headers).end();

export const redirect = (location: string) => reply(301, { location });

export const stall: Route = (_request, response) => response.write("<rss>");

/** A body with an ETag, which is not sent to one who has it. */
export const tagged =
  (etag: string, body: string): Route =>
  (request, response) =>
    request.headers["if-none-match"] === etag
      ? response.writeHead(304).end()
      : response.writeHead(200, { etag }).end(body);

export const rss = (...items: string[]) =>
  [`<rss version="2.0"><channel>`, ...items, "</channel></rss>"].join("\n");

export const item = (title: string, link: string, audio: string, more = "") =>
  `<item><title>${title}</title><link>${link}</link>${more}` +
  `<enclosure type="audio/mpeg" length="1234" url="https://example.com/${audio}"/></item>`;

export const page = (videoData: unknown) =>
  `<html><body><script type="application/json" id="__NEXT_DATA__">` +
  `${JSON.stringify({ props: { pageProps: { videoData } } })}</script></body></html>`;
