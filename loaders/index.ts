import type { TalkCollection, User } from "../src/domain/personal.js";
import type { Database } from "../src/store/database.js";
import { collectionsByIds } from "../src/store/personal/collections.js";
import type { Reader } from "../src/store/reader.js";
import { type CatalogueLoaders, catalogueLoaders } from "./catalogue.js";
import { type Loader, oneLoader } from "./loader.js";
import { type PersonalLoaders, personalLoaders } from "./personal.js";

export interface Loaders extends CatalogueLoaders {
  /** By id, private ones included. */
  collection: Loader<TalkCollection | null>;
  /** Null when signed out. */
  mine: PersonalLoaders | null;
}

/** The loaders of one request. They are made anew after each mutation. */
export function createLoaders(db: Database, reader: Reader, user: User | null): Loaders {
  let collections: Loaders["collection"] | undefined;
  const collectionLoader = (): Loaders["collection"] =>
    oneLoader(
      (ids) => collectionsByIds(db, ids),
      ({ id }) => id,
    );
  // Named one by one, since spreading them showed in profiles.
  const { talk, talkByKey, quiz } = catalogueLoaders(reader);
  return {
    talk,
    talkByKey,
    quiz,
    collection: { load: (id) => (collections ??= collectionLoader()).load(id) },
    mine: user && personalLoaders(db, user.id),
  };
}
