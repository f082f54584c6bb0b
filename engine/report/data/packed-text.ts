// Bytes as a page can hold them: deflated, in base 64.

export function toBase64(bytes: Uint8Array): string {
  // A call's number of arguments is limited. A multiple of three bytes needs no padding.
  const STEP = 3 * 4096;
  let text = '';
  for (let at = 0; at < bytes.length; at += STEP)
    text += btoa(String.fromCharCode.apply(null, bytes.subarray(at, at + STEP) as unknown as number[]));
  return text;
}

export async function deflate(bytes: Uint8Array): Promise<Uint8Array> {
  const stream = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
  // Reading the stream through a Response would load all of Node's HTTP client.
  const reader = stream
    .pipeThrough<Uint8Array<ArrayBuffer>>(new CompressionStream('deflate') as TransformStream)
    .getReader();
  const pieces = [];
  for (let next = await reader.read(); !next.done; next = await reader.read()) pieces.push(next.value);
  return new Uint8Array(await new Blob(pieces).arrayBuffer());
}
