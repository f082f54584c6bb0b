// A list of cases often has dates and no years. Read as years, they tell how many years of people a rate needs.
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import { cellText, type Column, columnsNamed, headingOf, type Table } from '../../table.js';
import { rulesOf } from '../rules.js';
import { LONGEST_PERIOD, mayBeYears } from '../settle/years.js';
import type { RecordOptions } from '../types.js';
import * as words from '../words.js';
import type { Layout } from './layout.js';

const ROWS_SAMPLED = 200;

/** From all over the block, since it may be sorted by date. */
function sampleOf({ cell }: Column, rowCount: number): string[] {
  const length = Math.min(rowCount, ROWS_SAMPLED);
  return Array.from({ length }, (_, at) => cellText(cell(Math.floor((at * rowCount) / length)))).filter(
    Boolean,
  );
}

/** The column whose dates stand for the years of a file of events, if it has no years of its own. */
export function datesIn(first: Table, { key, summed }: Layout, options: RecordOptions): string | undefined {
  const isEvents = (name: string) =>
    options.useOf(name) === 'cases' || (options.useOf(name) !== 'people' && words.mentionsEvents(name));
  if (summed.some((name) => options.useOf(name) !== 'attribute' && !isEvents(name))) return undefined;
  const spare = first.columns
    .filter(({ name }) => name !== key?.name && !summed.includes(name))
    .map((column) => ({ ...column, cells: sampleOf(column, first.rowCount) }));
  if (spare.some(({ name, cells }) => mayBeYears(name, [...new Set(cells)], true, first.rowCount)))
    return undefined;

  const named = [...options.strata, ...rulesOf(options).map(({ column }) => column)];
  const dated = spare.flatMap((column) => {
    const { name, cells } = column;
    const years = cells.map((cell) => Number(words.yearOfDate(cell, name))).filter(Boolean);
    // One date on every row is that of the export.
    const isDated = years.length > 0.9 * cells.length && new Set(cells).size > 1;
    const isBirth = words.mentionsBirth(name) || Math.max(...years) - Math.min(...years) >= LONGEST_PERIOD;
    const mean = years.reduce((sum, year) => sum + year, 0) / years.length;
    return isDated && !isBirth ? { ...column, mean } : [];
  });
  if (dated.length === 0 || named.some((name) => columnsNamed(dated, name).length > 0)) return undefined;
  // Of several, the fullest and earliest tells how many years are covered, but maybe not which a case belongs to.
  const [{ name }] = dated.sort((a, b) => b.cells.length - a.cells.length || a.mean - b.mean);
  if (dated.length > 1 && named.some(words.namesYear))
    options.log.doubt('years-differ', first.name, {
      finding: say`${ref.file(first.name)} has several columns of dates, and none of years.`,
      remedy: 'Add a column named year.',
      reading: say`take the years from its column ${headingOf(first, name)}`,
    });
  return name;
}

export const withYearsOf = (table: Table, dates: string): Table => ({
  ...table,
  columns: table.columns.map((column) =>
    column.name === dates
      ? { name: dates, cell: (row) => words.yearOfDate(cellText(column.cell(row)), dates) ?? '' }
      : column,
  ),
});
