import { hash } from "node:crypto";
import { isUnchanged, versionHeaders } from "../etag.js";
import type { Exchange } from "../http/exchange.js";
import { compress, type Encoding, encodingFor } from "./compression.js";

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
  /** Only a cached answer keeps these. */
  compressed?: Partial<Record<Encoding, Buffer>>;
}

export function send(exchange: Exchange, payload: Payload): void {
  const { request, headers } = exchange;
  const { status, body, compressed } = payload;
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

  const encoding = encodingFor(request, body);
  if (!encoding) return exchange.send(status, body);
  const bytes = compressed
    ? (compressed[encoding] ??= unpooled(compress(body, encoding)))
    : compress(body, encoding);
  headers.push("content-encoding", encoding);
  exchange.send(status, bytes);
}

/** A copy to keep. A small buffer is a slice of a larger one, all of which it would keep alive. */
export function unpooled(bytes: Buffer): Buffer {
  const copy = Buffer.allocUnsafeSlow(bytes.length);
  bytes.copy(copy);
  return copy;
}
