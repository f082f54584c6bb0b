// What leaves this folder: a column's sums by area, age, further strata and the groups of `--by`.
import { roundToDecimals } from '../../solver/statistics/grid.js';
import { type Band, holds } from './ages/bands.js';

/** The sums of one kind of row, for the areas that have any. */
export interface Layer {
  /** An index into the cube's bands, or -1 where the age is unknown. */
  band: number;
  /** Its value of each of the cube's further strata. */
  strata: string[];
  /** Its class in each dimension, or -1 where its file lacks that column. */
  classes: number[];
  areas: Int32Array;
  values: Float64Array;
}

export interface Cube {
  name: string;
  files: string[];
  areaCount: number;
  /** The decimal places of its values. */
  places: number;
  /** Undefined if it has no ages. None overlap. */
  bands?: Band[];
  /** The name of its ages in `--strata`. */
  ageColumn?: string;
  /** The further columns of `--strata` that it has. */
  strata: string[];
  layers: Layer[];
  /** The years that its files cover, in order. Empty if they do not say. */
  years: string[];
  /** It counts people, who are there year after year, so its value is the mean of the years. */
  isPeople: boolean;
  /** Its ages are small whole numbers, which may be years or the numbers of age groups. */
  hasNumberedAges: boolean;
  /** Of people: the areas that have no row, or none for some year. */
  lacking: Int32Array;
  /** Those may be a fault: some of its rows found no area, or it has none without a case. */
  mayLackRows: boolean;
}

/** One `--by`. A class is a set of the column's values that lie in the same groups. */
export interface Dimension {
  name: string;
  groups: { label: string; classes: number[]; years?: string[] }[];
  /** One value of each class. */
  samples: string[];
}

export interface Records {
  cubes: Cube[];
  dimensions: Dimension[];
  /** The rules of `--keep` and `--exclude` that chose rows. */
  rules: string[];
}

export function addLayer(sums: Float64Array, { areas, values }: Layer): Float64Array {
  for (let at = 0; at < areas.length; at++) sums[areas[at]] += values[at];
  return sums;
}

/** The sum of these layers in each area. People are the mean of their years. */
export function sumOf(cube: Cube, layers = cube.layers): Float64Array {
  const sums = layers.reduce(addLayer, new Float64Array(cube.areaCount));
  // The mean of one year is its sum, and whole numbers add up exactly.
  if (cube.places > 0) roundToDecimals(sums, cube.places);
  const { length } = cube.years;
  for (let area = 0; cube.isPeople && length > 1 && area < sums.length; area++) sums[area] /= length;
  return sums;
}

/** The layers within `band`, which is as coarse as the cube's own or coarser. */
export function layersIn({ bands = [], layers }: Cube, band: Band): Layer[] {
  const isWithin = bands.map((own) => holds(band, own));
  return layers.filter((layer) => isWithin[layer.band]);
}
