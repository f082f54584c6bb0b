/** What a figure says of a region by itself. */
export type MainKind =
  /** A sum over the region's areas. */
  | 'total'
  /** A mean of the areas' own values. */
  | 'mean'
  /** One total over another, such as a ratio, a proportion or a rate. */
  | 'rate'
  | 'median'
  /** Some area's own value, or a range that may give one away. */
  | 'extreme';

/**
 * What a figure says of another's precision: its 90% margin, standard error, CV, or 95% confidence limits. `open`
 * is 1 where the other is only a lower bound.
 */
export type PrecisionKind = 'margin' | 'error' | 'cv' | 'lower' | 'upper' | 'open';

/** One number for each region. */
export interface Figure {
  /** Its column in regions.csv. */
  name: string;
  /** In words, such as `cases per 100,000 people`. */
  label: string;
  /** Where `label` is the user's own: what it would have said otherwise. */
  unit?: string;
  /** A proportion, which reads best as a percentage. */
  isShare?: true;
  /** A rate is for this many people. */
  per?: number;
  kind: MainKind | PrecisionKind;
  /** NaN is an empty cell. */
  values: Float64Array;
  /** The input columns that it is made from, so that it can be withheld with them. */
  sources: string[];
  /** Set on the one figure that a statistic stands for, such as a rate beside its counts and limits. */
  main?: boolean;
  /** For a `PrecisionKind`: the figure that it belongs to. */
  of?: Figure;
}

const PRECISIONS: Record<PrecisionKind, { suffix: string; words: string }> = {
  margin: { suffix: 'moe', words: '90% margin' },
  error: { suffix: 'se', words: 'standard error' },
  cv: { suffix: 'cv', words: 'CV' },
  lower: { suffix: 'lower', words: 'lower 95% limit' },
  upper: { suffix: 'upper', words: 'upper 95% limit' },
  open: { suffix: 'or_more', words: 'or more' },
};

/** The figure that tells how precise `of` is. */
export const precisionOf = (
  of: Figure,
  kind: PrecisionKind,
  values: Float64Array,
  { suffix, words } = PRECISIONS[kind],
): Figure => ({
  name: `${of.name}_${suffix}`,
  label: `${of.label}, ${words}`,
  kind,
  values,
  sources: of.sources,
  of,
});

/** Gives the main figure this label, with which those of its margins and limits then open too. */
export function retitled(figures: Figure[], title: string): Figure[] {
  const main = figures.find((figure) => figure.main);
  if (!main) return figures;
  return figures.map((figure) =>
    figure === main || figure.of === main
      ? { ...figure, unit: figure.label, label: title + figure.label.slice(main.label.length) }
      : figure,
  );
}
