import { lookup } from "node:dns/promises";
import { once } from "node:events";
import http from "node:http";
import type { AddressInfo, Socket } from "node:net";
import { refuseMalformed, refuseWhileStopping } from "./unread.js";

const HEADERS_TIMEOUT_MS = 30_000;
const REQUEST_TIMEOUT_MS = 60_000;
/** Longer than load balancers keep an idle connection, so that they are the ones to close it. */
const KEEP_ALIVE_MS = 72_000;
/** How long requests under way may take to finish when the server stops. */
const DRAIN_MS = 8000;
const SWEEP_MS = 100;

export interface Listener {
  port: number;
  /** Returns once the requests under way have their answers. */
  close(): Promise<void>;
}

/** Listens at a host. Clients take `localhost` for IPv4 or for IPv6, so that one gets both. */
export async function listen(
  host: string,
  port: number,
  onRequest: http.RequestListener,
): Promise<Listener> {
  const first = await listenAt(host, port, onRequest);
  if (host !== "localhost") return first;
  const listeners = [first];
  for (const { address } of await lookup(host, { all: true }).catch(() => [])) {
    // One of them is taken by the first listener, and the machine may have no IPv6.
    const other = await listenAt(address, first.port, onRequest).catch(() => null);
    if (other) listeners.push(other);
  }
  const close = async (): Promise<void> =>
    void (await Promise.all(listeners.map((one) => one.close())));
  return { port: first.port, close };
}

async function listenAt(
  host: string,
  port: number,
  onRequest: http.RequestListener,
): Promise<Listener> {
  const timeouts = {
    headersTimeout: HEADERS_TIMEOUT_MS,
    requestTimeout: REQUEST_TIMEOUT_MS,
    keepAliveTimeout: KEEP_ALIVE_MS,
  };
  const server = http.createServer(timeouts, onRequest).on("clientError", refuseMalformed);
  // Node takes a socket that has sent nothing yet for a busy one, and browsers open those ahead.
  const sockets = new Set<Socket>();
  server.on("connection", (socket: Socket) => {
    sockets.add(socket.once("close", () => sockets.delete(socket)));
  });
  await once(server.listen({ host, port }), "listening");

  async function close(): Promise<void> {
    server.off("request", onRequest).on("request", refuseWhileStopping);
    const sweep = setInterval(() => {
      server.closeIdleConnections();
      for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
    }, SWEEP_MS);
    const cutOff = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
    await new Promise((closed) => server.close(closed));
    clearInterval(sweep);
    clearTimeout(cutOff);
  }
  return { port: (server.address() as AddressInfo).port, close };
}
