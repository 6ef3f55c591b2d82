import { createLoaders } from "../../loaders/index.js";
import type { Context } from "../../resolvers/context.js";
import type { Database } from "../store/database.js";
import { EditQueue } from "../store/edit-queue.js";
import type { LiveCatalogue } from "../store/live-catalogue.js";
import { createReader } from "../store/reader.js";
import { authenticator, type SignInOptions } from "./sign-in.js";

export function contextFactory(
  db: Database,
  live: LiveCatalogue,
  signIn: SignInOptions,
): (authorization: string | undefined) => Promise<Context> {
  const reader = createReader(db);
  const edits = new EditQueue(db, live);
  const authenticate = authenticator(signIn);
  return async (authorization) => {
    const user = authorization ? await authenticate(authorization) : null;
    const renewed: Context["renewed"] = async () => ({
      catalogue: await live.current(),
      loaders: createLoaders(db, reader, user),
    });
    return { ...(await renewed()), user, db, edits, renewed, unshared: () => {} };
  };
}
