// Where areas and centres lie in kilometres, for `distance()`.
import { EARTH_RADIUS_KM, positionsOf } from '../../geometry/measures/positions.js';
import { LON_LAT } from '../../geometry/shapes.js';
import { metresPerUnit } from '../../geometry/units.js';
import { mayBeDegrees } from '../../io/coordinates.js';
import type { Job } from '../../job/job.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import type { Locations } from '../../solver/statistics/locations.js';
import { ones } from '../../solver/statistics/vectors.js';
import type { ModelInput } from '../types.js';
import type { LocatedCenters } from './centers.js';
import { pointsOf, requirePositions } from './places.js';

const USER = 'distance()';

export const usesDistance = ({ min, max, maxCv, stat }: Job): boolean =>
  [min, max, maxCv]
    .flatMap((limits) => Object.keys(limits))
    .concat(stat)
    .some((text) => /\bdistance\s*\(\s*\)/i.test(text));

/** Gives the locations, once it is known which areas take part and where the centres are. */
export type LocationsOf = (rows: Int32Array, centers?: LocatedCenters) => Locations;

/** A projection stretches distances, so any that can be undone is, and they are measured on the globe. */
export async function prepareLocations({
  dataset,
  centers: given,
  job,
  log,
}: ModelInput): Promise<LocationsOf> {
  const { points, surfaces } = pointsOf(dataset, USER);
  const { pointsInLonLat } = await import('../../geometry/crs/project.js');
  const { xy, crs } = points;
  const count = xy.length / 2;
  const all = new Float64Array(xy.length + (given?.amongPoints.length ?? 0));
  all.set(xy);
  all.set(given?.amongPoints ?? [], xy.length);
  const degrees = await pointsInLonLat({ xy: all, crs });
  const metres = metresPerUnit(crs);
  if (!degrees && metres === undefined) {
    const finding = say`${ref.file(dataset.name)} has no coordinate system, so distance() is in the unit of
      its coordinates, which may not be kilometres.`;
    const remedy = 'They look like degrees. If they are, name their columns lon and lat.';
    if (mayBeDegrees(xy))
      log.doubt('unknown-unit', undefined, { finding, remedy, reading: 'measure in that unit' });
    else log.warn('unknown-unit', finding);
  }
  const plane = all.map((value) => (metres === undefined ? value : (value * metres) / 1000));
  const [xs, ys, zs = new Float64Array(xs.length)] = positionsOf(
    degrees ? { xy: degrees, crs: LON_LAT } : { xy: plane, crs: { kind: 'projected' } },
  );
  return (rows, centers) => {
    requirePositions(points, rows, dataset, USER);
    const atCenters = (values: Float64Array): Float64Array => {
      const byArea = new Float64Array(count);
      centers?.rows.forEach((row, center) => (byArea[row] = values[count + center]));
      return byArea;
    };
    return {
      areas: [xs, ys, zs].map((values) => values.slice(0, count)),
      counts: centers?.counts ?? new Float64Array(count),
      centers: [xs, ys, zs].map(atCenters),
      masses: surfaces ?? ones(count),
      radius: degrees && EARTH_RADIUS_KM,
      sources: dataset.points && (job.coords.length > 0 ? job.coords : ["the points' positions"]),
    };
  };
}
