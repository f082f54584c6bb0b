import { latin1Text, viewOf } from '../../bytes.js';
import { checkTableSize } from '../../limits.js';
import { damaged } from '../../../messages/damaged.js';
import type { Reading } from '../../sources.js';
import type { Cell, Table } from '../../table.js';
import { textDecoder } from './code-page.js';
import { readCompanion, sibling } from '../companions.js';

const DESCRIPTOR_BYTES = 32;
const [END_OF_FIELDS, DELETED] = [0x0d, 0x2a];

function numberCell(text: string): Cell {
  // Asterisks are what GDAL writes for null.
  if (/^\**$/.test(text)) return null;
  // An id may have more digits than a number holds.
  if (/^\d{16,}$/.test(text)) return text;
  const value = Number(text.replace(',', '.'));
  return Number.isNaN(value) ? text : value;
}

function fieldReader(
  type: string,
  size: number,
  decode: (bytes: Uint8Array) => string,
): (bytes: Uint8Array) => Cell {
  const trimmed = (text: string) => text.split('\0', 1)[0].trim();
  if (type === 'N' || type === 'F') return (bytes) => numberCell(trimmed(latin1Text(bytes)));
  if (type === 'I' && size === 4) return (bytes) => viewOf(bytes).getInt32(0, true);
  if ((type === 'O' || type === 'B') && size === 8) return (bytes) => viewOf(bytes).getFloat64(0, true);
  if (type === 'L') {
    return (bytes) =>
      /[ty]/i.test(latin1Text(bytes)) ? 'true' : /[fn]/i.test(latin1Text(bytes)) ? 'false' : null;
  }
  return (bytes) => trimmed(decode(bytes));
}

/** Reads a dBASE table. `records` are the positions of its rows among all records, as some may be marked deleted. */
export async function readDbf(
  bytes: Uint8Array,
  reading: Reading,
): Promise<{ table: Table; records: number[]; recordCount: number }> {
  const file = sibling(reading.name, '.dbf');
  if (bytes.length < DESCRIPTOR_BYTES) throw damaged(file, 'its header is incomplete');
  const view = viewOf(bytes);
  const recordCount = view.getUint32(4, true);
  const headerBytes = view.getUint16(8, true);
  const recordBytes = view.getUint16(10, true);
  const end = headerBytes + recordCount * recordBytes;
  if (end > bytes.length || recordBytes === 0) throw damaged(file, 'it is shorter than its header says');

  const fields: { name: Uint8Array; type: string; start: number; size: number }[] = [];
  let start = 1;
  for (let at = DESCRIPTOR_BYTES; at + DESCRIPTOR_BYTES <= headerBytes; at += DESCRIPTOR_BYTES) {
    if (bytes[at] === END_OF_FIELDS) break;
    const size = bytes[at + 16];
    fields.push({
      name: bytes.subarray(at, at + 11),
      type: String.fromCharCode(bytes[at + 11]),
      start,
      size,
    });
    start += size;
  }
  if (start > recordBytes) throw damaged(file, 'its fields do not fit its records');
  checkTableSize(file, recordCount, fields.length);

  const content = [bytes.subarray(headerBytes, end), ...fields.map(({ name }) => name)];
  const cpg = await readCompanion(reading, '.cpg');
  const decode = await textDecoder({ cpg, languageByte: bytes[29], content }, reading);
  const records: number[] = [];
  for (let record = 0; record < recordCount; record++) {
    if (bytes[headerBytes + record * recordBytes] !== DELETED) records.push(record);
  }
  const columns = fields.map((field) => {
    const read = fieldReader(field.type, field.size, decode);
    return {
      name: decode(field.name).split('\0', 1)[0].trim(),
      cell(row: number) {
        const at = headerBytes + records[row] * recordBytes + field.start;
        return read(bytes.subarray(at, at + field.size));
      },
    };
  });
  return { table: { name: reading.name, rowCount: records.length, columns }, records, recordCount };
}

export const readDbfFile = async (bytes: Uint8Array, reading: Reading): Promise<Table> =>
  (await readDbf(bytes, reading)).table;
