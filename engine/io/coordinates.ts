// Points from a pair of columns.
import { LON_LAT, type Points } from '../geometry/shapes.js';
import { InputError } from '../messages/errors.js';
import { counted } from '../messages/phrases.js';
import type { Log } from '../messages/log.js';
import * as ref from '../messages/ref.js';
import { say } from '../messages/text.js';
import type { Dataset } from './dataset.js';
import { nameKey } from './table.js';

const DEGREE_NAMES = [
  /(^| |^intpt)(lon|lng|long|longitude?)( dd|\d\d)?$/,
  /(^| |^intpt)(lat|latitude?)( dd|\d\d)?$/,
];
const PLANE_NAMES = [/^(point )?x( ?coord\w*)?$|^easting$/, /^(point )?y( ?coord\w*)?$|^northing$/];
/** With no other point within this many degrees of it, 0, 0 is what a geocoder writes when it fails. */
const NULL_ISLAND_REACH = 5;

const isNamed = (pattern: RegExp, name: string): boolean =>
  pattern.test(nameKey(name)) || pattern.test(nameKey(name.replace(/([a-z])([A-Z])|[.()-]/g, '$1 $2')));

export const isDegrees = (name: string): boolean => DEGREE_NAMES.some((pattern) => isNamed(pattern, name));

/** The columns that are named like an x and like a y: first those in degrees, then those on a plane. */
export const coordinateColumns = (names: string[]): string[][][] =>
  [DEGREE_NAMES, PLANE_NAMES].map((patterns) =>
    patterns.map((pattern) => names.filter((name) => isNamed(pattern, name))),
  );

export interface Coordinate {
  name: string;
  values: Float64Array;
}

function interleave(x: Coordinate, y: Coordinate): Float64Array {
  const xy = new Float64Array(2 * x.values.length).fill(NaN);
  x.values.forEach(
    (value, row) => Number.isNaN(value + y.values[row]) || xy.set([value, y.values[row]], 2 * row),
  );
  return xy;
}

const rowsOffTheGlobe = (lon: Coordinate, lat: Coordinate): number[] =>
  [...lon.values.keys()].filter((row) => Math.abs(lon.values[row]) > 360 || Math.abs(lat.values[row]) > 90);

function withoutNullIsland(xy: Float64Array, log: Log): Float64Array {
  const distanceAt = (at: number) => Math.max(Math.abs(xy[at & ~1]), Math.abs(xy[at | 1]));
  const distances = xy.map((_, at) => distanceAt(at));
  const zeros = distances.filter((distance) => distance === 0).length / 2;
  if (zeros === 0 || distances.some((distance) => distance > 0 && distance < NULL_ISLAND_REACH)) return xy;
  log.warn(
    'null-island',
    `Longitude 0 and latitude 0, far from all else, is taken for no position in ${counted(zeros, 'row')}.`,
  );
  return xy.map((value, at) => (distances[at] === 0 ? NaN : value));
}

/** Positions on a plane are seldom all in the range of degrees, away from the origin, and given to a thousandth. */
export function mayBeDegrees(xy: Float64Array): boolean {
  const given = xy.filter((value) => !Number.isNaN(value));
  const fits = given.every(
    (value, at) => Math.abs(value) <= (at % 2 ? 90 : 180) && (at % 2 === 0 || Math.abs(value) > 10),
  );
  return fits && given.filter((value) => Number(value.toFixed(2)) !== value).length > given.length / 2;
}

/** Longitude and latitude if their names and range say so, in either order; else positions on a plane. */
export function pointsFromColumns(given: Coordinate[], { ids }: Pick<Dataset, 'ids'>, log: Log): Points {
  const areNamed = (patterns: RegExp[], pair: Coordinate[]) =>
    pair.every(({ name }, axis) => isNamed(patterns[axis], name));
  const turned = given.toReversed();
  const [x, y] = areNamed(DEGREE_NAMES, turned) || areNamed(PLANE_NAMES, turned) ? turned : given;
  const both = say`${ref.column(x.name)} and ${ref.column(y.name)}`;
  const planar: Points = { xy: interleave(x, y), crs: { kind: 'projected' } };
  const located = planar.xy.filter((value) => !Number.isNaN(value)).length / 2;
  const off = rowsOffTheGlobe(x, y);
  if (!areNamed(DEGREE_NAMES, [x, y])) {
    if (off.length === 0)
      log[mayBeDegrees(planar.xy) ? 'warn' : 'note'](
        'planar-coordinates',
        say`${both} are taken as positions on a plane. If they are degrees, name them lon and lat.`,
      );
    return planar;
  }
  if (off.length === 0) return { xy: withoutNullIsland(planar.xy, log), crs: LON_LAT };
  if (off.length > located / 10 && rowsOffTheGlobe(y, x).length === 0) {
    log.warn(
      'swapped-coordinates',
      say`${ref.column(y.name)} goes beyond ±90, so ${both} are taken to be swapped.`,
    );
    return { xy: withoutNullIsland(interleave(y, x), log), crs: LON_LAT };
  }
  if (off.length > located / 2) {
    log.warn(
      'not-degrees',
      say`${both} are out of range for degrees, so they are taken as positions on a plane.`,
    );
    return planar;
  }
  const which = ref.secret({ columns: [x.name, y.name] }, say` (${ref.idsAt(ids, off, 5)})`);

  throw new InputError(
    'coordinates-out-of-range',
    say`${both} are out of range for degrees in ${counted(off.length, 'row')}${which}. The two may be
      swapped there. Correct or empty those cells.`,
  );
}
