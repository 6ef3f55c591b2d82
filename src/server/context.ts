import { createLoaders } from "../../loaders/index.js";
import type { Context } from "../../resolvers/context.js";
import type { Database } from "../store/database.js";
import { EditQueue } from "../store/edit-queue.js";
import type { LiveCatalogue } from "../store/live-catalogue.js";
import type { Reader } from "../store/reader.js";
import type { ServerContext } from "./graphql/apollo.js";
import { authenticator, type SignInOptions } from "./sign-in.js";

export type Listeners = Pick<ServerContext, "unshared" | "onErrors" | "onQuery">;

export type ContextFactory = (
  authorization?: string,
  listeners?: Listeners,
) => Promise<ServerContext>;

const NO_LISTENERS = { unshared: () => {}, onErrors: () => {}, onQuery: () => {} };

export function contextFactory(
  db: Database,
  live: LiveCatalogue,
  reader: Reader,
  signIn: SignInOptions,
): ContextFactory {
  const edits = new EditQueue(db, live);
  const authenticate = authenticator(signIn);
  return async (authorization, { unshared, onErrors, onQuery } = NO_LISTENERS) => {
    const user = authorization ? await authenticate(authorization) : null;
    const renewed: Context["renewed"] = async (upTo) => ({
      catalogue: await (upTo === "latest" ? live.latest() : live.current()),
      loaders: createLoaders(db, reader, user),
    });
    const catalogue = live.streamed ?? (await live.current());
    const loaders = createLoaders(db, reader, user);
    return { catalogue, loaders, user, db, edits, renewed, unshared, onErrors, onQuery };
  };
}
