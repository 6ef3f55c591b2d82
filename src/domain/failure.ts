/** A fault that the user can cure. Its message is one line that says how, and needs no stack. */
export class Failure extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
