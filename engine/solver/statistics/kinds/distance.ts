// The kilometres from a region's centre to its farthest area.
import { FARTHEST } from '../../constraints/kinds/reach.js';
import {
  columnsOfLocations,
  type Locations,
  locationsOf,
  type LocationSettings,
  type Position,
} from '../locations.js';
import { extremeBy, type Grouping, meanBy, sumBy } from '../grouping.js';
import { distanceTo, reachColumns } from '../reach.js';
import type { LimitedType } from '../statistic-type.js';
import type { Statistic } from '../statistic.js';

/** The given centre of each region, or else its centre of mass. */
function centersBy({ areas, centers, counts, masses, radius }: Locations, regions: Grouping): Position[] {
  const held = sumBy(counts, regions);
  const mass = sumBy(masses, regions);
  const given = centers.map((values) => meanBy(values, regions, counts));
  const weighted = areas.map((values) => meanBy(values, regions, masses));
  const plain = areas.map((values) => meanBy(values, regions));
  return Array.from(held, (count, region) => {
    const [x, y, z] = (count > 0 ? given : mass[region] > 0 ? weighted : plain).map(
      (values) => values[region],
    );
    // A mean of positions on the globe lies under its surface.
    const lift = radius === undefined || count === 1 ? 1 : radius / Math.sqrt(x * x + y * y + z * z);
    return [lift * x, lift * y, lift * z];
  });
}

function evaluate(statistic: Statistic<LocationSettings>, regions: Grouping): Float64Array {
  const locations = locationsOf(statistic);
  const centers = centersBy(locations, regions);
  const distances = Float64Array.from(regions.groupByArea, (region, area) =>
    region < 0 ? NaN : distanceTo(locations, area, centers[region]),
  );
  return extremeBy(distances, 'max', regions);
}

export const distance: LimitedType<LocationSettings> = {
  limitedBy: 'ceiling',
  forms: [
    {
      call: 'distance',
      usage: 'distance()',
      read(text, source) {
        if (text.trim() !== '') return undefined;
        const locations = source.locations();
        const settings = { radius: locations.radius };
        const names = locations.sources ?? [];
        return { label: 'distance()', names, roles: [], columns: columnsOfLocations(locations), settings };
      },
    },
  ],
  evaluate,
  figures: (statistic, regions) => [
    {
      name: 'distance',
      label: 'Kilometres to the farthest area',
      kind: 'extreme',
      values: evaluate(statistic, regions),
      sources: statistic.names,
      main: true,
    },
  ],
  compile: ({ statistic, value }, graph) => ({
    kind: 'reach',
    columns: reachColumns(locationsOf(statistic), value, graph),
    params: { regionsWorth: FARTHEST },
  }),
  hashed: () => null,
};
