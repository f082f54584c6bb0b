// What a file's first block decides: how its rows find their areas, and what is summed.
import { InputError } from '../../../messages/errors.js';
import { sample } from '../../../messages/phrases.js';
import * as ref from '../../../messages/ref.js';
import { joined, say, type Text } from '../../../messages/text.js';
import type { Dataset } from '../../dataset.js';
import { isNumberText } from '../../values/number-text.js';
import { type Column, columnsNamed, columnText, headingOf, nameKey, type Table } from '../../table.js';
import { chooseKey, type Key } from './by-id.js';
import { type Locator, locatorOf } from './by-point.js';
import type { RecordOptions, RecordSource } from '../types.js';
import { namesCount } from '../words.js';

const ROWS_SAMPLED = 200;

export interface Layout {
  key?: Key;
  locator?: Locator;
  /** Reads on from "a row finds its area". */
  how: Text;
  /** The columns that are summed. */
  summed: string[];
}

const needsHeader = (header: string[]): string =>
  header.some(isNumberText) ? ' Its first row must name its columns.' : '';

/** A table of counts that is given as if it had a row for each case. */
function doubtCounting(first: Table, counter: string, { log, useOf }: RecordOptions): void {
  const holdsCounts = (column: Column) => {
    const isNamed =
      nameKey(column.name) === nameKey(counter) || (namesCount(column.name) && !useOf(column.name));
    const cells = isNamed ? columnText(column, Math.min(first.rowCount, ROWS_SAMPLED)) : [];
    const numbersRows = cells.length > 5 && new Set(cells).size === cells.length;
    return !numbersRows && cells.some((cell) => cell !== '1' && isNumberText(cell));
  };
  const own = first.columns.find(holdsCounts);
  if (!own) return;
  log.doubt('column-not-read', counter, {
    finding: say`The rows of ${ref.file(first.name)} are to be counted as ${ref.column(counter)}, but its column
      ${headingOf(first, own.name)} has counts of its own.`,
    remedy: `To sum those, leave out "${counter}=" and use that column's name.`,
    reading: 'count the rows',
  });
}

export function layoutOf(
  first: Table,
  source: RecordSource,
  dataset: Dataset,
  options: RecordOptions,
): Layout {
  const { name: file, count: counter, idColumn } = source;
  const header = [...new Set(first.columns.map(({ name }) => name))];
  const strata = options.strata.flatMap((name) => columnsNamed(first.columns, name).at(0)?.name ?? []);
  const isOwnId = (name: string) => dataset.find(name) === (dataset.idColumn ?? '') || name === idColumn;
  const used = header.filter((name) => options.useOf(name) && !isOwnId(name));
  const taken = [...used, ...strata];
  const spare = header.filter((name) => !taken.includes(name));
  const locator = dataset.shapes && locatorOf(first, spare, dataset.shapes, options.log);
  const { renumbered } = options;
  const key = chooseKey(first, { dataset, idColumn, renumbered, taken, hasPoints: locator !== undefined });
  if (!key && !locator) {
    const points = dataset.shapes
      ? ', or give its points in one pair of columns named lon and lat.'
      : '. Points need a map with polygons.';
    throw new InputError(
      'no-area-column',
      say`Nothing in ${ref.file(file)} tells the areas of its rows.${needsHeader(header)} Name the column that
        has ids like the map's (${sample(dataset.ids, 3)}) with ${ref.option('tableId')}${points}`,
    );
  }
  if (counter !== undefined) doubtCounting(first, counter, options);
  const isCounter = (name: string) => nameKey(name) === nameKey(counter ?? '');
  const summed = used.filter((name) => name !== key?.name && !strata.includes(name) && !isCounter(name));
  if (summed.length === 0 && counter === undefined)
    options.log.warn(
      'unused-records',
      say`The job uses no column of ${ref.file(file)}.${needsHeader(header)} To count its rows, write
        ${ref.setting('records', 'NAME', 'FILE')}.`,
    );
  const heading =
    key &&
    (key.name === idColumn || dataset.find(key.name)
      ? ref.column(key.name)
      : say`column ${headingOf(first, key.name)}`);
  const ways = [heading, locator?.name].filter((text) => text !== undefined);
  return { key, locator, summed, how: say`by its ${joined(ways, ', or else its ')}` };
}
