/** A feature's values. The library's own reader rounds 64-bit integers, which are often ids. */
import { ColumnType } from 'flatgeobuf/lib/mjs/flat-geobuf/column-type.js';
import { utf8Text, viewOf } from '../bytes.js';
import type { Cell } from '../table.js';
import { typedDecimal } from './single-precision.js';

const exact = (value: bigint): Cell => (Number.isSafeInteger(Number(value)) ? Number(value) : String(value));

const FIXED_SIZE: Partial<Record<ColumnType, [size: number, read: (view: DataView, at: number) => Cell]>> = {
  [ColumnType.Bool]: [1, (view, at) => String(view.getUint8(at) !== 0)],
  [ColumnType.Byte]: [1, (view, at) => view.getInt8(at)],
  [ColumnType.UByte]: [1, (view, at) => view.getUint8(at)],
  [ColumnType.Short]: [2, (view, at) => view.getInt16(at, true)],
  [ColumnType.UShort]: [2, (view, at) => view.getUint16(at, true)],
  [ColumnType.Int]: [4, (view, at) => view.getInt32(at, true)],
  [ColumnType.UInt]: [4, (view, at) => view.getUint32(at, true)],
  [ColumnType.Long]: [8, (view, at) => exact(view.getBigInt64(at, true))],
  [ColumnType.ULong]: [8, (view, at) => exact(view.getBigUint64(at, true))],
  [ColumnType.Float]: [4, (view, at) => typedDecimal(view.getFloat32(at, true))],
  [ColumnType.Double]: [8, (view, at) => view.getFloat64(at, true)],
};

/** Each value follows the position of its column; those of other types start with their length. */
export function readValues(bytes: Uint8Array, types: ColumnType[]): Cell[] {
  const view = viewOf(bytes);
  const cells: Cell[] = types.map(() => null);
  for (let at = 0; at < bytes.length && types.length > 0;) {
    const column = view.getUint16(at, true);
    const fixed = FIXED_SIZE[types[column]];
    const start = at + (fixed ? 2 : 6);
    at = start + (fixed ? fixed[0] : view.getUint32(at + 2, true));
    if (column >= types.length || at > bytes.length) throw new RangeError('A value is out of range');
    if (fixed) cells[column] = fixed[1](view, start);
    else if (types[column] !== ColumnType.Binary) cells[column] = utf8Text(bytes, start, at);
  }
  return cells;
}
