// Reads a table of any length as a run of short tables, so that only one of them is in memory at a time.
import { InputError } from '../../../messages/errors.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import { damaged } from '../../../messages/damaged.js';
import type { Reading } from '../../sources.js';
import { concatBytes } from '../../bytes.js';
import { CsvReader } from '../../formats/sheets/csv.js';
import { toUtf8 } from '../../formats/encoding.js';
import { isJson } from '../../formats/json/json.js';
import { checkLimit, LIMITS } from '../../limits.js';
import { readSource } from '../../source.js';
import type { Table } from '../../table.js';

const BLOCK_BYTES = 1 << 22;
const [LF, CR] = [10, 13];

interface Block {
  bytes: Uint8Array;
  isLast: boolean;
}

async function* piecesOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => {});
  }
}

/** The file's bytes as they come, unpacked if it is named as gzip. */
async function* bytesOf({ name, files }: Reading): AsyncGenerator<Uint8Array> {
  const stream = await files.stream?.(name);
  const whole = stream ? undefined : await files.read(name);
  if (!stream && !whole)
    throw new InputError('no-such-file', say`There is no file ${ref.file(name)}. Check its name and folder.`);
  const source = stream ?? new Blob([whole as Uint8Array<ArrayBuffer>]).stream();
  if (!/\.gz$/i.test(name)) return yield* piecesOf(source);
  try {
    yield* piecesOf(source.pipeThrough<Uint8Array>(new DecompressionStream('gzip') as TransformStream));
  } catch (error) {
    throw error instanceof InputError ? error : damaged(name, 'it is not valid gzip');
  }
}

/** Cuts after line breaks. The last block is no shorter than `size` either, so that it has rows above any footnotes. */
async function* blocksOf(reading: Reading, size: number): AsyncGenerator<Block> {
  let held: Uint8Array[] = [];
  let length = 0;
  let wanted = 2 * size;
  for await (const piece of bytesOf(reading)) {
    held.push(piece);
    length += piece.length;
    if (length <= wanted) continue;
    let bytes = held.length === 1 ? piece : concatBytes(held);
    while (bytes.length > 2 * size) {
      let end = size;
      while (end < bytes.length && bytes[end - 1] !== LF && (bytes[end - 1] !== CR || bytes[end] === LF))
        end++;
      if (end === bytes.length) break;
      yield { bytes: bytes.subarray(0, end), isLast: false };
      bytes = bytes.subarray(end);
    }
    [held, length, wanted] = [[bytes], bytes.length, Math.max(2 * size, 1.5 * bytes.length)];
    checkLimit(reading.name, length, LIMITS.textBytes, 'bytes in one row');
  }
  yield { bytes: concatBytes(held), isLast: true };
}

/** Binary formats and UTF-16 all have zero bytes. */
const isDelimited = (start: Uint8Array, name: string): boolean =>
  !start.includes(0) && !isJson(start[0] === 0xef ? start.subarray(3) : start, name);

/** Long delimited text comes in blocks. Any other file is one table. */
export async function* readBlocks(reading: Reading, blockBytes = BLOCK_BYTES): AsyncGenerator<Table> {
  if (reading.files.tables?.has(reading.name)) return yield await readSource(reading);
  let csv: CsvReader | undefined;
  for await (const { bytes, isLast } of blocksOf(reading, blockBytes)) {
    if (!csv && (isLast || !isDelimited(bytes, reading.name))) break;
    csv ??= new CsvReader(reading);
    yield csv.read(toUtf8(bytes, reading), isLast);
  }
  if (!csv) yield await readSource(reading);
}
