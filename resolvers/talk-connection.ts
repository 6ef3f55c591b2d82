import { loadAll, loadTalks, whenLoaded } from "../loaders/index.js";
import type { Catalogue } from "../src/domain/catalogue/catalogue.js";
import type { Selection } from "../src/domain/catalogue/filter.js";
import { effectiveOrder, placesIn, type TalkOrder } from "../src/domain/catalogue/order.js";
import { decodeCursor, type Listing, type Page, pageOf } from "../src/domain/catalogue/paging.js";
import { badInput, checkFirst } from "./arguments.js";
import type { TalkConnectionResolvers } from "./generated.js";

export interface PageArguments {
  first: number;
  after?: string | null;
}

/** Checks `first` and `after`, and cuts that page from the listing. */
export function page(listing: Listing, { first, after }: PageArguments): Page {
  const place = after == null ? null : decodeCursor(listing.name, after);
  if (after != null && !place) {
    throw badInput("after", `is not a cursor from a list in the order ${listing.name}`);
  }
  return pageOf(listing, checkFirst(first), place);
}

export function talkPage(
  catalogue: Catalogue,
  selection: Selection,
  args: PageArguments & { orderBy?: TalkOrder | null },
): Page {
  const name = effectiveOrder(selection, args.orderBy);
  return page({ name, places: placesIn(catalogue, selection, name), has: selection.has }, args);
}

const idsOf = ({ edges }: Page): string[] => edges.map(({ id }) => id);

export const TalkConnection: TalkConnectionResolvers = {
  nodes: (talks, _args, { loaders }) => loadTalks(loaders, idsOf(talks)),
  edges: (talks, _args, { loaders }) =>
    whenLoaded(loadAll(loaders.talk, idsOf(talks)), (nodes) =>
      nodes.flatMap((node, at) => (node ? { node, cursor: talks.edges[at]!.cursor() } : [])),
    ),
  pageInfo: ({ edges, hasNextPage, hasPreviousPage }) => ({
    hasNextPage,
    hasPreviousPage: hasPreviousPage(),
    startCursor: edges[0]?.cursor(),
    endCursor: edges.at(-1)?.cursor(),
  }),
  totalCount: (talks) => talks.totalCount(),
};
