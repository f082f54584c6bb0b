import { type Band, holds } from './age-bands.js';

/** A column's sums by area, for each age band. Rows of unknown age are in none. */
export interface Strata {
  bands: Band[];
  columns: Float64Array[];
}

export function addInto(sums: Float64Array, values: Float64Array): Float64Array {
  for (let area = 0; area < sums.length; area++) sums[area] += values[area];
  return sums;
}

/** The sums for each of `bands`, which are as coarse as those of `strata` or coarser. */
export const sumsIn = (bands: Band[], strata: Strata, areas: number): Float64Array[] =>
  bands.map((band) =>
    strata.columns.filter((_, at) => holds(band, strata.bands[at])).reduce(addInto, new Float64Array(areas)),
  );
