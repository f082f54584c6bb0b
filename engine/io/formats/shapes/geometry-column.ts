/** Makes a map of a table that holds its polygons or points as text: WKT, or the hexadecimal WKB that PostGIS exports. */
import { InputError } from '../../../messages/errors.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import type { Reading } from '../../sources.js';
import { utf8Text } from '../../bytes.js';
import { cellText, type Column, type Table } from '../../table.js';
import { readCompanion } from '../companions.js';
import { crsFromWkt } from './crs.js';
import { ShapeCollector } from './shape-collector.js';
import { addWkb } from './wkb.js';
import { addWkt } from './wkt.js';

const WKT = /^(SRID=\d+;\s*)?((MULTI|CURVE)?POLYGON|MULTISURFACE|GEOMETRYCOLLECTION)\s*(ZM|Z|M)?\s*\(/i;
const HEX_WKB = /^(\\x)?010[36]0000[02468ACE]0[\dA-F]{100}/i;
const POINT = /^(SRID=\d+;\s*)?(MULTI)?POINT\s*(ZM|Z|M)?\s*\(|^(\\x)?010[14]0000[02468ACE]0[\dA-F]{32}/i;
const LINE = /^(SRID=\d+;\s*)?(MULTI)?LINESTRING\s*(ZM|Z|M)?\s*\(|^(\\x)?010[25]0000[02468ACE]0[\dA-F]{72}/i;
const NO_GEOMETRY = /^(|NA|N\/A|NULL|None|NaN|\\N)$/i;
const ROWS_SAMPLED = 50;

function holds(patterns: RegExp[], column: Column, rowCount: number): boolean {
  for (let row = 0; row < Math.min(rowCount, ROWS_SAMPLED); row++) {
    const cell = column.cell(row);
    if (typeof cell === 'string' && patterns.some((pattern) => pattern.test(cell))) return true;
  }
  return false;
}

function hexBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length >> 1);
  for (let at = 0; at < bytes.length; at++) bytes[at] = parseInt(text.slice(2 * at, 2 * at + 2), 16);
  return bytes;
}

/** Returns the code of the coordinate system, where the cell has one. */
function addCell(shapes: ShapeCollector, text: string): number | undefined {
  if (NO_GEOMETRY.test(text)) return undefined;
  if (/^(\\x)?[\dA-F]+$/i.test(text)) return addWkb(shapes, hexBytes(text.replace('\\x', '')));
  const [prefix = '', code] = /^SRID=(\d+);/i.exec(text) ?? [];
  addWkt(shapes, text.slice(prefix.length));
  return Number(code) || undefined;
}

/** `hasNeighbors` says that a file gives the links, so that a row can be an area without a polygon. */
export async function withGeometryColumn(
  table: Table,
  reading: Reading,
  hasNeighbors = false,
  wanted: { lines?: boolean } = {},
): Promise<Table> {
  if (table.shapes) return table;
  const find = (...patterns: RegExp[]) => table.columns.find((each) => holds(patterns, each, table.rowCount));
  const polygons = find(WKT, HEX_WKB);
  const points = polygons || table.points ? undefined : find(POINT);
  const column = polygons ?? points ?? (wanted.lines ? find(LINE) : undefined);
  if (!column) return table;
  const kind = polygons ? 'Polygons' : points ? 'Points' : 'Lines';
  const shapes = new ShapeCollector(reading);
  const codes = new Set<number>();
  try {
    for (let row = 0; row < table.rowCount; row++) {
      const text = cellText(column.cell(row));
      if (polygons && hasNeighbors && !WKT.test(text) && !HEX_WKB.test(text))
        throw new InputError(
          'bad-geometry',
          `Row ${row + 1} has none, and would be left out of the regions.`,
        );
      const code = addCell(shapes, text);
      if (code) codes.add(code);
      shapes.endArea();
    }
    if (codes.size > 1)
      throw new InputError(
        'bad-geometry',
        'Its rows are in different coordinate systems. Export them in one.',
      );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // With a neighbour file, the table still serves.
    reading.log.warn(
      'unused-geometry-column',
      say`Column ${ref.column(column.name)} of ${ref.file(table.name)} is not used as ${kind.toLowerCase()}.
        ${error.text}`,
    );
    return table;
  }
  reading.log.note(
    'geometry-column',
    say`${kind} are from column ${ref.column(column.name)} of ${ref.file(table.name)}.`,
  );
  const prj = /\.[ct]sv$/i.test(reading.name) ? await readCompanion(reading, '.prj') : undefined;
  const crs = codes.size > 0 ? { epsg: [...codes][0] } : crsFromWkt(prj && utf8Text(prj, 0, 100_000));
  const columns = table.columns.filter((each) => each !== polygons);
  return { ...table, columns, ...shapes.geometry(crs) };
}
