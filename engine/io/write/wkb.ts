import { firstRing, forEachRing } from '../../geometry/rings.js';
import { hasGeometry, hasPosition, isShapes, type Points, type Shapes } from '../../geometry/shapes.js';
import { viewOf } from '../bytes.js';

const LITTLE_ENDIAN = 1;
const POINT = 1;
const POLYGON = 3;
const MULTI_POLYGON = 6;

function pointToWkb(points: Points, area: number, lead: number): Uint8Array | null {
  if (!hasPosition(points, area)) return null;
  const bytes = new Uint8Array(lead + 21);
  bytes.set([LITTLE_ENDIAN, POINT], lead);
  for (const axis of [0, 1]) viewOf(bytes).setFloat64(lead + 5 + 8 * axis, points.xy[2 * area + axis], true);
  return bytes;
}

export const geometryTypeOf = (geometry: Shapes | Points): string =>
  isShapes(geometry) ? 'MultiPolygon' : 'Point';

/** An area as a MultiPolygon or a Point in well-known binary, after `lead` spare bytes; null if it has no geometry. */
export function toWkb(shapes: Shapes | Points, area: number, lead = 0): Uint8Array | null {
  if (!isShapes(shapes)) return pointToWkb(shapes, area, lead);
  if (!hasGeometry(shapes, area)) return null;
  const { xy, ringOffsets, polygonOffsets, areaOffsets } = shapes;
  const polygons = areaOffsets[area + 1] - areaOffsets[area];
  const [first, end] = [firstRing(shapes, area), firstRing(shapes, area + 1)];
  const points = ringOffsets[end] - ringOffsets[first];
  const bytes = new Uint8Array(lead + 9 * (1 + polygons) + 4 * (end - first) + 16 * points);
  const view = viewOf(bytes);
  let at = lead;
  const writeCount = (count: number): void => {
    view.setUint32(at, count, true);
    at += 4;
  };
  const writeHeader = (type: number, parts: number): void => {
    bytes[at++] = LITTLE_ENDIAN;
    writeCount(type);
    writeCount(parts);
  };
  writeHeader(MULTI_POLYGON, polygons);
  for (let polygon = areaOffsets[area]; polygon < areaOffsets[area + 1]; polygon++) {
    writeHeader(POLYGON, polygonOffsets[polygon + 1] - polygonOffsets[polygon]);
    forEachRing(shapes, polygon, (from, to, reversed) => {
      writeCount(to - from);
      for (let step = 0; step < to - from; step++) {
        const point = reversed ? to - 1 - step : from + step;
        view.setFloat64(at, xy[2 * point], true);
        view.setFloat64(at + 8, xy[2 * point + 1], true);
        at += 16;
      }
    });
  }
  return bytes;
}
