// Which counts are blank, so that no small one can be worked out. docs/reference/publishing.md says what a reader is taken to know.
import { type Grouping, sumBy } from '../../../solver/statistics/grouping.js';
import type { Column, Identity } from './cells.js';
import { chooseBlanks } from './choose-blanks.js';
import { type Geography, type OtherResult, rowsOf } from './rows.js';

export type { Column, Geography, Identity };

/** The counts that are suppressed together. A category is a count that no column divides. */
export interface Counts {
  /** Each category's counts, summed over these sets of areas. */
  sumOver(areas: Grouping): Float64Array[];
  columns: Column[];
  identities: Identity[];
}

/** A category that has no column of its own is protected all the same. */
function withOwnColumns(columns: Column[], categories: number): Column[] {
  const owned = new Set(
    columns.flatMap((column) => (column.categories.length === 1 ? column.categories : [])),
  );
  const thresholds = new Float64Array(categories);
  for (const column of columns)
    for (const category of column.categories)
      thresholds[category] = Math.max(thresholds[category], column.threshold);
  const own = Array.from(thresholds, (threshold, category) => ({
    categories: [category],
    threshold,
    isShown: false,
  }));
  return [...columns, ...own.filter((_, category) => !owned.has(category))];
}

/**
 * For each region, and last for all of them together, flags the columns that are blank. `published` has the other
 * regions for which the same counts are published, the latest first: an earlier result's, and those of parent levels.
 */
export function suppress(geography: Geography, counts: Counts, published: Grouping[] = []): Uint8Array[] {
  const others: OtherResult[] = [];
  let isBlank: Uint8Array[] = [];
  // Each of the others is taken to have been suppressed in its turn, as this result is.
  for (const regions of [geography.regions, ...published].reverse()) {
    const { atoms, rows } = rowsOf(
      regions === geography.regions ? geography : { ...geography, regions, isHidden: undefined },
      others,
    );
    const sums = counts.sumOver(atoms);
    isBlank = chooseBlanks({
      parts: Array.from({ length: atoms.count }, (_, atom) =>
        Float64Array.from(sums, (byAtom) => byAtom[atom]),
      ),
      sizeByAtom: sumBy(geography.sizeByArea, atoms),
      rows,
      columns: withOwnColumns(counts.columns, sums.length),
      identities: counts.identities,
    });
    others.push({ regions, isBlank });
  }
  return isBlank.slice(0, geography.regions.count + 1).map((row) => row.subarray(0, counts.columns.length));
}
