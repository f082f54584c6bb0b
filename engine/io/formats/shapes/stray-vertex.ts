/** A no-data code or a slip in one coordinate puts a vertex far off, which spoils every measure of the map. */
import { firstRing, shapeCount } from '../../../geometry/rings.js';
import type { Shapes } from '../../../geometry/shapes.js';
import { InputError } from '../../../messages/errors.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import type { Reading } from '../../sources.js';
import { fitsDegrees } from './crs.js';

const POINTS_SAMPLED = 1000;
/** In widths of the middle half of the map's points. An overseas territory is some thousands away at most. */
const [SUSPECT_WIDTHS, IMPOSSIBLE_WIDTHS] = [1e5, 1e8];
/** Where the vertex also keeps a map in degrees from being taken for one. */
const SUSPECT_WIDTHS_IN_DEGREES = 30;
const LARGEST_COORDINATE = 1e30;

function quartiles(xy: Float64Array, axis: number): number[] {
  const points = xy.length / 2;
  const size = Math.min(points, POINTS_SAMPLED);
  const sample = Float64Array.from(
    { length: size },
    (_, at) => xy[2 * Math.floor((at * points) / size) + axis],
  ).sort();
  return [1, 2, 3].map((quarter) => sample[(quarter * size) >> 2]);
}

function farthestPoint(xy: Float64Array, x: number, y: number): { point: number; distance: number } {
  let [point, distance] = [0, 0];
  for (let at = 0; at < xy.length; at += 2) {
    const own = Math.abs(xy[at] - x) + Math.abs(xy[at + 1] - y);
    if (own <= distance) continue;
    point = at / 2;
    distance = own;
  }
  return { point, distance };
}

export function checkForStrayVertex(shapes: Shapes, { name, log }: Pick<Reading, 'name' | 'log'>): void {
  const [[west, x, east], [south, y, north]] = [quartiles(shapes.xy, 0), quartiles(shapes.xy, 1)];
  const { point, distance } = farthestPoint(shapes.xy, x, y);
  const widths = distance / (east - west + north - south || Infinity);
  const vertex = shapes.xy.subarray(2 * point, 2 * point + 2);
  const spoilsDegrees =
    shapes.crs.kind !== 'projected' && fitsDegrees([west, south, east, north]) && !fitsDegrees(vertex);
  if (widths < (spoilsDegrees ? SUSPECT_WIDTHS_IN_DEGREES : SUSPECT_WIDTHS) && distance < LARGEST_COORDINATE)
    return;

  let area = 0;
  while (area + 1 < shapeCount(shapes) && shapes.ringOffsets[firstRing(shapes, area + 1)] <= point) area++;
  const finding = say`Feature ${area + 1} of ${ref.file(name)} has a vertex at (${vertex.join(', ')}), far
    from the rest of the map.`;
  const remedy = 'Correct or delete that vertex.';
  if (widths >= IMPOSSIBLE_WIDTHS || distance >= LARGEST_COORDINATE)
    throw new InputError('stray-vertex', say`${finding} ${remedy}`);
  log.doubt('stray-vertex', name, { finding, remedy, reading: 'keep it' });
}
