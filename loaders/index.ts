import DataLoader from "dataloader";
import { groupBy } from "../src/domain/collections.js";
import type { Question } from "../src/domain/quiz/question.js";
import type { Talk } from "../src/domain/talk.js";
import type { Reader } from "../src/store/reads.js";

/** A value may come without a promise, so that a cache beneath the loaders need not make one. */
export interface Loader<V> {
  load(key: string): V | Promise<V>;
}

export interface Loaders {
  /** By current id. */
  talk: Loader<Talk | null>;
  /** By identity key: any id or slug that the talk has had. */
  talkByKey: Loader<Talk | null>;
  /** By talk id: its questions in order. */
  quiz: Loader<Question[]>;
}

/** The loaders of one request. Each batches the keys of one step of a query into one read. */
export function createLoaders(reader: Reader): Loaders {
  const talk = new DataLoader<string, Talk | null>(async (ids) => {
    const found = new Map((await reader.talksByIds(ids)).map((one) => [one.id, one]));
    return ids.map((id) => found.get(id) ?? null);
  });

  const talkByKey = new DataLoader<string, Talk | null>(async (keys) => {
    const found = new Map<string, Talk>();
    for (const one of await reader.talksByKeys(keys)) {
      talk.prime(one.id, one);
      for (const key of one.keys) found.set(key, one);
    }
    return keys.map((key) => found.get(key) ?? null);
  });

  const quiz = new DataLoader<string, Question[]>(async (talkIds) => {
    const found = groupBy(await reader.questionsOf(talkIds), (question) => question.talkId);
    return talkIds.map((talkId) => found.get(talkId) ?? []);
  });

  return { talk, talkByKey, quiz };
}

/** The values of many keys, in order, and without a promise if none of them needs one. */
export function loadAll<V>(loader: Loader<V>, keys: readonly string[]): V[] | Promise<V[]> {
  const values = keys.map((key) => loader.load(key));
  return values.some((value) => value instanceof Promise) ? Promise.all(values) : (values as V[]);
}

/** Applies a function to a loader's result, at once if that is no promise. */
export function whenLoaded<V, R>(value: V | Promise<V>, use: (value: V) => R): R | Promise<R> {
  return value instanceof Promise ? value.then(use) : use(value);
}

/** The talks that the index picked, without any that was removed since. */
export function loadTalks(loaders: Loaders, ids: readonly string[]): Talk[] | Promise<Talk[]> {
  return whenLoaded(loadAll(loaders.talk, ids), (talks) => talks.filter((talk) => talk !== null));
}
