import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { ROOT } from "./commands.js";
import { mockServer } from "./http.js";

const BUILD = path.join(ROOT, "examples", "web", "dist");
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** Hosts the built web client, and passes /graphql on to this API. */
export async function hostWebClient(apiUrl: string) {
  const { url, paths } = await mockServer((request, response) => {
    const { pathname } = new URL(request.url!, apiUrl);
    if (pathname === "/graphql") {
      const { method, headers } = request;
      const onward = http.request(apiUrl, { method, headers, agent: false }, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode!, answer.headers)),
      );
      request.pipe(onward.on("error", () => response.destroy()));
      return;
    }
    const file = path.join(BUILD, pathname === "/" ? "index.html" : pathname);
    if (!fs.existsSync(file)) return void response.writeHead(404).end();
    response.setHeader("content-type", TYPES[path.extname(file)] ?? "application/octet-stream");
    response.end(fs.readFileSync(file));
  });
  return { url, apiRequests: () => paths.filter((one) => one === "/graphql").length };
}
