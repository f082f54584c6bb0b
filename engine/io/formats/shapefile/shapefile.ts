/** Reads the .shp file of the ESRI Shapefile Technical Description, with its companions. */
import { InputError } from '../../../messages/errors.js';
import { counted } from '../../../messages/phrases.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import { damaged } from '../../../messages/damaged.js';
import type { Reading } from '../../sources.js';
import { utf8Text, viewOf } from '../../bytes.js';
import type { Table } from '../../table.js';
import { readCompanion, sibling } from '../companions.js';
import { crsFromWkt } from '../shapes/crs.js';
import { readDbf } from './dbf.js';
import { addLooseRings } from '../shapes/nest-rings.js';
import { ShapeCollector } from '../shapes/shape-collector.js';

const [HEADER_BYTES, RECORD_HEADER_BYTES, PARTS_START] = [100, 8, 44];
const NULL_SHAPE = 0;
/** Plain, with heights, and with measures. */
const POINT_TYPES = [1, 11, 21];
const MULTI_POINT_TYPES = [8, 18, 28];
const LINE_TYPES = [3, 13, 23];
export const POLYGON_TYPES = [5, 15, 25];

/** Where each record starts. The index is preferred, since editing can leave deleted records in the .shp. */
function recordStarts(shp: DataView, shx: DataView | undefined, recordCount: number): number[] {
  if (shx?.byteLength === HEADER_BYTES + 8 * recordCount) {
    return Array.from({ length: recordCount }, (_, record) => 2 * shx.getUint32(HEADER_BYTES + 8 * record));
  }
  const starts: number[] = [];
  const end = 2 * shp.getUint32(24);
  for (let at = HEADER_BYTES; at + RECORD_HEADER_BYTES <= end;) {
    starts.push(at);
    at += RECORD_HEADER_BYTES + 2 * shp.getUint32(at + 4);
  }
  return starts;
}

function addRecord(shapes: ShapeCollector, content: DataView): void {
  const type = content.getInt32(0, true);
  if (type === NULL_SHAPE) return;
  if (POINT_TYPES.includes(type))
    return shapes.spot(content.getFloat64(4, true), content.getFloat64(12, true));
  if (MULTI_POINT_TYPES.includes(type)) {
    for (let at = 40; at < 40 + 16 * content.getUint32(36, true); at += 16)
      shapes.spot(content.getFloat64(at, true), content.getFloat64(at + 8, true));
  }
  if (!POLYGON_TYPES.includes(type) && !LINE_TYPES.includes(type)) return shapes.other();
  const partCount = content.getUint32(36, true);
  const pointCount = content.getUint32(40, true);
  const pointsStart = PARTS_START + 4 * partCount;
  if (pointsStart + 16 * pointCount > content.byteLength)
    throw shapes.invalid('it has fewer points than it says');
  const xy = new Float64Array(2 * pointCount);
  for (let at = 0; at < xy.length; at++) xy[at] = content.getFloat64(pointsStart + 8 * at, true);

  const partStart = (part: number) =>
    part < partCount ? content.getUint32(PARTS_START + 4 * part, true) : pointCount;
  const rings = Array.from({ length: partCount }, (_, part) => {
    if (partStart(part) > partStart(part + 1)) throw shapes.invalid('its rings overlap in the file');
    return xy.subarray(2 * partStart(part), 2 * partStart(part + 1));
  });
  if (POLYGON_TYPES.includes(type)) return addLooseRings(shapes, rings);
  for (const line of rings) {
    for (let at = 0; at < line.length; at += 2) shapes.point(line[at], line[at + 1]);
    shapes.endLine();
  }
}

export async function readShapefile(bytes: Uint8Array, reading: Reading): Promise<Table> {
  const { name } = reading;
  const shp = viewOf(bytes);
  if (/\.shx$/i.test(name))
    throw new InputError(
      'unread-format',
      say`${ref.file(name)} is only an index. Name ${ref.file(sibling(name, '.shp'))} instead.`,
    );
  if (bytes.length < HEADER_BYTES || 2 * shp.getUint32(24) > bytes.length) {
    throw damaged(name, 'it is shorter than its header says');
  }
  const dbf = await readCompanion(reading, '.dbf');
  if (!dbf) {
    throw new InputError(
      'no-such-file',
      say`${ref.file(name)} needs ${ref.file(sibling(name, '.dbf'))}, which holds its columns. Put that file
        beside it.`,
    );
  }
  const { table, records, recordCount } = await readDbf(dbf, reading);
  const shx = await readCompanion(reading, '.shx');
  const starts = recordStarts(shp, shx && viewOf(shx), recordCount);
  if (starts.length !== recordCount) {
    throw new InputError(
      'damaged-file',
      say`${ref.file(name)} has ${counted(starts.length, 'shape')}, but its .dbf has
        ${counted(recordCount, 'row')}. They do not belong together: export the map again.`,
    );
  }

  const shapes = new ShapeCollector(reading, bytes.length / 16);
  let bytesRead = 0;
  for (const record of records) {
    const start = starts[record] + RECORD_HEADER_BYTES;
    const size = start > bytes.length ? Infinity : 2 * shp.getUint32(start - 4);
    bytesRead += size;
    if (Math.max(start + size, bytesRead) > bytes.length)
      throw damaged(name, `shape ${record + 1} runs past its end`);
    addRecord(shapes, new DataView(shp.buffer, shp.byteOffset + start, size));
    shapes.endArea();
  }
  const prj = await readCompanion(reading, '.prj');
  return { ...table, ...shapes.geometry(crsFromWkt(prj && utf8Text(prj, 0, 100_000))) };
}
