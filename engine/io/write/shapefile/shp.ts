// The .shp and .shx files, after the ESRI Shapefile Technical Description. Lengths and offsets count 16-bit words.
import { boxOf } from '../../../geometry/lines.js';
import { areaBox, firstRing, featureCount, forEachRing } from '../../../geometry/rings.js';
import { hasGeometry, hasPosition, isShapes, type Points, type Shapes } from '../../../geometry/shapes.js';
import { viewOf } from '../../bytes.js';

const FILE_CODE = 9994;
const VERSION = 1000;
const POINT = 1;
const POLYGON = 5;
const HEADER_BYTES = 100;
const RECORD_HEADER_BYTES = 8;
const NULL_SHAPE_BYTES = 4;
const POINT_BYTES = 20;
/** The type, the box, and the numbers of rings and points. */
const POLYGON_HEADER_BYTES = 44;

function sizeOf(shapes: Shapes, area: number): { rings: number; points: number; bytes: number } {
  const [first, end] = [firstRing(shapes, area), firstRing(shapes, area + 1)];
  const [rings, points] = [end - first, shapes.ringOffsets[end] - shapes.ringOffsets[first]];
  const bytes = hasGeometry(shapes, area) ? POLYGON_HEADER_BYTES + 4 * rings + 16 * points : NULL_SHAPE_BYTES;
  return { rings, points, bytes };
}

function withHeader(length: number, type: number, box: number[]): Uint8Array {
  const bytes = new Uint8Array(length);
  const view = viewOf(bytes);
  view.setInt32(0, FILE_CODE);
  view.setInt32(24, length / 2);
  view.setInt32(28, VERSION, true);
  view.setInt32(32, type, true);
  box.forEach((edge, at) => view.setFloat64(36 + 8 * at, Number.isFinite(edge) ? edge : 0, true));
  return bytes;
}

function writePolygon(view: DataView, start: number, shapes: Shapes, area: number): void {
  const { xy, areaOffsets } = shapes;
  const { rings, points } = sizeOf(shapes, area);
  view.setInt32(start, POLYGON, true);
  areaBox(shapes, area).forEach((edge, at) => view.setFloat64(start + 4 + 8 * at, edge, true));
  view.setInt32(start + 36, rings, true);
  view.setInt32(start + 40, points, true);
  const ringsAt = start + POLYGON_HEADER_BYTES;
  const pointsAt = ringsAt + 4 * rings;
  let [ring, written] = [0, 0];
  for (let polygon = areaOffsets[area]; polygon < areaOffsets[area + 1]; polygon++) {
    // Outer rings run clockwise here, the other way than in GeoJSON.
    forEachRing(shapes, polygon, (from, to, isClockwise) => {
      view.setInt32(ringsAt + 4 * ring++, written, true);
      for (let step = 0; step < to - from; step++, written++) {
        const point = isClockwise ? from + step : to - 1 - step;
        view.setFloat64(pointsAt + 16 * written, xy[2 * point], true);
        view.setFloat64(pointsAt + 16 * written + 8, xy[2 * point + 1], true);
      }
    });
  }
}

function writeShape(view: DataView, start: number, shapes: Shapes | Points, area: number): void {
  if (isShapes(shapes)) return writePolygon(view, start, shapes, area);
  view.setInt32(start, POINT, true);
  for (const axis of [0, 1]) view.setFloat64(start + 4 + 8 * axis, shapes.xy[2 * area + axis], true);
}

function bytesOf(shapes: Shapes | Points, area: number): number {
  if (isShapes(shapes)) return sizeOf(shapes, area).bytes;
  return hasPosition(shapes, area) ? POINT_BYTES : NULL_SHAPE_BYTES;
}

export function writeShp(shapes: Shapes | Points): { shp: Uint8Array; shx: Uint8Array } {
  const sizes = Array.from({ length: featureCount(shapes) }, (_, area) => bytesOf(shapes, area));
  const type = isShapes(shapes) ? POLYGON : POINT;
  const box = boxOf(shapes.xy);
  const shp = withHeader(
    sizes.reduce((sum, size) => sum + RECORD_HEADER_BYTES + size, HEADER_BYTES),
    type,
    box,
  );
  const shx = withHeader(HEADER_BYTES + RECORD_HEADER_BYTES * sizes.length, type, box);
  const [main, index] = [viewOf(shp), viewOf(shx)];
  let at = HEADER_BYTES;
  sizes.forEach((size, area) => {
    const entry = HEADER_BYTES + RECORD_HEADER_BYTES * area;
    index.setInt32(entry, at / 2);
    index.setInt32(entry + 4, size / 2);
    main.setInt32(at, area + 1);
    main.setInt32(at + 4, size / 2);
    if (size > NULL_SHAPE_BYTES) writeShape(main, at + RECORD_HEADER_BYTES, shapes, area);
    at += RECORD_HEADER_BYTES + size;
  });
  return { shp, shx };
}
