import { forEachRing, shapeCount } from '../../geometry/rings.js';
import type { Shapes } from '../../geometry/shapes.js';
import type { Column } from './columns.js';
import { TextBytes } from './text-bytes.js';

const USUAL_BYTES_PER_POINT = 26;
const USUAL_BYTES_PER_CELL = 40;
const [COMMA, OPEN, CLOSE] = [0x2c, 0x5b, 0x5d];

/** A feature per line, wound as RFC 7946 asks. Coordinates are written as they are: see `toLonLat`. */
export function writeGeoJson(shapes: Shapes, columns: Column[]): Promise<Uint8Array> {
  const count = shapeCount(shapes);
  const out = new TextBytes(
    (USUAL_BYTES_PER_POINT * shapes.xy.length) / 2 + USUAL_BYTES_PER_CELL * count * (columns.length + 2),
  );
  const keys = columns.map((column) => JSON.stringify(column.name));
  out.text('{"type":"FeatureCollection","features":[');
  for (let area = 0; area < count; area++) {
    const properties = columns.map(({ values }, at) => `${keys[at]}:${JSON.stringify(values[area] ?? null)}`);
    out.text(`${area > 0 ? ',' : ''}\n{"type":"Feature","properties":{${properties.join()}},"geometry":`);
    writeGeometry(out, shapes, area);
    out.text('}');
  }
  out.text('\n]}\n');
  return Promise.resolve(out.finish());
}

function writeGeometry(out: TextBytes, shapes: Shapes, area: number): void {
  const [first, end] = [shapes.areaOffsets[area], shapes.areaOffsets[area + 1]];
  if (first === end) return out.text('null');
  const isMulti = end - first > 1;
  out.text(isMulti ? '{"type":"MultiPolygon","coordinates":[' : '{"type":"Polygon","coordinates":');
  for (let polygon = first; polygon < end; polygon++) {
    let opening = polygon > first ? ',[[' : '[[';
    forEachRing(shapes, polygon, (from, to, reversed) => {
      out.text(opening);
      writePoints(out, shapes.xy, from, to, reversed);
      opening = '],[';
    });
    out.text(']]');
  }
  out.text(isMulti ? ']}' : '}');
}

function writePoints(out: TextBytes, xy: Float64Array, from: number, to: number, reversed: boolean): void {
  for (let step = 0; step < to - from; step++) {
    const point = reversed ? to - 1 - step : from + step;
    if (step > 0) out.byte(COMMA);
    out.byte(OPEN);
    out.numberAt(xy, 2 * point);
    out.byte(COMMA);
    out.numberAt(xy, 2 * point + 1);
    out.byte(CLOSE);
  }
}
