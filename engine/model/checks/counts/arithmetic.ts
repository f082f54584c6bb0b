// What the table's other columns show of one that may be no count.
import type { Dataset } from '../../../io/dataset.js';
import { cellText, type Column } from '../../../io/table.js';
import { parseNumber } from '../../../io/values/number-text.js';
import { measureIn } from './words.js';

const ROWS_SAMPLED = 24;
/** Fewer different values than this can fit by chance. */
const FEWEST_VALUES = 6;
const MOST_COLUMNS = 400;
const SCALES = [1, 100, 1000, 10_000, 100_000];
/** Rates are rounded, and their denominator is often a little short of the column at hand. */
const TOLERANCE = 0.03;

export interface Quotient {
  top: string;
  bottom: string;
  scale: number;
}

const numberAt = (column: Column | undefined, row: number): number =>
  parseNumber(cellText(column?.cell(row) ?? null), '.') ?? NaN;

function countsAt(rows: number[], name: string, dataset: Dataset): number[] | undefined {
  const column = dataset.column?.(name);
  const cells = rows.map((row) => numberAt(column, row));
  const present = cells.filter((value) => value > 0);
  if (present.length < 0.75 * rows.length || !present.every(Number.isInteger)) return undefined;
  const most = Math.max(...present);
  const varies = most > 1.3 * Math.min(...present);
  return varies && !measureIn(column?.label ?? name, { areWhole: true, most }) ? cells : undefined;
}

/** The two counts of which the values are the quotient. They prove it a rate, and give the right form. */
export function findQuotient(values: Float64Array, dataset: Dataset): Quotient | undefined {
  const positive = [...values.keys()].filter((row) => values[row] > 0);
  const step = Math.ceil(positive.length / ROWS_SAMPLED);
  const rows = positive.filter((_, at) => at % step === 0);
  const own = rows.map((row) => values[row]);
  if (new Set(own).size < FEWEST_VALUES || Math.max(...own) < 1.3 * Math.min(...own)) return undefined;
  const counts = dataset.columns.slice(0, MOST_COLUMNS).flatMap((name) => {
    const cells = countsAt(rows, name, dataset);
    return cells ? [{ name, cells }] : [];
  });
  let best: Quotient | undefined;
  let fewestMisses = 0.25 * rows.length;
  for (const top of counts) {
    for (const bottom of counts) {
      for (const scale of SCALES) {
        let misses = 0;
        for (let at = 0; at < own.length && misses < fewestMisses; at++)
          if (!(Math.abs((scale * top.cells[at]) / bottom.cells[at] - own[at]) <= TOLERANCE * own[at]))
            misses++;
        if (misses < fewestMisses)
          [best, fewestMisses] = [{ top: top.name, bottom: bottom.name, scale }, misses];
      }
    }
  }
  return best;
}

/** Whether the most populous third of the areas has more of it than the least, as it would of a total. True if there is no telling. */
export function growsWith(values: Float64Array, people: string, dataset: Dataset): boolean {
  const column = dataset.column?.(people);
  const sizes = values.map((_, row) => numberAt(column, row));
  const rows = [...values.keys()]
    .filter((row) => values[row] > 0 && sizes[row] > 0)
    .sort((a, b) => sizes[a] - sizes[b]);
  const third = Math.floor(rows.length / 3);
  const growthOf = (of: Float64Array) => {
    const [low, high] = [rows.slice(0, third), rows.slice(-third)].map((some) =>
      some.reduce((sum, row) => sum + of[row], 0),
    );
    return high / low;
  };
  return third < FEWEST_VALUES || growthOf(sizes) < 1.5 || growthOf(values) > Math.sqrt(growthOf(sizes));
}
