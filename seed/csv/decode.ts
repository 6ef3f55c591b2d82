import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";

export interface Decoded {
  /** With "\n" for every line end. */
  text: string;
  encoding: string;
}

function utf16Encoding(bytes: Buffer): "utf-16le" | "utf-16be" | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // With no byte order mark, a header in Latin letters has a zero in every other byte.
  const start = bytes.subarray(0, 8);
  const zerosAt = (parity: number): boolean =>
    start.length === 8 && start.every((byte, at) => (byte === 0) === (at % 2 === parity));
  return zerosAt(1) ? "utf-16le" : zerosAt(0) ? "utf-16be" : null;
}

/** Line by line, so that rows pasted in from a Windows program do not garble those in UTF-8. */
function decodeMixed(bytes: Buffer): string {
  return bytes.toString("latin1").replace(/[^\r\n]+/g, (line) => {
    if (!/[\x80-\xff]/.test(line)) return line;
    const raw = Buffer.from(line, "latin1");
    return isUtf8(raw) ? raw.toString() : iconv.decode(raw, "windows-1252");
  });
}

/** The text of a file, or null if it is not text. */
export function decode(bytes: Buffer): Decoded | null {
  const utf16 = utf16Encoding(bytes);
  if (!utf16 && bytes.subarray(0, 32).includes(0)) return null;
  const encoding = utf16 ?? (isUtf8(bytes) ? "utf-8" : "windows-1252");
  const text = encoding === "windows-1252" ? decodeMixed(bytes) : iconv.decode(bytes, encoding);
  // Joined files have byte order marks in the middle, and DOS programs end a file with Ctrl-Z.
  const plain = text.replaceAll("\ufeff", "").replaceAll("\x1a", "");
  return { text: plain.replace(/\r\r\n|\r\n?/g, "\n"), encoding };
}
