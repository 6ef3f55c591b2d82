import { hash } from "node:crypto";
import { promisify } from "node:util";
import zlib from "node:zlib";
import type { FastifyReply, FastifyRequest } from "fastify";
import Negotiator from "negotiator";
import { isUnchanged } from "../etag.js";

/** Below this, the headers and the time outweigh what compression saves. */
const MIN_COMPRESSED_BYTES = 1024;
const brotli = promisify(zlib.brotliCompress);
const COMPRESSORS: Record<string, (body: Buffer | string) => Promise<Buffer>> = {
  br: (body) => brotli(body, { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 4 } }),
  gzip: promisify(zlib.gzip),
};

/** An answer to a GraphQL request. Its ETag and compressed forms are made once, on demand. */
export interface Payload {
  status: number;
  type: string;
  body: Buffer | string;
  /** Whether it is the same for every anonymous caller, and has no error. */
  isPublic: boolean;
  etag?: string;
  compressed?: Record<string, Promise<Buffer>>;
}

export function send(request: FastifyRequest, reply: FastifyReply, payload: Payload): void {
  const { body } = payload;
  if (payload.isPublic && request.method === "GET") {
    const vary = [reply.getHeader("vary") ?? [], "Accept, Accept-Encoding, Authorization"].flat();
    reply.header("vary", vary.join(", "));
    payload.etag ??= hash("sha1", body, "base64url");
    if (isUnchanged(request, reply, payload.etag)) return void reply.code(304).send();
  } else {
    reply.header("cache-control", "no-store");
  }
  reply.code(payload.status).header("content-type", payload.type);

  const mayCompress = body.length >= MIN_COMPRESSED_BYTES && request.headers["accept-encoding"];
  const encoding = mayCompress && new Negotiator(request).encoding(Object.keys(COMPRESSORS));
  if (!encoding) return void reply.send(body);
  const compressed = ((payload.compressed ??= {})[encoding] ??= COMPRESSORS[encoding]!(body));
  compressed.then(
    (bytes) => reply.header("content-encoding", encoding).send(bytes),
    () => reply.send(body),
  );
}
