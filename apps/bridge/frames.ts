// From a data frame to the table that every format is read into.
import {
  addWkb,
  arrayColumn,
  chooseIds,
  type Column,
  columnsNamed,
  crsFromWkt,
  distinctIds,
  type Reading,
  ShapeCollector,
  type Table,
  typedDecimal,
} from '../../engine/data.js';
import { InputError, SILENT } from '../../engine/index.js';
import { bytesAt, type Frame, type FrameColumn, numbersAt } from './request.js';

type Origin = Pick<Reading, 'name' | 'log'>;

const LABEL_COLUMN = 'index';

export function columnOf(column: FrameColumn, data: Uint8Array): Column {
  if ('cells' in column) {
    const distinct = arrayColumn(column.name, column.cells);
    if (!column.codes) return distinct;
    const codes = numbersAt(data, column.codes);
    return { name: column.name, cell: (row) => (codes[row] >= 0 ? distinct.cell(codes[row]) : null) };
  }
  const given = numbersAt(data, column.numbers);
  const values = column.single ? given.map(typedDecimal) : given;
  return { name: column.name, cell: (row) => (Number.isNaN(values[row]) ? null : values[row]) };
}

function geometryOf({ geometry }: Frame, data: Uint8Array, origin: Origin): Pick<Table, 'shapes' | 'points'> {
  if (!geometry) return {};
  const wkb = bytesAt(data, geometry.wkb);
  const shapes = new ShapeCollector(origin, wkb.length >> 4);
  let at = 0;
  for (const length of numbersAt(data, geometry.lengths)) {
    if (length > 0) addWkb(shapes, wkb.subarray(at, (at += length)));
    shapes.endArea();
  }
  return shapes.geometry(crsFromWkt(geometry.crs ?? undefined));
}

export function tableOf(frame: Frame, data: Uint8Array, origin: Origin): Table {
  if (frame.rows === 0) throw new InputError('empty-file', `There are no rows in ${origin.name}.`);
  const columns = frame.columns.map((column) => columnOf(column, data));
  if (frame.labelsAreText && !frame.indexColumn && columnsNamed(columns, LABEL_COLUMN).length === 0)
    columns.push(arrayColumn(LABEL_COLUMN, frame.labels));
  return { name: origin.name, rowCount: frame.rows, columns, ...geometryOf(frame, data, origin) };
}

/** Labels that can serve as ids. Unlike row numbers they stay with their rows, so an update survives sorting. */
export function labelsAsIds(frame: Frame, map: Table): string[] | undefined {
  const ids = distinctIds(arrayColumn(LABEL_COLUMN, frame.labels), frame.rows);
  return ids && (frame.labelsAreText || chooseIds(map, undefined, SILENT).idsAreRows) ? ids : undefined;
}
