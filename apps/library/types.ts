// The library's public types. They import only what tsconfig.types.json lists, so that no inner type becomes a
// promise by accident.
import type { CustomConstraint } from '../../engine/model/custom-constraint.js';
import type { Progress } from '../../engine/pipeline/local/progress.js';
import type { JobOptions } from './options.js';

/** Areas as arrays. Every array has an entry for each area, in one order. */
export interface AreaArrays {
  /** Row numbers from 1, if left out. */
  ids?: ArrayLike<string | number>;
  /** null and NaN are missing values. */
  columns: Record<string, ArrayLike<number | string | null>>;
  /** For each area, the positions of its neighbours, counted from 0. */
  neighbors: ArrayLike<ArrayLike<number>>;
}

/** Points as arrays. They need no neighbours: `coords` names the columns of their positions. */
export interface PointArrays extends Omit<AreaArrays, 'neighbors'> {
  neighbors?: undefined;
}

/** A GeoJSON FeatureCollection of polygons or points. The features' properties are the columns. */
export interface AreaFeatures {
  type: 'FeatureCollection';
  features: readonly unknown[];
}

/** A table with any number of rows for an area. The columns that the options use are summed by area. */
export interface Records {
  /** Arrays of one length. */
  columns: Record<string, ArrayLike<number | string | null>>;
  /** The name of a column to count the rows into. */
  count?: string;
  /** The column of area ids, if it cannot be found by its name or its values. */
  id?: string;
}

export interface Assignment {
  id: string;
  /** null for an area left out. Text only where `previous` had text labels. */
  region: number | string | null;
  /** Where `nest` is a result: the area's region there, then in that result's own parent, and so on. */
  [level: `parent${string}`]: number | string | null;
}

/** An earlier result of `regionalize`, or just the assignments from any source. */
export interface PreviousResult {
  assignments: readonly { id: string | number; region: number | string | null }[];
  nextRegionId?: number;
  problemHash?: string;
  /** A region keeps a `name` that you gave it, and one of maxp's while that is true. */
  regions?: readonly Record<string, number | string | null>[];
  madeNameChecksums?: Record<string, number>;
}

/** The fields of a job file that name no file (see docs/reference/cli.md), and a few of the library's own. */
export interface Options extends Omit<JobOptions, 'standard' | 'nest'> {
  /** A column of larger units, or an earlier result, whose regions become the parents of these. */
  nest?: string | PreviousResult;
  records?: Records[];
  /** A standard's name, or your own: the people or share of each age band, as in `{ '0-39': 57, '40+': 43 }`. */
  standard?: JobOptions['standard'] | Record<string, number>;
  /** Links to add to the map's own, by the areas' ids. With `linked` 0 or false, a link is cut. Lines cut those they cross. */
  links?: readonly { from: string | number; to: string | number; linked?: boolean | 0 | 1 }[] | AreaFeatures;
  /** Points, of which each region holds one. `x` and `y` are in the coordinates of the input. */
  centers?:
    readonly ({ name?: string } & ({ lon: number; lat: number } | { x: number; y: number }))[] | AreaFeatures;
  previous?: PreviousResult;
  /** With any of these, the search stays on the calling thread. */
  constraints?: CustomConstraint[];
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
}

/** Plain data, which survives JSON. Fields mean what they do in summary.json. */
export interface Regionalization {
  p: number;
  bound: number;
  /** `islands: link` added links. `bound` holds only for those: others might allow more regions.  */
  boundAssumesLinks: boolean;
  /** With `objective`, NaN where `public` or `suppress` withholds it, since it would give areas' values away. */
  ssd: { within: number; total: number; ratio: number; between: number };
  objective: number;
  cutShare: number;
  /** One for each area, in input order. */
  assignments: Assignment[];
  /** The rows of regions.csv, but for its measures of shape. */
  regions: Record<string, number | string | null>[];
  /** With `by`, the rows of table.csv. */
  table?: Record<string, number | string | null>[];
  unassigned: { id: string; reason: string }[];
  /** How many areas `keep` leaves out. They are not in `unassigned`. */
  notKept: number;
  warnings: string[];
  nextRegionId: number;
  problemHash: string;
  madeNameChecksums: Record<string, number>;
}
