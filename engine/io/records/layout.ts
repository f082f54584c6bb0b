// What a file's first block decides: how its rows find their areas, and what is summed.
import { InputError } from '../../messages/errors.js';
import { sample } from '../../messages/phrases.js';
import type { Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { say, type Text } from '../../messages/text.js';
import type { Dataset } from '../dataset.js';
import { isNumberText } from '../values/number-text.js';
import { columnsNamed, headingOf, nameKey, type Table } from '../table.js';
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
  log: Log;
}

export interface Layout {
  header: string[];
  key?: Key;
  keyHeading?: Text;
  locator?: Locator;
  strata?: { name: string; slots: BandSlots };
  summed: Tally[];
  counter?: Tally;
}

const needsHeader = (header: string[]): string =>
  header.some(isNumberText) ? ' Its first row must name its columns.' : '';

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
      'no-area-column',
      say`Nothing in ${ref.file(file)} tells the areas of its rows. ${needsHeader(header)} Name the one that
        has ids like the map's (${sample(dataset.ids, 3)}) with ${ref.option('tableId')}${points}`,
    );
  }
  const isCounter = (name: string) => nameKey(name) === nameKey(counter ?? '');
  if (counter !== undefined && header.some(isCounter))
    options.log.warn(
      'column-not-read',
      say`The rows of ${ref.file(file)} are counted as ${ref.column(counter)}, and its own column of that
        name is not read. To sum that, leave out "${counter}=".`,
    );
  const tally = (name: string) => new Tally(name, dataset.ids.length, file);
  const summed = used.filter((name) => name !== key?.name && name !== strata && !isCounter(name)).map(tally);
  if (summed.length === 0 && counter === undefined)
    options.log.warn(
      'unused-records',
      say`The job uses no column of ${ref.file(file)}. ${needsHeader(header)} To count its rows, write
        ${ref.setting('records', 'NAME', 'FILE')}.`,
    );
  return {
    header,
    key,
    keyHeading:
      key &&
      (key.name === idColumn || dataset.find(key.name)
        ? ref.column(key.name)
        : say`column ${headingOf(first, key.name)}`),
    locator,
    strata: strata === undefined ? undefined : { name: strata, slots: new BandSlots(file) },
    summed,
    counter: counter === undefined ? undefined : tally(counter),
  };
}
