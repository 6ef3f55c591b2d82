import net from "node:net";
import type { Request } from "./workloads.js";

const CONNECTIONS = 32;
const STALL_MS = 60_000;

export function toBytes({ body, token, compressed }: Request): Buffer {
  const signedIn = token ? `authorization: Bearer ${token}\r\n` : "";
  const accepted = compressed ? "accept-encoding: gzip, deflate, br\r\n" : "";
  const head = `POST /graphql HTTP/1.1\r\nhost: 127.0.0.1\r\ncontent-type: application/json\r\n${signedIn}${accepted}`;
  return Buffer.from(`${head}content-length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
}

/**
 * Sends requests over keep-alive connections, one at a time on each, until `next` gives none, and
 * returns the rate. It writes prepared bytes and parses next to nothing, since it shares two cores
 * with the server and MongoDB. Any answer but a 200 that starts with data, or is compressed, is an
 * error.
 */
async function drive(url: string, next: () => Buffer | undefined): Promise<number> {
  const { port, hostname } = new URL(url);
  let answered = 0;
  const connection = (): Promise<void> =>
    new Promise((resolve, reject) => {
      const socket = net.connect({ port: Number(port), host: hostname, noDelay: true });
      let head = "";
      let missing = 0;
      function send(): void {
        const request = next();
        if (request) socket.write(request);
        else resolve(void socket.destroy());
      }
      socket.on("data", (chunk: Buffer) => {
        if (missing === 0) {
          const seen = head.length;
          head += chunk.toString("latin1", 0, 1024);
          const start = head.indexOf("\r\n\r\n") + 4;
          if (start < 4 || head.length < start + 8) return;
          const isData = head.startsWith('{"data"', start) || head.includes("content-encoding");
          if (!head.startsWith("HTTP/1.1 200") || !isData) {
            return void socket.destroy(new Error(`${url} answered ${head}`));
          }
          missing = start - seen + Number(/content-length: (\d+)/i.exec(head)![1]);
          head = "";
        }
        missing -= chunk.length;
        if (missing > 0) return;
        answered++;
        send();
      });
      socket.setTimeout(STALL_MS, () => socket.destroy(new Error(`${url} stalled`)));
      socket.on("connect", send).on("error", reject);
    });

  const began = performance.now();
  await Promise.all(Array.from({ length: CONNECTIONS }, connection));
  return answered / ((performance.now() - began) / 1000);
}

/** The rate for requests drawn uniformly at random. */
export function rateOf(url: string, requests: readonly Buffer[], seconds: number): Promise<number> {
  const end = performance.now() + seconds * 1000;
  return drive(url, () =>
    performance.now() < end ? requests[Math.floor(Math.random() * requests.length)] : undefined,
  );
}

/** Sends each request once. */
export function sendAll(url: string, requests: readonly Buffer[]): Promise<number> {
  let at = 0;
  return drive(url, () => requests[at++]);
}
