import { createHash } from "node:crypto";

/** A short, stable name for a list of values. */
export function digest(...parts: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 20);
}
