/** Reads a body of bounded size. Bytes are counted as they come out of decompression. */
export async function readBody(
  response: Response,
  maxBytes: number,
  onData: (size: number) => void,
): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > maxBytes) throw new Error(`it is larger than ${maxBytes / 1e6} MB`);
    onData(size);
  }
  return Buffer.concat(chunks);
}
