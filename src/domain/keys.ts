import type { Talk } from "./talk.js";

// TED numbers its talks in two ways, and the same number can name different talks in each.
// The prefix keeps the two apart, and both apart from slugs.
export const idKey = (id: string): string => `id:${id}`;
export const slugKey = (slug: string): string => `slug:${slug.toLowerCase()}`;
export const internalKey = (internalId: string): string => `internal:${internalId}`;

export type KeyKind = "id" | "slug" | "internal";

/** The values of the keys of one kind, without their prefix. */
export function keyValues(keys: readonly string[], kind: KeyKind): string[] {
  return keys.filter((key) => key.startsWith(`${kind}:`)).map((key) => key.slice(kind.length + 1));
}

export function formerIds(talk: Talk): string[] {
  return keyValues(talk.keys, "id").filter((id) => id !== talk.id);
}
