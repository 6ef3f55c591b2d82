import { once } from "node:events";
import http from "node:http";
import type { AddressInfo } from "node:net";
import { later } from "./cleanup.js";

/** A loopback server that stands in for a remote one, and notes the paths that it is asked for. */
export async function mockServer(handle: http.RequestListener) {
  const paths: string[] = [];
  const server = http.createServer((request, response) => {
    paths.push(request.url!);
    handle(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => new Promise((closed) => server.close(closed).closeAllConnections());
  later(close);
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, paths, close };
}
