/** Lists a zip file by its central directory, and unpacks entries on demand, within limits and checked. */
import { InputError } from '../../../messages/errors.js';
import { utf8Text, viewOf } from '../../bytes.js';
import { tooLargeUnpacked, unpackedLimit } from '../../limits.js';
import { printable } from '../../../messages/phrases.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import type { Gunzip } from '../../sources.js';
import { damaged } from '../../../messages/damaged.js';
import { streamGunzip } from './gzip.js';

const END_RECORD_BYTES = 22;
const [END_RECORD, DIRECTORY_ENTRY, ZIP64_LOCATOR] = [0x06054b50, 0x02014b50, 0x07064b50];
const [STORED, DEFLATED] = [0, 8];
const IN_ZIP64_FIELD = 0xffffffff;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0);
const BLOCK_BYTES = 0xffff;

interface Entry {
  isEncrypted: boolean;
  method: number;
  crc: number;
  size: number;
  packedSize: number;
  start: number;
}

export interface Zip {
  names: string[];
  read(name: string): Promise<Uint8Array | undefined>;
}

/** Each of the values that did not fit 32 bits is in the extra field with id 1, in this order. */
function widen(entry: Entry, extra: DataView): void {
  for (let at = 0; at + 4 <= extra.byteLength; at += 4 + extra.getUint16(at + 2, true)) {
    if (extra.getUint16(at, true) !== 1) continue;
    const keys = (['size', 'packedSize', 'start'] as const).filter((key) => entry[key] === IN_ZIP64_FIELD);
    keys.forEach((key, nth) => (entry[key] = Number(extra.getBigUint64(at + 4 + 8 * nth, true))));
  }
}

function readDirectory(bytes: Uint8Array, file: string): Map<string, Entry> {
  const view = viewOf(bytes);
  let end = bytes.length - END_RECORD_BYTES;
  while (end >= 0 && view.getUint32(end, true) !== END_RECORD) end--;
  if (end < 0) throw damaged(file, 'its list of files is missing');
  let at = view.getUint32(end + 16, true);
  if (end >= 20 && view.getUint32(end - 20, true) === ZIP64_LOCATOR) {
    at = Number(view.getBigUint64(Number(view.getBigUint64(end - 12, true)) + 48, true));
  }
  const entries = new Map<string, Entry>();
  while (view.getUint32(at, true) === DIRECTORY_ENTRY) {
    const nameEnd = at + 46 + view.getUint16(at + 28, true);
    const extraEnd = nameEnd + view.getUint16(at + 30, true);
    const entry = {
      isEncrypted: (bytes[at + 8] & 1) === 1,
      method: view.getUint16(at + 10, true),
      crc: view.getUint32(at + 16, true),
      packedSize: view.getUint32(at + 20, true),
      size: view.getUint32(at + 24, true),
      start: view.getUint32(at + 42, true),
    };
    widen(entry, viewOf(bytes.subarray(nameEnd, extraEnd)));
    entries.set(
      utf8Text(bytes, at + 46, nameEnd)
        .replaceAll('\\', '/')
        .replace(/^(\.?\/)+/, ''),
      entry,
    );
    at = extraEnd + view.getUint16(at + 32, true);
  }
  return entries;
}

/** An entry is wrapped as a gzip file, so that the platform's own decoder unpacks it and checks its CRC. */
async function unpack(
  bytes: Uint8Array,
  { method, crc, size, packedSize, start }: Entry,
  gunzip: Gunzip,
): Promise<Uint8Array | undefined> {
  try {
    const view = viewOf(bytes);
    const dataStart = start + 30 + view.getUint16(start + 26, true) + view.getUint16(start + 28, true);
    const packed = bytes.subarray(dataStart, dataStart + packedSize);
    const trailer = new Uint8Array(Uint32Array.of(crc, size).buffer);
    return await gunzip(
      [GZIP_HEADER, ...(method === STORED ? storedBlocks(packed) : [packed]), trailer],
      size,
      size,
    );
  } catch {
    return undefined;
  }
}

/** Plain bytes as deflate data: blocks that each give their length and its complement, and then an empty last one. */
function storedBlocks(content: Uint8Array): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  for (let at = 0; at < content.length; at += BLOCK_BYTES) {
    const block = content.subarray(at, at + BLOCK_BYTES);
    pieces.push(Uint8Array.of(0, block.length, block.length >> 8, ~block.length, ~block.length >> 8), block);
  }
  return [...pieces, Uint8Array.of(1, 0, 0, 0xff, 0xff)];
}

export function openZip(bytes: Uint8Array, file: string, gunzip = streamGunzip): Zip {
  const entries = readDirectory(bytes, file);
  const limit = unpackedLimit(bytes.length);
  let unpacked = 0;
  return {
    names: [...entries.keys()],
    async read(name) {
      const entry = entries.get(name);
      if (!entry) return undefined;
      if (entry.isEncrypted || (entry.method !== STORED && entry.method !== DEFLATED)) {
        throw new InputError(
          'unread-format',
          say`${ref.file(file)} has a password or an unusual compression method. Unpack it yourself.`,
        );
      }
      unpacked += entry.size;
      if (unpacked > limit) throw tooLargeUnpacked(file, limit);
      const content = await unpack(bytes, entry, gunzip);
      if (!content) throw damaged(file, `${printable(name)} in it does not unpack`);
      return content;
    },
  };
}
