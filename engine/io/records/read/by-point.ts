// Finds the area that holds each record's point: a layer's own points, or a pair of columns.
import { isSameCrs, type Shapes } from '../../../geometry/shapes.js';
import { isLonLat } from '../../../geometry/units.js';
import { InputError } from '../../../messages/errors.js';
import * as ref from '../../../messages/ref.js';
import { joined, type Message, say, type Text } from '../../../messages/text.js';
import { Log } from '../../../messages/log.js';
import { coordinateColumns } from '../../coordinates.js';
import { headingOf, type Table } from '../../table.js';

/** A column's numbers in the block at hand. */
export type NumbersOf = (name: string) => Float64Array;

type AreaAt = (x: number, y: number) => number;

export interface Locator {
  /** In words, such as `"lon" and "lat"`. */
  name: Text;
  /** Gives each row that has no area yet the one that holds its point. Nothing is read or indexed until then. */
  place(areas: Int32Array, numbersOf: NumbersOf): Promise<Int32Array>;
}

const isPair = ([xs, ys]: string[][]): boolean => xs.length > 0 && ys.length > 0;

/** What is only a warning for regions.geojson would here put records in the wrong areas. */
const doubtDatum = (file: string, log: Log): void =>
  log.doubt('unknown-datum', file, {
    finding: say`The points of ${ref.file(file)} and the map are in different coordinate systems, and no
        shift between their datums is known. Points may be off by some hundred metres, and so in the wrong area.`,
    remedy: 'Export both in one coordinate system.',
    reading: 'take the datums for the same',
  });

async function locate(shapes: Shapes, inDegrees: boolean, file: string, log: Log): Promise<AreaAt> {
  const { areaLocator } = await import('../../../geometry/measures/locate.js');
  if (!inDegrees) return areaLocator(shapes);
  const { toLonLat } = await import('../../../geometry/crs/project.js');
  const warnings: Message[] = [];
  const converted = await toLonLat(shapes, new Log((warning) => warnings.push(warning)));
  if (isLonLat(converted)) {
    if (warnings.length > 0) doubtDatum(file, log);
    return areaLocator(converted);
  }
  throw new InputError(
    'unconverted-crs',
    say`The points of ${ref.file(file)} are in degrees, and the map's coordinates cannot be converted to
      those. Export the map in EPSG:4326, or with its coordinate system.`,
  );
}

/** A layer is one block. If its coordinate system is not known, it is taken to be the map's. */
const layerLocator = (
  points: NonNullable<Table['points']>,
  shapes: Shapes,
  file: string,
  log: Log,
): Locator => ({
  name: 'points',
  async place(areas) {
    const { pointsInLonLat } = await import('../../../geometry/crs/project.js');
    const degrees = isSameCrs(points.crs, shapes.crs)
      ? undefined
      : await pointsInLonLat(points, () => doubtDatum(file, log));
    const xy = degrees ?? points.xy;
    const areaAt = await locate(shapes, degrees !== undefined, file, log);
    return areas.map((area, row) => (area < 0 ? areaAt(xy[2 * row], xy[2 * row + 1]) : area));
  },
});

/**
 * Undefined unless the table is a layer of points, or one pair among its `spare` columns stands out. Degrees are taken
 * as WGS 84, and other coordinates as the map's own.
 */
export function locatorOf(first: Table, spare: string[], shapes: Shapes, log: Log): Locator | undefined {
  const { points, name: file } = first;
  if (points) return layerLocator(points, shapes, file, log);
  const pairs = coordinateColumns(spare);
  const names = pairs.find(isPair)?.flat();
  if (names?.length !== 2) return undefined;
  let locating: Promise<AreaAt> | undefined;
  return {
    name: say`columns ${joined(
      names.map((name) => headingOf(first, name)),
      ' and ',
    )}`,
    async place(areas, numbersOf) {
      const [xs, ys] = names.map(numbersOf);
      const fitDegrees = () => xs.every((x, row) => !(Math.abs(x) > 180 || Math.abs(ys[row]) > 90));
      locating ??= locate(
        shapes,
        isPair(pairs[0]) || (shapes.crs.kind !== 'unknown' && fitDegrees()),
        file,
        log,
      );
      const areaAt = await locating;
      return areas.map((area, row) => (area < 0 ? areaAt(xs[row], ys[row]) : area));
    },
  };
}
