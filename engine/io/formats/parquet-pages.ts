/**
 * Checks the counts in a Parquet file's pages before the library sees them. It allocates and loops as far as they
 * say, so one damaged byte could otherwise take minutes and all memory.
 */
import type { ColumnMetaData, Compressors, DataReader, FileMetaData } from 'hyparquet';
import { compressors as portable, decompressLz4Raw } from 'hyparquet-compressors';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { getMaxDefinitionLevel, getMaxRepetitionLevel, getSchemaPath } from 'hyparquet/src/schema.js';
import { deserializeTCompactProtocol, readVarInt } from 'hyparquet/src/thrift.js';
import { viewOf } from '../bytes.js';
import { checkLimit, LIMITS, tooLargeUnpacked, unpackedLimit } from '../limits.js';

export const compressors: Compressors = {
  ...portable,
  // The library fails on an empty page, such as the dictionary of a column of nulls.
  LZ4_RAW: (input, size) => (size === 0 ? new Uint8Array() : decompressLz4Raw(input, size)),
};

/** PLAIN_DICTIONARY, RLE and RLE_DICTIONARY. */
const RUN_ENCODINGS = [2, 3, 8];
/** Writers pad the last run, some to a whole block. */
const PADDING = 4096;

/** A PageHeader of parquet.thrift, whose fields come by number. */
function readHeader(reader: DataReader) {
  type Fields = Partial<Record<`field_${number}`, number>>;
  const header = deserializeTCompactProtocol(reader);
  const [first, dictionary, second] = [header.field_5, header.field_7, header.field_8] as (
    Fields | undefined
  )[];
  return {
    size: Number(header.field_2),
    packedSize: Number(header.field_3),
    values: Number((first ?? second)?.field_1 ?? 0),
    words: Number(dictionary?.field_1 ?? 0),
    encoding: first ? first.field_2 : second?.field_4,
    /** Version 2 keeps its levels unpacked, and their lengths here. */
    levelBytes: second && [Number(second.field_6), Number(second.field_5)],
    isPacked: Boolean(second?.field_7 ?? true),
  };
}

function ensure(isSound: boolean): void {
  if (!isSound) throw new RangeError('A count in a Parquet page is out of range');
}

const readerOf = (bytes: Uint8Array): DataReader => ({
  view: viewOf(bytes),
  offset: 0,
});

/** Walks run-length and bit-packed runs. */
function checkRuns(bytes: Uint8Array, bitWidth: number, values: number): void {
  const reader = readerOf(bytes);
  ensure(bitWidth <= 32);
  for (let seen = 0; seen < values && reader.offset < bytes.length;) {
    const header = readVarInt(reader) >>> 0;
    const length = header >>> 1;
    seen += header & 1 ? 8 * length : length;
    ensure(seen <= values + PADDING);
    reader.offset += header & 1 ? Math.max(1, length * bitWidth) : Math.ceil(bitWidth / 8);
  }
}

/** A data page holds repetition levels, definition levels and then values. */
function checkDataPage(
  packed: Uint8Array,
  page: ReturnType<typeof readHeader>,
  chunk: ColumnMetaData,
  maxLevels: number[],
): void {
  const unpack = (bytes: Uint8Array, size: number) =>
    page.isPacked && size > 0 ? decompressPage(bytes, size, chunk.codec, compressors) : bytes;
  let rest = page.levelBytes ? packed : unpack(packed, page.size);
  maxLevels.forEach((maxLevel, kind) => {
    let length = page.levelBytes?.[kind] ?? 0;
    if (maxLevel > 0 && !page.levelBytes) {
      length = readerOf(rest).view.getUint32(0, true);
      rest = rest.subarray(4);
    }
    ensure(length >= 0 && length <= rest.length);
    if (maxLevel > 0) checkRuns(rest, 32 - Math.clz32(maxLevel), page.values);
    rest = rest.subarray(length);
  });
  if (!RUN_ENCODINGS.includes(page.encoding ?? -1)) return;
  if (page.levelBytes) rest = unpack(rest, page.size - page.levelBytes[0] - page.levelBytes[1]);
  const isBoolean = page.levelBytes ? page.encoding === RUN_ENCODINGS[1] : chunk.type === 'BOOLEAN';
  if (isBoolean) checkRuns(rest.subarray(4), 1, page.values);
  else if (rest.length > 0) checkRuns(rest.subarray(1), rest[0], page.values);
}

export function checkPages(file: ArrayBuffer, metadata: FileMetaData, name: string): void {
  const limit = unpackedLimit(file.byteLength);
  const rows = metadata.row_groups.reduce((sum, group) => sum + Math.abs(Number(group.num_rows)), 0);
  ensure(rows === Number(metadata.num_rows));
  let unpacked = 0;
  let values = 0;
  for (const { meta_data: chunk } of metadata.row_groups.flatMap((group) => group.columns)) {
    if (!chunk) continue;
    const path = getSchemaPath(metadata.schema, chunk.path_in_schema);
    const maxLevels = [getMaxRepetitionLevel(path), getMaxDefinitionLevel(path)];
    const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
    const bytes = new Uint8Array(file, start, Number(chunk.total_compressed_size));
    const reader = readerOf(bytes);
    let left = Number(chunk.num_values);
    ensure(left >= 0 && (maxLevels[0] > 0 || left <= rows));
    checkLimit(name, (values += left), LIMITS.cells, 'cells');
    while (reader.offset < bytes.length - 1) {
      const page = readHeader(reader);
      ensure(page.size >= 0 && page.packedSize >= 0 && page.words <= 8 * page.size);
      ensure(page.values >= 0 && page.values <= left);
      unpacked += page.size;
      if (unpacked > limit) throw tooLargeUnpacked(name, limit);
      const packed = bytes.subarray(reader.offset, (reader.offset += page.packedSize));
      if (page.values > 0) checkDataPage(packed, page, chunk, maxLevels);
      left -= page.values;
      if (left === 0 && maxLevels[0] === 0) break;
    }
  }
}
