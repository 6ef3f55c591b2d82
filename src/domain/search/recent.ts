import { LRUCache } from "lru-cache";

/** Remembers the answers for the texts asked last. */
export function rememberRecent<T extends NonNullable<unknown>>(
  limit: number,
  answer: (text: string) => T,
): (text: string) => T {
  const recent = new LRUCache<string, T>({ max: limit, memoMethod: (text) => answer(text) });
  return (text) => recent.memo(text);
}
