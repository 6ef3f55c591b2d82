import { loadFound } from "../loaders/loader.js";
import type { TalkCollection } from "../src/domain/personal.js";
import { type CollectionFilter, listCollections } from "../src/store/personal/collections.js";
import {
  type Connection,
  connection,
  idsOf,
  page,
  type PageArguments,
  pageOfPlaces,
} from "./connections.js";
import type { Context } from "./context.js";
import type { CollectionResolvers } from "./generated.js";

export async function collectionPage(
  { db, loaders, unshared }: Context,
  filter: CollectionFilter,
  args: PageArguments,
): Promise<Connection<TalkCollection>> {
  unshared();
  const all = await listCollections(db, filter);
  const places = all.map(({ id, createdAt }) => ({ id, value: -createdAt.getTime() }));
  const listed = pageOfPlaces("COLLECTIONS", places, args);
  // One may have been made private between the two reads.
  const loaded = await loadFound(loaders.collection, idsOf(listed));
  const shown = loaded.filter(({ isPublic }) => isPublic || !filter.isPublic);
  return connection(listed, (id) => shown.find((collection) => collection.id === id));
}

export const Collection: CollectionResolvers = {
  viewerIsOwner: ({ ownerId }, _args, { user }) => ownerId === user?.id,

  talks({ talkIds }, args, { catalogue }) {
    const places = talkIds.map((id, value) => ({ id, value }));
    const has = (id: string): boolean => catalogue.talks.has(id);
    return page({ name: "COLLECTION", places, has, relative: true }, args);
  },
};
