import DataLoader from "dataloader";
import { groupBy } from "../src/domain/collections.js";

/** A value may come without a promise, so that a cache beneath the loaders need not make one. */
export interface Loader<V> {
  load(key: string): V | Promise<V>;
}

/** A loader of all the items that one read finds for each key. */
export function manyLoader<V>(
  read: (keys: readonly string[]) => Promise<V[]>,
  keyOf: (item: V) => string,
): Loader<V[]> {
  return new DataLoader(async (keys: readonly string[]) => {
    const found = groupBy(await read(keys), keyOf);
    return keys.map((key) => found.get(key) ?? []);
  });
}

/** A loader of the one item that each key has, or null. */
export function oneLoader<V>(
  read: (keys: readonly string[]) => Promise<V[]>,
  keyOf: (item: V) => string,
): Loader<V | null> {
  const many = manyLoader(read, keyOf);
  return { load: (key) => whenLoaded(many.load(key), (items) => items[0] ?? null) };
}

/** The values of many keys, in order, and without a promise if none of them needs one. */
export function loadAll<V>(loader: Loader<V>, keys: readonly string[]): V[] | Promise<V[]> {
  const values = keys.map((key) => loader.load(key));
  return values.some((value) => value instanceof Promise) ? Promise.all(values) : (values as V[]);
}

/** The values that exist. The index can name a talk that was removed a moment ago. */
export function loadFound<V>(
  loader: Loader<V | null>,
  keys: readonly string[],
): V[] | Promise<V[]> {
  return whenLoaded(loadAll(loader, keys), (values) => values.filter((value) => value !== null));
}

/** Applies a function to a loader's result, at once if that is no promise. */
export function whenLoaded<V, R>(value: V | Promise<V>, use: (value: V) => R): R | Promise<R> {
  return value instanceof Promise ? value.then(use) : use(value);
}
