import { InputError } from '../../messages/errors.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import type { Reading } from '../sources.js';
import { isUtf8, utf8Bytes, utf8Text } from '../bytes.js';
import { checkLimit, LIMITS } from '../limits.js';

export const loadIconv = async () => (await import('iconv-lite')).default;

const hexStart = (bytes: Uint8Array, length: number): string =>
  Array.from(bytes.subarray(0, length), (byte) => byte.toString(16).padStart(2, '0')).join('');

/** By the byte-order mark, else by where the zero bytes of the first two letters fall. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  const start = hexStart(bytes, 4);
  if (start === 'fffe0000') return 'utf-32le';
  if (start === '0000feff') return 'utf-32be';
  if (/^fffe|^(?!00)..00(?!00)..00/.test(start)) return 'utf-16le';
  if (/^feff|^00(?!00)..00(?!00)../.test(start)) return 'utf-16be';
  return undefined;
}

/** Text of any usual encoding as UTF-8, without a byte-order mark or a DOS end-of-file mark. */
export async function toUtf8(
  bytes: Uint8Array,
  { name, log }: Pick<Reading, 'name' | 'log'>,
): Promise<Uint8Array> {
  let text = bytes;
  const wide = wideEncoding(bytes);
  const recode = async (encoding: string) => {
    checkLimit(name, text.length, LIMITS.textBytes, 'bytes of text that is not UTF-8');
    return utf8Bytes((await loadIconv()).decode(text, encoding));
  };
  if (wide) text = await recode(wide);
  while (hexStart(text, 3) === 'efbbbf') text = text.subarray(3);
  if (text.at(-1) === 0x1a) text = text.subarray(0, -1);
  const zeroAt = text.indexOf(0);
  if (zeroAt >= 0) {
    throw new InputError(
      'unread-format',
      say`${ref.file(name)} has a zero byte at position ${zeroAt + 1}, so it is damaged or not in a format
        that maxp reads. Give GeoJSON, TopoJSON, a shapefile, GeoPackage, GeoParquet, FlatGeobuf, CSV or
        xlsx.`,
    );
  }
  if (isUtf8(text)) return text;
  log.note('encoding', say`${ref.file(name)} is not UTF-8, so it is read as Windows-1252.`);
  return recode('windows-1252');
}

export function toText(utf8: Uint8Array, file: string): string {
  checkLimit(file, utf8.length, LIMITS.textBytes, 'bytes of text');
  return utf8Text(utf8);
}
