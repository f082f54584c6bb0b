// All that a job keeps out of its results, as plain data. It is read with the model, and applied by withhold.ts.
import type { Limit } from '../../solver/constraints/limit.js';
import type { Grouping } from '../../solver/statistics/grouping.js';
import { isColumnSum } from '../../solver/statistics/index.js';
import type { Family } from './counts.js';
import type { Secrecy } from './secrecy.js';

/** Columns and groupings run over the input areas. */
export interface Suppression extends Family {
  /** How many people each area has, or the like, if the job says. */
  sizeByArea?: Float64Array;
  /** Other regions for which the same counts are published: the earlier result's, and those of the parent levels. */
  published: Grouping[];
}

export interface Policy extends Secrecy {
  isPublic: boolean;
  suppressions: Suppression[];
  /** Those of `--nest` and `--within`. */
  units: Grouping[];
  /** The counts of records that are shown however small they are. */
  openCounts: { column: string; values: Float64Array }[];
}

/** The job's limits on one side of a column's sum. */
export const limitsOnSum = (column: string, wanted: Limit['side'], limits: Limit[]): number[] =>
  limits
    .filter(
      ({ side, statistic }) => side === wanted && isColumnSum(statistic) && statistic.names[0] === column,
    )
    .map(({ value }) => value);
