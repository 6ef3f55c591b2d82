/** UTF-8 takes at most this many bytes for each unit of a JavaScript string. */
const MAX_UNIT_BYTES = 3;
const NEWLINE = 10;
const scratch = Buffer.allocUnsafeSlow(1_000_000);

/**
 * A value as Apollo writes it: JSON and a line break. Encoding into room that is sure to suffice
 * saves the pass that measures the text, and the copy that joining the line break would make.
 */
export function jsonBytes(value: unknown): Buffer {
  const json = JSON.stringify(value);
  if (json.length * MAX_UNIT_BYTES >= scratch.length) return Buffer.from(`${json}\n`);
  const size = scratch.write(json);
  scratch[size] = NEWLINE;
  return Buffer.from(scratch.subarray(0, size + 1));
}
