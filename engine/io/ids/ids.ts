import { InputError } from '../../messages/errors.js';
import { censusGeoid } from './census-geoid.js';
import type { Dataset } from '../dataset.js';
import type { Log } from '../../messages/log.js';
import { looseId, roundId } from './match-ids.js';
import { isNumberText } from '../values/number-text.js';
import { counted, sample } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { type Origin, say, type Text } from '../../messages/text.js';
import {
  arrayColumn,
  type Cell,
  cellText,
  type Column,
  columnIn,
  columnsNamed,
  columnText,
  requireColumn,
  type Table,
} from '../table.js';

/** Heads the ids in a table that maxp made for this very map, so it is the key even if they are only row numbers. */
export const OWN_ID = 'maxp_area';

export type Ids = Pick<Dataset, 'ids' | 'idColumn' | 'idsAreRows'>;

/** Names that are ids beyond doubt, the surest first. */
const SURE_NAMES = [/^geo_?id_?\d*$/i, /^id$/i];
/** Counters that software adds, which change on export. */
const COUNTER = /^(object_?id|fid|gid|ogc_fid|poly_?id)(_\d*)?$/i;
/** No pattern may take `medicaid` or `tract_population`: a measurement must not end up in the output as an id. */
const ID_NAMES = [
  ...SURE_NAMES,
  /^(fips|gisjoin)$/i,
  /geo_?id|fips|^zcta|^[a-z]+\d\dcd$/i,
  /(^|[\s_])(id|code|cd|key|insee)([\s_\d]|$)|geocod|tract(ce)?\d*$|^idnum/i,
  /[a-z](I[Dd]|Code)$/,
  /^(area|zone|tract|zip|post|county|district|ward|unit)(id|code)$|^(zone|zip|county|district|ward)$/i,
  COUNTER,
];
const ROWS_SAMPLED = 20;

export const isCounter = (name: string): boolean => COUNTER.test(name);

function nameRank(name: string): number {
  return isCounter(name) ? ID_NAMES.length - 1 : ID_NAMES.findIndex((pattern) => pattern.test(name));
}

/** A column that was taken for ids by mistake holds areas' values. */
export const originOfIds = (table: Table, column: Column): Origin => ({
  file: table.name,
  columns: nameRank(column.name) >= 0 ? [] : [column.name],
});

/** The column as ids, if every row has its own and none is a fraction. */
export function distinctIds(column: Column, rowCount: number): string[] | undefined {
  const ids = new Array<string>(rowCount);
  for (let row = 0; row < rowCount; row++) {
    const cell = column.cell(row);
    ids[row] = cellText(cell);
    if (ids[row] === '' || (typeof cell === 'number' && !Number.isSafeInteger(cell))) return undefined;
    if (row === 1000 && !areDistinct(ids.slice(0, row))) return undefined;
  }
  return areDistinct(ids) ? ids : undefined;
}

/** Ids often come sorted, which proves them distinct without the memory for a set. */
const areDistinct = (ids: string[]): boolean =>
  ids.every((id, at) => at === 0 || (id.length - ids[at - 1].length || Number(id > ids[at - 1])) > 0) ||
  new Set(ids).size === ids.length;

/** Columns that may hold ids, the likeliest first. Unique numbers under another name are usually measurements. */
export function likelyIdColumns(table: Table): Column[] {
  const named = table.columns.filter((column) => nameRank(column.name) >= 0);
  named.sort((a, b) => nameRank(a.name) - nameRank(b.name));
  const others = table.columns.filter((column, at) => {
    if (nameRank(column.name) >= 0) return false;
    const texts = columnText(column, Math.min(table.rowCount, ROWS_SAMPLED));
    if (texts.every((text) => /^0\d/.test(text) || (/\p{L}/u.test(text) && !isNumberText(text)))) return true;
    // A table's first column is its id if it counts the rows, or holds long codes of one length.
    const isCode = (text: string) => text.length > 4 && text.length === texts[0].length;
    const isFirst = at === 0 && !table.shapes && texts.every((text) => /^\d+$/.test(text));
    return isFirst && (texts.every(isCode) || texts.every((text) => Number(text) <= table.rowCount));
  });
  const geoid = censusGeoid(table);
  // A county or tract number alone is unique only by luck.
  const sure = named.filter(({ name }) => nameRank(name) <= SURE_NAMES.length + 1);
  return [...sure, ...(geoid ? [geoid] : []), ...named.slice(sure.length), ...others];
}

/** Tells whether a text is in any column of the map that a join might use. It reads them when first asked. */
export function areaNamer(map: Table, id: string | undefined): (text: string) => boolean {
  let known: Set<string> | undefined;
  const columns = () => [
    ...(id === undefined ? likelyIdColumns(map) : columnsNamed(map.columns, id)),
    ...(map.featureIds ? [arrayColumn('id', map.featureIds)] : []),
  ];
  const keysOf = (column: Column) => distinctIds(column, map.rowCount)?.map(looseId) ?? [];
  return (text) => (known ??= new Set(columns().flatMap(keysOf))).has(looseId(text));
}

const SCIENTIFIC = /^\d[.,]\d+E\+\d+$/i;
const hasLostDigits = (id: string): boolean => SCIENTIFIC.test(id) && roundId(id) === undefined;

/** Throws if ids repeat or were rounded. Empty ids are the caller's concern. */
export function checkDistinct(ids: string[], where: Text, origin: Origin, field?: 'id' | 'tableId'): void {
  const rounded = ids.find(hasLostDigits);
  if (rounded !== undefined) {
    throw new InputError(
      'rounded-ids',
      say`${where} has ids like ${ref.secret(origin, ref.value(rounded), '1.2E+10')}: a spreadsheet has
        rounded them. Export the file again with that column formatted as text.`,
    );
  }
  if (areDistinct(ids)) return;
  const seen = new Set<string>();
  const repeated = new Set<string>();
  for (const id of ids) if (id !== '' && seen.size === seen.add(id).size) repeated.add(id);
  if (repeated.size === 0) return;
  const which = ref.secret(origin, say`: ${ref.ids([...repeated])}`);
  const naming = field ? ref.option(field) : 'the title "id"';
  const summing =
    field === 'tableId'
      ? say` To sum the rows of each area, give the file with ${ref.option('records')}.`
      : '';
  throw new InputError(
    'duplicate-ids',
    say`${where} has ${counted(repeated.size, 'duplicate id')}${which}. Keep one row for each area, or name
      a unique column with ${naming}.${summing}`,
  );
}

export function checkedIds(table: Table, column: Column): string[] {
  const where = columnIn(table, column);
  const ids = columnText(column, table.rowCount);
  const emptyRows = ids.includes('') ? ids.flatMap((id, row) => (id === '' ? [String(row + 1)] : [])) : [];
  if (emptyRows.length > 0) {
    throw new InputError(
      'missing-ids',
      say`${where} has no id in ${counted(emptyRows.length, 'row')} of data: ${sample(emptyRows)}. Fill them
        in, or name another column with ${ref.option('id')}.`,
    );
  }
  const isRounded = (cell: Cell) => typeof cell === 'number' && Math.abs(cell) > Number.MAX_SAFE_INTEGER;
  if (ids.some((id, row) => id.length > 15 && isRounded(column.cell(row)))) {
    throw new InputError(
      'rounded-ids',
      say`${where} has ids too long to be stored as numbers. Export that column as text.`,
    );
  }
  checkDistinct(ids, where, originOfIds(table, column), 'id');
  return ids;
}

export const rowNumbers = (rowCount: number): Ids => ({
  ids: Array.from({ length: rowCount }, (_, row) => String(row + 1)),
  idsAreRows: true,
});

/**
 * Such a column is meant as the id, and passing it over would hide that an area is there twice. One with mostly
 * repeats, such as the county code of each tract, has no such fault.
 */
const mostlyDistinct = (column: Column, { rowCount }: Table): boolean =>
  new Set(columnText(column, rowCount).filter(Boolean)).size > rowCount / 2;

/** The column asked for; else the feature id, an obvious unique column, or the row number. */
export function chooseIds(table: Table, wanted: string | undefined, log: Log): Ids {
  const featureIds = table.featureIds && arrayColumn('id', table.featureIds);
  if (wanted !== undefined) {
    const isFeatureId = /^id$/i.test(wanted) && !table.columns.some(({ name }) => /^id$/i.test(name));
    if (featureIds && isFeatureId) return { ids: checkedIds(table, featureIds) };
    const column = requireColumn(table, wanted);
    return { ids: checkedIds(table, column), idColumn: column.name };
  }
  if (table.givenIds === 'row numbers') return rowNumbers(table.rowCount);
  if (table.givenIds) return { ids: checkedIds(table, table.givenIds) };
  const ownIds = featureIds && distinctIds(featureIds, table.rowCount);
  if (ownIds) {
    log.note(
      'id-column',
      say`Ids are the ${table.featureIdsAre ?? 'feature ids'} of ${ref.file(table.name)};
        ${ref.option('id')} names a column instead.`,
    );
    return { ids: ownIds };
  }
  const candidates = likelyIdColumns(table);
  for (const column of candidates) {
    const isSure =
      column === candidates[0] && nameRank(column.name) >= 0 && nameRank(column.name) <= SURE_NAMES.length;
    let ids = distinctIds(column, table.rowCount);
    if (isSure && !ids && mostlyDistinct(column, table)) ids = checkedIds(table, column);
    if (!ids || ids.some(hasLostDigits)) continue;
    log.note(
      'id-column',
      say`Ids are from column ${ref.column(column.name)} of ${ref.file(table.name)}; ${ref.option('id')}
        names another.`,
    );
    return { ids, idColumn: column.name };
  }
  if (featureIds && mostlyDistinct(featureIds, table)) return { ids: checkedIds(table, featureIds) };
  log.note(
    'id-column',
    say`Ids are row numbers, from 1, as ${ref.file(table.name)} has no obvious id column;
      ${ref.option('id')} names one.`,
  );
  return rowNumbers(table.rowCount);
}
