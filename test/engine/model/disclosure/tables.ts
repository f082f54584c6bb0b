// Small tables of counts for the tests of suppression.
import {
  type Column,
  type Identity,
  suppress,
} from '../../../../engine/model/disclosure/suppression/index.js';
import type { Random } from '../../../../engine/solver/random.js';
import { type Grouping, sumBy } from '../../../../engine/solver/statistics/grouping.js';

export interface Example {
  /** By area, then by category. */
  counts: number[][];
  columns: Column[];
  identities?: Identity[];
  /** Labels by area, with -1 for none. By default each area is a region, and they get smaller. */
  regions?: number[];
  units?: number[];
  earlier?: number[];
  sizes?: number[];
  isEmpty?: number[];
}

export const range = (length: number) => Array.from({ length }, (_, at) => at);

const grouping = (labels: number[]): Grouping => ({
  groupByArea: Int32Array.from(labels),
  count: Math.max(...labels) + 1,
});

/** The columns of a table with these numbers of groups and all their margins. The last is the grand total. */
export function withMargins(groups: number[], threshold: number): Column[] {
  let sets = [[0]];
  for (const count of groups) {
    const choices = [...range(count).map((group) => [group]), range(count)];
    sets = sets.flatMap((set) =>
      choices.map((choice) => set.flatMap((at) => choice.map((group) => at * count + group))),
    );
  }
  return sets.map((categories) => ({ categories, threshold, isShown: true }));
}

export function blanksOf({
  counts,
  columns,
  identities = [],
  regions,
  units,
  earlier,
  sizes,
  isEmpty,
}: Example): number[][] {
  const geography = {
    regions: grouping(regions ?? range(counts.length)),
    sizeByArea: Float64Array.from(sizes ?? counts.map((_, area) => counts.length - area)),
    isEmpty: isEmpty && Uint8Array.from(isEmpty),
    units: units ? [grouping(units)] : [],
  };
  const sumOver = (areas: Grouping) =>
    counts[0].map((_, at) =>
      sumBy(
        Float64Array.from(counts, (own) => own[at]),
        areas,
      ),
    );
  return suppress(geography, { sumOver, columns, identities }, earlier && [grouping(earlier)]).map((row) => [
    ...row,
  ]);
}

const THRESHOLD = 5;

function randomColumns(
  random: Random,
): Pick<Example, 'columns' | 'identities'> & { draw(mean: number): number[] } {
  const count = (mean: number) => (random.below(4) === 0 ? 0 : random.below(2 * mean + 1));
  const shape = [[], [2], [3], [2, 2], [3, 2], [2, 2, 2], undefined][random.below(7)];
  if (shape) {
    const columns = withMargins(shape, THRESHOLD);
    const means = columns[columns.length - 1].categories.map(() => 1 + random.below(3));
    return { columns, draw: (mean) => means.map((times) => count(times * mean)) };
  }
  // A total, its two sexes and its two ages, of which not all are shown.
  const split = (first: number): Identity =>
    new Map([
      [0, 1],
      [first, -1],
      [first + 1, -1],
    ]);
  return {
    columns: range(5).map((at) => ({ categories: [at], threshold: THRESHOLD, isShown: random.below(5) > 0 })),
    identities: [split(1), split(3)],
    draw(mean) {
      const [a, b, c, d] = range(4).map(() => count(mean));
      return [a + b + c + d, a + b, c + d, a + c, b + d];
    },
  };
}

export function randomExample(random: Random): Required<Omit<Example, 'earlier' | 'isEmpty'>> & Example {
  const { columns, identities = [], draw } = randomColumns(random);
  const count = 2 + random.below(5);
  const regions = [...range(count), ...range(random.below(4)).map(() => random.below(count + 1) - 1)];
  const counts = regions.map(() => draw(1 + random.below(5)));
  if (random.below(3) === 0) {
    const total = columns[identities.length > 0 ? 0 : columns.length - 1];
    const totals = range(count).map((region) =>
      counts.reduce(
        (sum, own, area) =>
          sum + (regions[area] === region ? total.categories.reduce((each, at) => each + own[at], 0) : 0),
        0,
      ),
    );
    total.floor = Math.min(...totals);
    if (random.below(2) === 0) total.ceiling = Math.max(...totals);
  }
  return {
    counts,
    columns,
    identities,
    regions,
    sizes: regions.map(() => 1 + random.below(100)),
    units: regions.map((region) => (region < 0 || random.below(8) === 0 ? random.below(3) : region % 3)),
    earlier:
      random.below(3) > 0
        ? undefined
        : regions.map((region, area) =>
            area < count || random.below(3) === 0 ? region : random.below(count),
          ),
  };
}
