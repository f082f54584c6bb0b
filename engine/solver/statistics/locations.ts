// The columns of `distance()`: where the areas and the centres lie, in kilometres.
import type { Statistic } from './statistic.js';

export type Position = [x: number, y: number, z: number];

export interface Locations {
  /** Three columns. */
  areas: Float64Array[];
  /** 1 for an area that holds a centre, whose position is in the three columns of `centers`. */
  counts: Float64Array;
  centers: Float64Array[];
  /** A region without a centre is measured from its centre of these masses. */
  masses: Float64Array;
  /** Of the globe that the positions lie on, unless they lie on a plane. */
  radius?: number;
  /** Where the areas are points, what their positions go by, so that distances are as confidential as those. */
  sources?: string[];
}

export type LocationSettings = Pick<Locations, 'radius'>;

export const columnsOfLocations = ({ areas, counts, centers, masses }: Locations): Float64Array[] => [
  ...areas,
  ...centers,
  counts,
  masses,
];

export const locationsOf = ({ columns, settings }: Statistic<LocationSettings>): Locations => ({
  areas: columns.slice(0, 3),
  centers: columns.slice(3, 6),
  counts: columns[6],
  masses: columns[7],
  radius: settings.radius,
});

export const centerOf = ({ centers: [xs, ys, zs] }: Locations, area: number): Position => [
  xs[area],
  ys[area],
  zs[area],
];
