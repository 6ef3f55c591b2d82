import { partitionPoint } from "../collections.js";
import { comparePlaces, type Place } from "./order.js";

export interface Edge {
  id: string;
  cursor: () => string;
}

export interface Page {
  edges: Edge[];
  hasNextPage: boolean;
  hasPreviousPage: () => boolean;
  totalCount: () => number;
}

/** A sorted list to page through. `name` tells its cursors from those of other lists. */
export interface Listing {
  name: string;
  places: readonly Place[];
  has: (id: string) => boolean;
  /** The values are relative, such as percentiles, so a change to one item moves those of others. */
  relative?: boolean;
}

export function encodeCursor(name: string, { value, id }: Place): string {
  return Buffer.from(JSON.stringify([name, value, id])).toString("base64url");
}

/** The place that a cursor of the named list stands for, or null if it is no such cursor. */
export function decodeCursor(
  name: string,
  cursor: string,
  type: "string" | "number",
): Place | null {
  try {
    const [, value, id] = JSON.parse(Buffer.from(cursor, "base64url").toString()) as unknown[];
    const isValue = value === null || typeof value === type;
    if (!isValue || typeof id !== "string") return null;
    const place = { value, id } as Place;
    return encodeCursor(name, place) === cursor ? place : null;
  } catch {
    return null;
  }
}

/**
 * A cursor holds a sort value and an id, not an offset, so paging goes on from the right place
 * when talks come and go, even the cursor's own.
 */
export function pageOf(listing: Listing, first: number, cursor: Place | null): Page {
  const { name, places, has, relative } = listing;
  const after = (cursor && relative && places.find(({ id }) => id === cursor.id)) || cursor;
  const start = after ? partitionPoint(places, (place) => comparePlaces(place, after) > 0) : 0;
  const found: Place[] = [];
  for (let at = start; at < places.length && found.length <= first; at++) {
    if (has(places[at]!.id)) found.push(places[at]!);
  }
  return {
    edges: found
      .slice(0, first)
      .map((place) => ({ id: place.id, cursor: () => encodeCursor(name, place) })),
    hasNextPage: found.length > first,
    hasPreviousPage: () => places.slice(0, start).some(({ id }) => has(id)),
    totalCount: () => places.reduce((count, { id }) => count + Number(has(id)), 0),
  };
}
