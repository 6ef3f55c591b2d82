import type { UserError, UserErrorCode } from "./generated.js";

/** A fault at a path within a mutation's `input`. */
export function userError(
  code: UserErrorCode,
  path: (string | number)[],
  message: string,
): UserError {
  return { code, field: ["input", ...path.map(String)], message };
}
