import type { Loaders } from "../loaders/index.js";
import type { Catalogue } from "../src/domain/catalogue/catalogue.js";

/** What the resolvers of one request are handed. */
export interface Context {
  /** The index as it was when the request began. It picks ids; the loaders read the talks. */
  catalogue: Catalogue;
  loaders: Loaders;
}
