// The pipes to Python or R. Nothing passes through a file.
// In: the lengths of a request's JSON and of its data, as two little-endian doubles, and then both.
// Out: lines, as R reads only text from a process. One in JSON is an event. One that opens with `=` is a piece, in
// base64, of the part that the next `part` event names.
import type { Readable } from 'node:stream';
import type { Request } from './request.js';

const HEADER_BYTES = 16;
/** A multiple of three, so that pieces can be joined before they are decoded. */
const PIECE_BYTES = 3 << 15;

export const emit = (event: string, fields: object = {}): void =>
  void process.stdout.write(`${JSON.stringify({ event, ...fields })}\n`);

export function sendPart(name: string, { buffer, byteOffset, length }: Uint8Array): void {
  const bytes = Buffer.from(buffer, byteOffset, length);
  for (let at = 0; at < length; at += PIECE_BYTES)
    process.stdout.write(`=${bytes.toString('base64', at, at + PIECE_BYTES)}\n`);
  emit('part', { name });
}

/** A caller sends no request before the last is answered. */
export function requestsOn(input: Readable, handle: (request: Request, data: Uint8Array) => void): void {
  let chunks: Buffer[] = [];
  let received = 0;
  input.on('data', (chunk: Buffer) => {
    chunks.push(chunk);
    received += chunk.length;
    if (received < HEADER_BYTES) return;
    if (chunks[0].length < HEADER_BYTES) chunks = [Buffer.concat(chunks)];
    const dataStart = HEADER_BYTES + chunks[0].readDoubleLE(0);
    if (received < dataStart + chunks[0].readDoubleLE(8)) return;
    const whole = Buffer.concat(chunks);
    [chunks, received] = [[], 0];
    handle(JSON.parse(whole.toString('utf8', HEADER_BYTES, dataStart)), whole.subarray(dataStart));
  });
}
