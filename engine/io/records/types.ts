import type { Log } from '../../messages/log.js';
import type { Text } from '../../messages/text.js';
import type { Table } from '../table.js';
import type { Age } from './ages/bands.js';
import type { AgeCoding } from './ages/labels.js';

/** A table of any length, in blocks. */
export interface RecordSource {
  name: string;
  blocks: AsyncIterable<Table> | Iterable<Table>;
  /** The column that its rows are counted into. */
  count?: string;
  idColumn?: string;
}

/** How a job reads a column: as a rate's numerator or denominator, only as a trait of each area, or as any other sum. */
export type Use = 'cases' | 'people' | 'attribute' | 'sum';

export interface RecordOptions {
  /** No column is summed that has no use. */
  useOf(name: string): Use | undefined;
  /** Whether the map, a table or `--derive` gives the areas a column of this name. */
  isOfAreas(name: string): boolean;
  strata: string[];
  by: string[];
  keep: string[];
  exclude: string[];
  ages?: AgeCoding;
  /** What stands in for the missing cells of a column. */
  fill: Record<string, number>;
  noData: readonly (string | number)[];
  renumbered?: [string, string][];
  log: Log;
}

/** A rule of `--keep` or `--exclude`, or one `--by`. */
export interface Rule {
  field: 'keep' | 'exclude' | 'by';
  /** All of it, as typed. */
  text: string;
  column: string;
  list?: string;
}

/** A column that tells an area's rows apart, such as age, sex or year. */
export interface Axis {
  name: string;
  /** How a message may speak of it: by name only if the user has named it. */
  heading: Text;
  labels: string[];
  /** The first row of data that has each label, from 1. A message gives that in place of the label. */
  firstRows: number[];
  /** Its name in `--strata`. */
  stratum?: string;
  /** It holds the ages that `--strata` asks for. */
  isAge: boolean;
  /** What its labels mean, if they are ages. */
  ages?: Age[];
  /** They are small whole numbers, which may be years or the numbers of groups. */
  isNumbered?: boolean;
  mayBeYears: boolean;
  rules: Rule[];
}

/** A column that is summed, or the count of rows. */
export interface Measure {
  name: string;
  use: Use;
  isCounter: boolean;
  /** The decimal places of its values, to which sums are rounded so that the rows' order makes no difference. */
  places: number;
  /** Some area has two rows with the same labels, and whether any such rows have different values. */
  twins?: 'same' | 'different';
  /** Its sums over the rows that found an area, and over those that found none, by their id. */
  found: number;
  lostById: Map<string, number>;
}

/** The rows that share a label on every axis, summed by area. */
export interface Slice {
  labels: number[];
  areas: Int32Array;
  /** For each measure. */
  values: Float64Array[];
  /** How many rows each sum is of. Undefined if each is of one. */
  rows?: Float64Array;
}

/** One file's sums, before anything is taken out of them. */
export interface Sheet {
  file: string;
  areaCount: number;
  axes: Axis[];
  measures: Measure[];
  slices: Slice[];
}
