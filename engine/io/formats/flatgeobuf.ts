/** Uses the library's low-level classes: its GeoJSON reader fails on null geometry and passes over truncation. */
import { ByteBuffer } from 'flatbuffers';
import { Feature } from 'flatgeobuf/lib/mjs/flat-geobuf/feature.js';
import { GeometryType } from 'flatgeobuf/lib/mjs/flat-geobuf/geometry-type.js';
import type { Geometry } from 'flatgeobuf/lib/mjs/flat-geobuf/geometry.js';
import { fromByteBuffer } from 'flatgeobuf/lib/mjs/header-meta.js';
import { calcTreeSize } from 'flatgeobuf/lib/mjs/packedrtree.js';
import { viewOf } from '../bytes.js';
import { checkTableSize } from '../limits.js';
import { damaged } from '../../messages/damaged.js';
import type { Reading } from '../sources.js';
import { arrayColumn, type Table } from '../table.js';
import { crsFromWkt } from './shapes/crs.js';
import { readValues } from './flatgeobuf-values.js';
import { ShapeCollector } from './shapes/shape-collector.js';

const MAGIC_BYTES = 8;
const COLLECTIONS = [GeometryType.MultiPolygon, GeometryType.MultiSurface, GeometryType.GeometryCollection];

/** The library's buffer reads zeros past its end, and so would follow a damaged length for billions of steps. */
class CheckedBuffer extends ByteBuffer {
  override __vector_len(offset: number): number {
    return this.checked(super.__vector_len(offset));
  }

  override __string(offset: number, encoding?: number): string | Uint8Array {
    this.__vector_len(offset);
    return super.__string(offset, encoding);
  }

  private checked(length: number): number {
    if (length < 0 || length > this.capacity()) throw new RangeError('A length is out of range');
    return length;
  }
}

const partsOf = (geometry: Geometry): Geometry[] =>
  Array.from({ length: geometry.partsLength() }, (_, part) => geometry.parts(part) ?? []).flat();

/** ArcGIS often exports straight rings under the types for curves. */
function addStraightRing(shapes: ShapeCollector, ring: Geometry): void {
  for (const line of ring.type() === GeometryType.CompoundCurve ? partsOf(ring) : [ring]) {
    if (line.type() !== GeometryType.LineString) throw shapes.curved();
    const xy = line.xyArray() ?? [];
    for (let at = 0; at < xy.length; at += 2) shapes.point(xy[at], xy[at + 1]);
  }
}

function addGeometry(shapes: ShapeCollector, geometry: Geometry | null, type: GeometryType, depth = 0): void {
  if (!geometry) return;
  if (depth > 2) throw shapes.invalid('it is nested too deeply');
  const ownType = geometry.type() || type;
  if (COLLECTIONS.includes(ownType)) {
    for (const part of partsOf(geometry)) addGeometry(shapes, part, GeometryType.Polygon, depth + 1);
    return;
  }
  if (ownType === GeometryType.CurvePolygon) {
    for (const ring of partsOf(geometry)) {
      addStraightRing(shapes, ring);
      shapes.endRing();
    }
    return shapes.endPolygon();
  }
  if (ownType > GeometryType.GeometryCollection) throw shapes.curved();
  if (ownType === GeometryType.Point || ownType === GeometryType.MultiPoint)
    for (let at = 0; at < geometry.xyLength(); at += 2) shapes.spot(geometry.xy(at), geometry.xy(at + 1));
  const isLine = ownType === GeometryType.LineString || ownType === GeometryType.MultiLineString;
  if (ownType !== GeometryType.Polygon && !isLine) return shapes.other();
  const xy = geometry.xyArray() ?? [];
  let at = 0;
  for (const end of geometry.endsLength() > 0 ? (geometry.endsArray() ?? []) : [xy.length / 2]) {
    for (; at < 2 * end; at += 2) shapes.point(xy[at], xy[at + 1]);
    if (isLine) shapes.endLine();
    else shapes.endRing();
  }
  shapes.endPolygon();
}

export function readFlatGeobuf(bytes: Uint8Array, reading: Reading): Table {
  const { name } = reading;
  const view = viewOf(bytes);
  let at = MAGIC_BYTES;
  const nextBuffer = () => {
    const start = at;
    at += at + 4 > bytes.length ? 4 : 4 + view.getUint32(at, true);
    if (at > bytes.length) throw damaged(name, 'it ends in the middle of a feature');
    // The copy aligns the coordinates.
    return new CheckedBuffer(new Uint8Array(bytes.subarray(start, at)));
  };
  const header = fromByteBuffer(nextBuffer());
  const fields = header.columns ?? [];
  checkTableSize(name, header.featuresCount, fields.length);
  if (header.indexNodeSize > 0 && header.featuresCount > 0)
    at += calcTreeSize(header.featuresCount, header.indexNodeSize);

  const types = fields.map(({ type }) => type);
  const values = fields.map((): unknown[] => []);
  const shapes = new ShapeCollector(reading, bytes.length / 16);
  let rowCount = 0;
  while (at < bytes.length) {
    checkTableSize(name, ++rowCount, fields.length);
    const feature = Feature.getSizePrefixedRootAsFeature(nextBuffer());
    readValues(feature.propertiesArray() ?? new Uint8Array(), types).forEach((cell, position) =>
      values[position].push(cell),
    );
    addGeometry(shapes, feature.geometry(), header.geometryType);
    shapes.endArea();
  }
  if (rowCount < header.featuresCount) throw damaged(name, 'it has fewer features than its header says');

  const { org, code, wkt } = header.crs ?? {};
  const crs = crsFromWkt(wkt ?? undefined, (/^epsg$/i.test(org ?? 'EPSG') && code) || undefined);
  const columns = fields.map((field, position) => arrayColumn(field.name, values[position]));
  return { name, rowCount, columns, ...shapes.geometry(crs) };
}
