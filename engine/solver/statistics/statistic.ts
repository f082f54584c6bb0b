/** A margin or a count cannot be negative. A margin is also read in its own way: the Census codes some. */
export type Role = 'value' | 'margin' | 'count';

/** A figure that any set of areas has, as plain data, with the raw per-area columns that it is made from. */
export interface Statistic<Settings = unknown> {
  /** Its `StatisticType` in the registry. */
  kind: string;
  /** As a user would write it, such as `mean(income,households)`. */
  label: string;
  /** The user's own words for it, from `--stat 'Label=…'`. */
  title?: string;
  /** The name and the role of each of `columns`. */
  names: string[];
  roles: Role[];
  columns: Float64Array[];
  settings: Settings;
}

export const isSameStatistic = (a: Statistic, b: Statistic): boolean =>
  a.kind === b.kind && a.label === b.label;
