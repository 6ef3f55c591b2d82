import type { Loaders } from "../loaders/index.js";
import type { Catalogue } from "../src/domain/catalogue/catalogue.js";
import type { User } from "../src/domain/personal.js";
import type { Database } from "../src/store/database.js";
import type { EditQueue } from "../src/store/edit-queue.js";

/** What the resolvers of one request are handed. */
export interface Context {
  /** The index as it was when the request began. It picks ids; the loaders read the talks. */
  catalogue: Catalogue;
  loaders: Loaders;
  user: User | null;
  db: Database;
  edits: EditQueue;
  /**
   * A new index and new loaders, so that a mutation's payload shows its own effect. With "latest"
   * they also hold other instances' writes of which no event has come yet.
   */
  renewed: (upTo?: "latest") => Promise<Pick<Context, "catalogue" | "loaders">>;
  /** Keeps the response out of shared caches: it holds data whose changes do not flush them. */
  unshared: () => void;
}
