import { loadAll, loadFound, whenLoaded } from "../loaders/loader.js";
import type { Catalogue } from "../src/domain/catalogue/catalogue.js";
import type { Selection } from "../src/domain/catalogue/filter.js";
import {
  comparePlaces,
  effectiveOrder,
  type Place,
  placesIn,
  type TalkOrder,
} from "../src/domain/catalogue/order.js";
import { decodeCursor, type Listing, type Page, pageOf } from "../src/domain/catalogue/paging.js";
import { badInput, checkFirst } from "./arguments.js";
import type { PageInfo, TalkConnectionResolvers } from "./generated.js";

export interface PageArguments {
  first: number;
  after?: string | null;
}

/** Checks `first` and `after`, and cuts that page from the listing. */
export function page(listing: Listing, { first, after }: PageArguments): Page {
  const type = listing.name === "TITLE" ? "string" : "number";
  const place = after == null ? null : decodeCursor(listing.name, after, type);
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
  const places = placesIn(catalogue, selection, name);
  return page({ name, places, has: selection.has, relative: name === "BEST_SCORE" }, args);
}

/** A page of a short list that has no index: the lowest value comes first. */
export function pageOfPlaces(name: string, places: Place[], args: PageArguments): Page {
  return page({ name, places: places.sort(comparePlaces), has: () => true }, args);
}

export interface Connection<T> {
  nodes: T[];
  edges: { node: T; cursor: string }[];
  pageInfo: PageInfo;
  totalCount: number;
}

/** The connection of a page whose items are at hand. One that has gone is skipped. */
export function connection<T>(
  of: Page,
  itemOf: (id: string) => T | null | undefined,
): Connection<T> {
  const edges = of.edges.flatMap(({ id, cursor }) => {
    const node = itemOf(id);
    return node ? { node, cursor: cursor() } : [];
  });
  const nodes = edges.map(({ node }) => node);
  return { nodes, edges, pageInfo: pageInfo(of), totalCount: of.totalCount() };
}

/** The connection of a list that is at hand. */
export function listConnection<T>(
  name: string,
  items: readonly T[],
  placeOf: (item: T) => Place,
  args: PageArguments,
): Connection<T> {
  const byId = new Map(items.map((item) => [placeOf(item).id, item]));
  return connection(pageOfPlaces(name, items.map(placeOf), args), (id) => byId.get(id));
}

function pageInfo({ edges, hasNextPage, hasPreviousPage }: Page): PageInfo {
  return {
    hasNextPage,
    hasPreviousPage: hasPreviousPage(),
    startCursor: edges[0]?.cursor(),
    endCursor: edges.at(-1)?.cursor(),
  };
}

export const idsOf = ({ edges }: Page): string[] => edges.map(({ id }) => id);

export const TalkConnection: TalkConnectionResolvers = {
  nodes: (talks, _args, { loaders }) => loadFound(loaders.talk, idsOf(talks)),
  edges: (talks, _args, { loaders }) =>
    whenLoaded(loadAll(loaders.talk, idsOf(talks)), (nodes) =>
      nodes.flatMap((node, at) => (node ? { node, cursor: talks.edges[at]!.cursor() } : [])),
    ),
  pageInfo,
  totalCount: (talks) => talks.totalCount(),
};
