import type { Parser } from "./reading.js";

const TYPES: [RegExp, string][] = [
  [/\.m4[ab]$/i, "audio/mp4"],
  [/\.aac$/i, "audio/aac"],
  [/\.(?:og[ga]|opus)$/i, "audio/ogg"],
  [/\.wav$/i, "audio/wav"],
];

/** The type that a file's name suggests. Nearly all podcasts are MP3. */
export function audioTypeOf(url: string): string {
  const { pathname } = new URL(url);
  return TYPES.find(([ending]) => ending.test(pathname))?.[1] ?? "audio/mpeg";
}

export const parseAudioType: Parser<string> = (cell) => {
  const value = /^audio\/[\w.+-]{1,100}(?= ?;|$)/.exec(cell.toLowerCase())?.[0];
  return value ? { value } : { problem: "is not a type such as audio/mpeg" };
};
