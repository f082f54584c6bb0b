import { forEachRing, shapeCount } from '../../geometry/rings.js';
import type { Shapes } from '../../geometry/shapes.js';
import { concatBytes, utf8Bytes } from '../bytes.js';
import type { Column } from './columns.js';

/** Text is encoded in pieces, since a whole map may not fit in one string. */
const PIECE_LENGTH = 1 << 16;

/** A feature per line, wound as RFC 7946 asks. Coordinates are written as they are: see `toLonLat`. */
export function writeGeoJson(shapes: Shapes, columns: Column[]): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const keys = columns.map((column) => JSON.stringify(column.name));
  let text = '{"type":"FeatureCollection","features":[';
  for (let area = 0; area < shapeCount(shapes); area++) {
    const properties = columns.map(({ values }, at) => `${keys[at]}:${JSON.stringify(values[area] ?? null)}`);
    text += `${area > 0 ? ',' : ''}\n{"type":"Feature","properties":{${properties.join()}},`;
    text += `"geometry":${geometryText(shapes, area)}}`;
    if (text.length < PIECE_LENGTH) continue;
    pieces.push(utf8Bytes(text));
    text = '';
  }
  pieces.push(utf8Bytes(`${text}\n]}\n`));
  return Promise.resolve(concatBytes(pieces));
}

function geometryText(shapes: Shapes, area: number): string {
  const { xy, areaOffsets } = shapes;
  const polygons: number[][][][] = [];
  for (let polygon = areaOffsets[area]; polygon < areaOffsets[area + 1]; polygon++) {
    const rings: number[][][] = [];
    forEachRing(shapes, polygon, (from, to, reversed) => {
      const ring: number[][] = [];
      for (let point = from; point < to; point++) ring.push([xy[2 * point], xy[2 * point + 1]]);
      rings.push(reversed ? ring.reverse() : ring);
    });
    polygons.push(rings);
  }
  if (polygons.length === 0) return 'null';
  return JSON.stringify(
    polygons.length === 1
      ? { type: 'Polygon', coordinates: polygons[0] }
      : { type: 'MultiPolygon', coordinates: polygons },
  );
}
