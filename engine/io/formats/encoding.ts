import { getBOMEncoding } from '@exodus/bytes/encoding-lite.js';
import { InputError } from '../../messages/errors.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import type { Reading } from '../sources.js';
import { decodeText, isUtf8, utf8Bytes, utf8Text } from '../bytes.js';
import { checkLimit, LIMITS } from '../limits.js';

const DOS_END_OF_FILE = 0x1a;

/** A text file as UTF-8, without marks at its ends. One that is UTF-8 already is not copied, and may be of any size. */
export function toUtf8(bytes: Uint8Array, { name, log }: Pick<Reading, 'name' | 'log'>): Uint8Array {
  let text = bytes;
  if (!isUtf8(bytes)) {
    checkLimit(name, bytes.length, LIMITS.textBytes, 'bytes of text that is not UTF-8');
    text = utf8Bytes(decodeText(bytes));
  }
  const zeroAt = text.indexOf(0);
  if (zeroAt >= 0) {
    throw new InputError(
      'unread-format',
      say`${ref.file(name)} has a zero byte at position ${zeroAt + 1}, so it is damaged or not in a format
        that maxp reads. Give GeoJSON, TopoJSON, a shapefile, GeoPackage, GeoParquet, FlatGeobuf, xlsx, or
        CSV saved as UTF-8.`,
    );
  }
  if (text !== bytes && !getBOMEncoding(bytes))
    log.note('encoding', say`${ref.file(name)} is not UTF-8, so it is read as Windows-1252.`);
  while (getBOMEncoding(text)) text = text.subarray(3);
  return text.at(-1) === DOS_END_OF_FILE ? text.subarray(0, -1) : text;
}

export function toText(utf8: Uint8Array, file: string): string {
  checkLimit(file, utf8.length, LIMITS.textBytes, 'bytes of text');
  return utf8Text(utf8);
}
