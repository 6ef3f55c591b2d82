import { isDeepStrictEqual } from "node:util";
import { entryOf } from "../collections.js";
import type { Talk } from "../talk.js";

/**
 * Something worked out from the whole catalogue, such as a sort order. It is built on first use
 * and kept until a talk is added, removed or changed in one of the fields it `reads`. It outlives
 * other changes, so it must hold ids and not talks.
 */
export interface Derivation<T> {
  reads: readonly (keyof Talk)[];
  build(catalogue: Catalogue): T;
}

/** The index: an unchanging view of all talks, from which lists are picked as ids. */
export class Catalogue {
  private constructor(
    readonly talks: ReadonlyMap<string, Talk>,
    private readonly derived: Map<Derivation<unknown>, unknown>,
    private readonly memories: Map<new () => unknown, unknown>,
  ) {}

  static of(talks: readonly Talk[]): Catalogue {
    return new Catalogue(new Map(talks.map((talk) => [talk.id, talk])), new Map(), new Map());
  }

  get<T>(derivation: Derivation<T>): T {
    // Not entryOf: this runs many times in each request, and a closure each time shows.
    let value = this.derived.get(derivation) as T | undefined;
    if (value === undefined) this.derived.set(derivation, (value = derivation.build(this)));
    return value;
  }

  /**
   * The one instance of a class that this catalogue shares with all that follow from it. It lets a
   * derivation keep work done on single talks, and must never change what the derivation gives.
   */
  memory<T>(kind: new () => T): T {
    return entryOf(this.memories, kind, () => new kind()) as T;
  }

  /** The catalogue after a change. This one stays as it is for the requests that hold it. */
  with(changed: readonly Talk[], removedIds: readonly string[]): Catalogue {
    const talks = new Map(this.talks);
    let kept = [...this.derived];
    for (const id of removedIds) if (talks.delete(id)) kept = [];
    for (const talk of changed) {
      const old = talks.get(talk.id);
      talks.set(talk.id, talk);
      kept = kept.filter(
        ([{ reads }]) => old && reads.every((field) => isDeepStrictEqual(old[field], talk[field])),
      );
    }
    return new Catalogue(talks, new Map(kept), this.memories);
  }
}
