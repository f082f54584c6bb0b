// The figures of `--stat` for each region and each group of `--by`, as table.csv has them.
import type { Figure } from '../../solver/statistics/figure.js';

/** Stands for all values of a column, and for all regions together. */
export const ALL = 'All';

/** The words for the values -1, 0 and 1 of a figure of the kind `compared`. */
export const COMPARISONS = ['lower', 'similar', 'higher'];

export interface BreakdownFigure {
  /** The figure of this name in regions.csv is its first group's. */
  name: string;
  label: string;
  /** `compared` is -1 or 1 where the 95% limits lie below or above the whole map's figure for the group, else 0. */
  kind: Figure['kind'] | 'compared';
  /** For a limit, an RSE or a comparison: the name of the figure that it belongs to. */
  of?: string;
  /** The input columns that it is made from. */
  sources: string[];
  /** By group, and within that by region, with all regions together last. NaN is an empty cell. */
  byCell: Float64Array;
  /** Flags the cells that are blank because they are withheld, and not because they have no value. */
  suppressed?: Uint8Array;
}

export interface Breakdown {
  /** The columns of `--by`. Each one's labels open with `All`. */
  dimensions: { name: string; labels: string[] }[];
  /** Each combination that has a case, as an index into each dimension's labels. The first is all zeros. */
  groups: number[][];
  /** The number of regions, and one for all of them together. A cell is at `group * rowsPerGroup + region`. */
  rowsPerGroup: number;
  figures: BreakdownFigure[];
}
