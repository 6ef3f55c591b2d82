import { BSON, type Collection, type Document, type Filter } from "mongodb";
import { LRUCache } from "lru-cache";
import { ONE_READ } from "./reads.js";

/** Of BSON. The real catalogue's talks take 10 MB, and its questions 6 MB. */
const MAX_BYTES = 12_000_000;
const DECODING = { validation: { utf8: false } } as const;

/**
 * Reads from a collection every time, but does not decode the same bytes twice: decoding took a
 * third of an uncached request. Values are kept under the document's whole content, so none can be
 * stale. Callers share them, and must not change them.
 */
export function decodingOnce<D extends Document, V extends object>(
  collection: Collection<D>,
  toValue: (document: D) => V,
): (filter: Filter<D>) => Promise<V[]> {
  const values = new LRUCache<string, V>({
    maxSize: MAX_BYTES,
    sizeCalculation: (_value, bytes) => bytes.length,
  });
  function decode(bytes: Buffer): V {
    const key = bytes.toString("latin1");
    let value = values.get(key);
    if (!value) values.set(key, (value = toValue(BSON.deserialize(bytes, DECODING) as D)));
    return value;
  }
  return async (filter) =>
    (await collection.find<Buffer>(filter, { ...ONE_READ, raw: true }).toArray()).map(decode);
}
