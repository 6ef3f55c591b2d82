import { hash } from "node:crypto";
import { promisify } from "node:util";
import zlib from "node:zlib";
import Negotiator from "negotiator";
import { isUnchanged, versionHeaders } from "../etag.js";
import type { Exchange } from "../http/exchange.js";

/** Below this, the headers and the time outweigh what compression saves. */
const MIN_COMPRESSED_BYTES = 1024;
const brotli = promisify(zlib.brotliCompress);
const COMPRESSORS: Record<string, (body: Buffer) => Promise<Buffer>> = {
  br: (body) => brotli(body, { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 4 } }),
  gzip: promisify(zlib.gzip),
};

/** An answer to a GraphQL request. Its ETag and compressed forms are made once, on demand. */
export interface Payload {
  status: number;
  type: string;
  body: Buffer;
  /** Whether it is the same for every anonymous caller, and has no error. */
  isPublic: boolean;
  /** Any further ones, names and values in turn. */
  headers?: string[];
  etag?: string;
  compressed?: Record<string, Promise<Buffer>>;
}

export function send(exchange: Exchange, payload: Payload): void {
  const { request, headers } = exchange;
  const { status, body } = payload;
  if (payload.isPublic && request.method === "GET") {
    exchange.varyBy("Accept, Accept-Encoding, Authorization");
    payload.etag ??= hash("sha1", body, "base64url");
    for (const header of Object.entries(versionHeaders(payload.etag))) headers.push(...header);
    if (isUnchanged(request.headers, payload.etag)) return exchange.send(304);
  } else {
    headers.push("cache-control", "no-store");
  }
  headers.push("content-type", payload.type);
  if (payload.headers) headers.push(...payload.headers);

  const mayCompress = body.length >= MIN_COMPRESSED_BYTES && request.headers["accept-encoding"];
  const encoding = mayCompress && new Negotiator(request).encoding(Object.keys(COMPRESSORS));
  if (!encoding) return exchange.send(status, body);
  const compressed = ((payload.compressed ??= {})[encoding] ??= COMPRESSORS[encoding]!(body));
  compressed.then(
    (bytes) => {
      headers.push("content-encoding", encoding);
      exchange.send(status, bytes);
    },
    () => exchange.send(status, body),
  );
}
