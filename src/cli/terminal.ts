const CLEAR_LINE = "\r\x1b[K";

/** Shows what is going on, on one line that the next replaces. Only a terminal gets it. */
export function progress(message: string): void {
  const { stderr } = process;
  if (stderr.isTTY) stderr.write(CLEAR_LINE + message.slice(0, (stderr.columns || 80) - 1));
}

/** Prints a line on stderr. */
export function say(message: string): void {
  progress("");
  process.stderr.write(`${message}\n`);
}

export const count = (value: number): string => value.toLocaleString("en-US");
