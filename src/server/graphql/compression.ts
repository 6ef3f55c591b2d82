import type { IncomingMessage } from "node:http";
import zlib from "node:zlib";
import Negotiator from "negotiator";

/** Below this, the headers and the time outweigh what compression saves. */
const MIN_BYTES = 1024;

/**
 * At these levels an answer takes about as long to compress as to write as JSON, and is 6% larger
 * than at brotli's level 4. Handing it to the thread pool would cost more than the work itself.
 */
const COMPRESSORS = {
  br: (body: Buffer): Buffer =>
    zlib.brotliCompressSync(body, {
      params: {
        [zlib.constants.BROTLI_PARAM_QUALITY]: 2,
        [zlib.constants.BROTLI_PARAM_LGWIN]: 16,
        [zlib.constants.BROTLI_PARAM_SIZE_HINT]: body.length,
      },
    }),
  gzip: (body: Buffer): Buffer => zlib.gzipSync(body, { level: 3 }),
};

export type Encoding = keyof typeof COMPRESSORS;
const ENCODINGS = Object.keys(COMPRESSORS);

/** The encoding that the caller likes best, if the body is worth compressing. */
export function encodingFor(request: IncomingMessage, body: Buffer): Encoding | undefined {
  if (body.length < MIN_BYTES || !request.headers["accept-encoding"]) return undefined;
  return new Negotiator(request).encoding(ENCODINGS) as Encoding | undefined;
}

export const compress = (body: Buffer, encoding: Encoding): Buffer => COMPRESSORS[encoding](body);
