// What a file's first block decides: how its rows find their areas, and what is summed.
import { InputError } from '../../messages/errors.js';
import { quote, sample } from '../../messages/phrases.js';
import type { Warn } from '../../messages/warnings.js';
import type { Dataset } from '../dataset.js';
import { isNumberText } from '../values/number-text.js';
import { columnsNamed, nameKey, type Table } from '../table.js';
import { chooseKey, type Key } from './by-id.js';
import { type Locator, locatorOf } from './by-point.js';
import { BandSlots, Tally } from './tally.js';

/** A table of any length, in blocks. */
export interface RecordSource {
  name: string;
  blocks: AsyncIterable<Table> | Iterable<Table>;
  /** The column that its rows are counted into. */
  count?: string;
  idColumn?: string;
}

export interface RecordOptions {
  /** Whether the job reads a column of this name as numbers. No other column is summed. */
  isUsed(name: string): boolean;
  strata?: string;
  /** What stands in for the missing cells of a column. */
  fill: Record<string, number>;
  noData?: readonly (string | number)[];
  renumbered?: [string, string][];
  warn: Warn;
  note: Warn;
}

export interface Layout {
  header: string[];
  key?: Key;
  locator?: Locator;
  strata?: { name: string; slots: BandSlots };
  summed: Tally[];
  counter?: Tally;
}

/** Without a header, the names would be the first record. */
const listing = (header: string[]): string =>
  header.some(isNumberText)
    ? 'Its first row must name its columns.'
    : `Its columns are ${sample(header, 12)}.`;

export function layoutOf(
  first: Table,
  source: RecordSource,
  dataset: Dataset,
  options: RecordOptions,
): Layout {
  const { name: file, count: counter, idColumn } = source;
  const header = [...new Set(first.columns.map(({ name }) => name))];
  const strata =
    options.strata === undefined ? undefined : columnsNamed(first.columns, options.strata).at(0)?.name;
  const isOwnId = (name: string) => dataset.find(name) === (dataset.idColumn ?? '') || name === idColumn;
  const used = header.filter((name) => options.isUsed(name) && !isOwnId(name));
  const taken = strata === undefined ? used : [...used, strata];
  const spare = header.filter((name) => !taken.includes(name));
  const locator = dataset.shapes && locatorOf(first, spare, dataset.shapes);
  const { renumbered } = options;
  const key = chooseKey(first, { dataset, idColumn, renumbered, taken, hasPoints: locator !== undefined });
  if (!key && !locator) {
    const points = dataset.shapes
      ? ', or give its points in one pair of columns named lon and lat.'
      : '. Points need a map with polygons.';
    throw new InputError(
      `Nothing in ${file} tells the areas of its rows. ${listing(header)} Name the one that has ids like the map's (${sample(dataset.ids, 3)}) with --table-id${points}`,
    );
  }
  const isCounter = (name: string) => nameKey(name) === nameKey(counter ?? '');
  if (header.some(isCounter))
    options.warn(
      `The rows of ${file} are counted as ${quote(counter ?? '')}, and its own column of that name is not read. To sum that, leave out "${counter}=".`,
    );
  const tally = (name: string) => new Tally(name, dataset.ids.length, file);
  const summed = used.filter((name) => name !== key?.name && name !== strata && !isCounter(name)).map(tally);
  if (summed.length === 0 && counter === undefined)
    options.warn(
      `The job uses no column of ${file}. ${listing(header)} To count its rows, write --records NAME=FILE.`,
    );
  return {
    header,
    key,
    locator,
    strata: strata === undefined ? undefined : { name: strata, slots: new BandSlots(file) },
    summed,
    counter: counter === undefined ? undefined : tally(counter),
  };
}
