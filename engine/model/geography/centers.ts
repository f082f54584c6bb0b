// `--centers`: the area that holds each centre, and the limits that give every region exactly one.
import { addTo, boxOf } from '../../geometry/lines.js';
import { areaLocator } from '../../geometry/measures/locate.js';
import { positionsOf } from '../../geometry/measures/positions.js';
import { isLonLat } from '../../geometry/units.js';
import type { Points } from '../../geometry/shapes.js';
import { InputError } from '../../messages/errors.js';
import { counted } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { joined, say, type Text } from '../../messages/text.js';
import type { Limit } from '../../solver/constraints/limit.js';
import { type Graph, neighborsOf } from '../../solver/graph.js';
import { numberOfCenters } from '../../solver/statistics/kinds/total.js';
import type { GivenCenters, Model, ModelInput } from '../types.js';

/** Among points, a centre is off the map beyond this many of the nearest point's longest link, and this share of the map's size. */
const FARTHEST_IN_LINKS = 2;
const FARTHEST_SHARE = 0.05;
const MOST_NAMED = 20;

export interface LocatedCenters extends GivenCenters {
  /** The input row of each one's area. */
  rows: Int32Array;
  /** For each input area, 1 if it holds a centre. */
  counts: Float64Array;
}

/** The areas' positions, with each centre's in place of its area's. */
export function withCenters(xy: Float64Array, { rows, amongPoints }: LocatedCenters): Float64Array {
  const moved = xy.slice();
  rows.forEach((row, center) => moved.set(amongPoints.subarray(2 * center, 2 * center + 2), 2 * row));
  return moved;
}

/** The nearest of `rows` to each centre, or -1 if that is far. */
function nearestPoints(centers: Float64Array, points: Points, rows: Int32Array, graph: Graph): Int32Array {
  const count = points.xy.length / 2;
  const xy = new Float64Array(points.xy.length + centers.length);
  xy.set(points.xy);
  // One centre far outside must not make degrees look like a plane.
  const isOnGlobe = isLonLat(points);
  xy.set(
    centers.map((value, at) => (isOnGlobe && Math.abs(value) > (at % 2 ? 90 : 360) ? NaN : value)),
    points.xy.length,
  );
  const columns = positionsOf({ xy, crs: isOnGlobe ? { kind: 'geographic' } : { kind: 'projected' } });
  const [xs, ys, zs = new Float64Array(xs.length)] = columns;
  const distance = (a: number, b: number): number => {
    const [x, y, z] = [xs[a] - xs[b], ys[a] - ys[b], zs[a] - zs[b]];
    return Math.sqrt(x * x + y * y + z * z);
  };
  const spans = columns.map((values) => {
    const [low, , high] = boxOf(
      Float64Array.from({ length: 2 * rows.length }, (_, at) => values[rows[at >> 1]]),
    );
    return high - low;
  });
  return Int32Array.from({ length: centers.length / 2 }, (_, center) => {
    let [nearest, least] = [-1, Infinity];
    for (const row of rows)
      if (distance(row, count + center) < least) [nearest, least] = [row, distance(row, count + center)];
    if (nearest < 0) return -1;
    const links = Array.from(
      neighborsOf(graph, nearest),
      (next) => FARTHEST_IN_LINKS * distance(nearest, next) || 0,
    );
    return least <= Math.max(FARTHEST_SHARE * Math.max(...spans), ...links) ? nearest : -1;
  });
}

const namesOf = ({ names }: GivenCenters, centers: number[]): Text =>
  ref.some(
    centers.map((center) => ref.value(names[center])),
    MOST_NAMED,
  );

/** `rows` are the areas that take part so far. */
export function locateCenters(
  { centers, dataset, graph }: ModelInput,
  included: Int32Array,
): LocatedCenters | undefined {
  const { shapes, points, ids } = dataset;
  if (!centers) return undefined;
  const { context, names, onMap } = centers;
  const areaAt = shapes && areaLocator(shapes);
  const rows =
    points && !areaAt
      ? nearestPoints(onMap, points, included, graph)
      : Int32Array.from(names, (_, at) => areaAt?.(onMap[2 * at], onMap[2 * at + 1]) ?? -1);
  const centersByRow = new Map<number, number[]>();
  rows.forEach((row, center) => addTo(centersByRow, row, center));
  const off = centersByRow.get(-1);
  if (off) {
    throw new InputError(
      'center-off-map',
      say`${context} has ${counted(off.length, 'centre')} off the map: ${namesOf(centers, off)}. Move each
        into an area of ${ref.file(dataset.name)}, or remove it. Check too that longitude and latitude are
        not swapped.`,
    );
  }
  const crowded = [...centersByRow].filter(([, held]) => held.length > 1);
  if (crowded.length > 0) {
    const where = areaAt ? 'lie in area' : 'are nearest to point';
    const lists = crowded.map(
      ([row, held]) =>
        say`${joined(
          held.map((center) => ref.value(names[center])),
          ' and ',
        )} ${where} ${ref.idsAt(ids, [row])}`,
    );
    throw new InputError(
      'centers-share-area',
      say`${context}: ${joined(lists.slice(0, MOST_NAMED), '; ')}. A region holds one centre, and an area
        cannot be split. Keep one centre in each area, or use smaller areas.`,
    );
  }
  const counts = new Float64Array(ids.length);
  for (const row of rows) counts[row] = 1;
  return { ...centers, rows, counts };
}

/** Undefined if every centre's area is among `areas`. */
export function findLeftOutCenters(
  centers: LocatedCenters,
  areas: Int32Array,
  unassigned: Model['unassigned'],
  ids: string[],
): InputError | undefined {
  const solved = new Set(areas);
  const lost = [...centers.names.keys()].filter((center) => !solved.has(centers.rows[center]));
  if (lost.length === 0) return undefined;
  const reason = unassigned.find(({ id }) => id === ids[centers.rows[lost[0]]])?.reason ?? '';
  return new InputError(
    'center-off-map',
    say`${centers.context} has ${counted(lost.length, 'centre')} in areas that are left out (${reason}):
      ${namesOf(centers, lost)}. Keep those areas, or move or remove the centres.`,
  );
}

export const centerLimits = ({ counts }: LocatedCenters): Limit[] =>
  (['min', 'max'] as const).map((side) => ({
    label: `centres ${side === 'min' ? '≥' : '≤'} 1`,
    statistic: numberOfCenters(counts),
    side,
    value: 1,
  }));
