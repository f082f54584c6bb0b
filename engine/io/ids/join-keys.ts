/** Chooses the columns by which a table joins the map. */
import { InputError } from '../../messages/errors.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import { censusGeoid } from './census-geoid.js';
import { bestCodeReader } from './spellings.js';
import { distinctIds, type Ids, isCounter, likelyIdColumns, OWN_ID } from './ids.js';
import { areSmallNumbers, compareShared } from './evidence.js';
import { idFinder, matchIds } from './match-ids.js';
import { cellText, type Column, columnsNamed, columnText, requireColumn, type Table } from '../table.js';

const ROWS_SAMPLED = 5000;
/** What R, pandas and GIS programs call the row numbers that they add. GeoDa's POLY_ID is made to be a key. */
const ROW_INDEX =
  /^(column1|unnamed: 0|index|x|\.\.\.1|field_?1|row_?(id|names?)?|(object_?id|oid|fid|gid|ogc_fid)_?\d*)$/i;

/** Values of the map to join on, with the name of their column. */
export interface Key {
  ids: string[];
  name?: string;
  /** It only counts the map's rows, or is named like such a column. */
  isCounter?: boolean;
}

export interface KeyOptions {
  /** Whether the user named the id column, which then is the only key. */
  idGiven: boolean;
  tableId?: string;
}

export interface Pairing {
  key: Key;
  column: Column;
  /** The ids of one side are codes within its cells. */
  isByInnerCodes?: boolean;
  /** It is right only if both files number the areas alike. */
  isByNumber?: boolean;
}

const countsRows = (rowCount: number, idOf: (row: number) => string): boolean => {
  const first = Number(idOf(0));
  for (let row = 0; row < rowCount; row++) if (Number(idOf(row)) !== first + row || first > 1) return false;
  return true;
};

const isCounting = (table: Table, column: Column): boolean =>
  countsRows(table.rowCount, (row) => cellText(column.cell(row)));

/** Without --id, the ids may be a mere counter, so the map's other unique columns are keys too. */
function* keysOf(map: Table, ids: Ids, table: Table, { idGiven, tableId }: KeyOptions): Generator<Key> {
  const own = ids.idsAreRows ? [] : [{ ids: ids.ids, name: ids.idColumn }];
  if (idGiven) return yield* own;
  function* distinct(columns: Column[]): Generator<Key> {
    for (const column of columns) {
      const values = column.name === ids.idColumn ? ids.ids : distinctIds(column, map.rowCount);
      if (values) yield { ids: values, name: column.name };
    }
  }
  if (tableId !== undefined) yield* distinct(columnsNamed(map.columns, tableId));
  const ownComesLast = countsRows(ids.ids.length, (row) => ids.ids[row]) || isCounter(ids.idColumn ?? '');
  if (!ownComesLast) yield* own;
  const others = likelyIdColumns(map).filter(({ name }) => name !== ids.idColumn && !isCounter(name));
  const isShared = ({ name }: Column) => columnsNamed(table.columns, name).length > 0;
  yield* distinct([...others.filter(isShared), ...others.filter((column) => !isShared(column))]);
  if (ownComesLast) yield* own.map((key) => ({ ...key, isCounter: true }));
}

function sampled(rowCount: number, idOf: (row: number) => string): string[] {
  const step = Math.ceil(rowCount / ROWS_SAMPLED);
  return Array.from({ length: Math.ceil(rowCount / step) }, (_, at) => idOf(at * step));
}

const sampledCells = (table: Table, column: Column): string[] =>
  sampled(table.rowCount, (row) => cellText(column.cell(row)));

/** A column of counts hits a few small ids by chance; a column of ids hits most of the shorter side. */
const isMost = (hits: number, tried: number, own: number, other: number): boolean =>
  hits > 0 && hits >= (tried * Math.min(own, other)) / own / 2;

/** The column named like the key, else the one whose values match, else the Census API's parts. */
function findTableId(table: Table, key: Key, tableId: string | undefined): Column | undefined {
  const find = idFinder(key.ids);
  const matchesAny = (column: Column) => {
    for (let row = 0; row < table.rowCount; row++) if (find(cellText(column.cell(row))) >= 0) return true;
    return false;
  };
  if (tableId !== undefined) return [requireColumn(table, tableId)].find(matchesAny);
  const namesake = columnsNamed(table.columns, key.name ?? 'id').find(matchesAny);
  const scored = (column: Column) => {
    const areas = sampledCells(table, column).map(find);
    return { column, areas, hits: new Set(areas.filter((area) => area >= 0)).size };
  };
  const matchesMost = ({ areas, hits }: ReturnType<typeof scored>) =>
    isMost(hits, areas.length, table.rowCount, key.ids.length);
  if (namesake && matchesMost(scored(namesake))) return namesake;

  const geoid = censusGeoid(table);
  const [best, second] = [...table.columns, ...(geoid ? [geoid] : [])]
    .map(scored)
    .sort((a, b) => b.hits - a.hits);
  if (!best || !matchesMost(best)) return namesake ?? likelyIdColumns(table).find(matchesAny);
  if (second?.hits === best.hits && second.areas.some((area, at) => area !== best.areas[at])) {
    throw new InputError(
      'ambiguous-join',
      say`Columns ${ref.column(best.column.name)} and ${ref.column(second.column.name)} of
        ${ref.file(table.name)} both match the map's ids. Choose one with ${ref.option('tableId')}.`,
    );
  }
  return best.column;
}

/** A pairing for most of the areas, by the codes within the table's ids or the map's. */
function pairingByInnerCodes(table: Table, key: Key, tableId: string | undefined): Pairing | undefined {
  const likely = tableId === undefined ? likelyIdColumns(table) : [requireColumn(table, tableId)];
  const columns = likely.filter((column) => tableId !== undefined || !isRowIndex(table, column));
  const find = idFinder(key.ids);
  const ours = sampled(key.ids.length, (area) => key.ids[area]);
  for (const column of columns) {
    const theirs = sampledCells(table, column);
    const { codeOf, hits } = bestCodeReader(theirs, find);
    if (!isMost(hits, theirs.length, table.rowCount, key.ids.length)) continue;
    const cell = (row: number) => codeOf(cellText(column.cell(row)));
    return { key, column: { name: column.name, cell }, isByInnerCodes: true };
  }
  for (const column of columns.filter((one) => tableId !== undefined || !isCounting(table, one))) {
    const { codeOf, hits } = bestCodeReader(ours, idFinder(columnText(column, table.rowCount)));
    if (!isMost(hits, ours.length, key.ids.length, table.rowCount)) continue;
    const ids = key.ids.map(codeOf);
    if (new Set(ids).size === ids.length) return { key: { ...key, ids }, column, isByInnerCodes: true };
  }
  return undefined;
}

const isRowIndex = (table: Table, column: Column): boolean =>
  ROW_INDEX.test(column.name) && isCounting(table, column);

const wordsOf = (name = ''): string[] =>
  name
    .toLowerCase()
    .match(/\p{L}{3,}/gu)
    ?.filter((word) => !/^(code|key|num|number)$/.test(word)) ?? [];

/** Any two lists of small numbers match for the most part. A join of columns with unlike names needs more evidence. */
function isChance({ key, column }: Pairing, map: Table, table: Table): boolean {
  if (!areSmallNumbers(key.ids) || columnsNamed([column], key.name ?? 'id').length > 0) return false;
  const [ours, theirs] = [wordsOf(key.name), wordsOf(column.name)];
  if (ours.some((word) => theirs.some((other) => word.startsWith(other) || other.startsWith(word))))
    return false;
  const rowByArea = matchIds(key.ids, columnText(column, table.rowCount));
  const isOneToOne = table.rowCount === map.rowCount && !rowByArea.includes(-1);
  return !isOneToOne && compareShared(map, table, column, rowByArea).agrees === undefined;
}

const hasIdsBesides = (column: Column, table: Table): boolean =>
  likelyIdColumns(table).some((other) => other !== column && distinctIds(other, table.rowCount));

/** Two exports each count their own rows, so counters match perfectly and mean nothing. */
function byCounters(pairing: Pairing, map: Table, table: Table, hasOtherKeys: boolean): Pairing {
  const { key, column } = pairing;
  const isIndex = isRowIndex(table, column);
  const isNamesake = key.name !== undefined && columnsNamed([column], key.name).length > 0;
  const hasOtherIds = hasIdsBesides(column, table);
  if (isIndex && (hasOtherIds || !isNamesake)) {
    throw new InputError(
      'join-by-row',
      say`Column ${ref.column(column.name)} of ${ref.file(table.name)} only counts its rows, and no other
        column matches the areas of ${ref.file(map.name)}. Name the columns to join with ${ref.option('id')}
        and ${ref.option('tableId')}. If both files list the areas in the same order, that column will do.`,
    );
  }
  const isLoose = isCounting(table, column) || isChance(pairing, map, table);
  return { ...pairing, isByNumber: isIndex || (hasOtherKeys && hasOtherIds && isLoose) };
}

/** Ids as they are written come first, then codes within them, and counters last. `widen` adds ids that also serve. */
export function choosePairing(
  map: Table,
  ids: Ids,
  table: Table,
  options: KeyOptions & { widen(ids: string[]): string[] },
): Pairing | undefined {
  const { idGiven, tableId } = options;
  const [own] = columnsNamed(table.columns, OWN_ID);
  if (own) return { key: { ids: ids.ids, name: ids.idColumn }, column: own };
  const keys: Key[] = [];
  let byCounter: Pairing | undefined;
  for (const key of keysOf(map, ids, table, options)) {
    if (!key.isCounter) keys.push(key);
    const known = { ...key, ids: options.widen(key.ids) };
    const column = findTableId(table, known, tableId);
    if (!column || (key.ids !== ids.ids && isChance({ key, column }, map, table))) continue;
    const isNamed = tableId !== undefined || (idGiven && columnsNamed([column], key.name ?? 'id').length > 0);
    if (isNamed) return { key, column };
    if (!key.isCounter && !isRowIndex(table, column)) {
      // A table that has no other ids, and only the map's numbers, lists some of its areas.
      const isForeign = () =>
        hasIdsBesides(column, table) || sampledCells(table, column).map(idFinder(known.ids)).includes(-1);
      return { key, column, isByNumber: isChance({ key, column }, map, table) && isForeign() };
    }
    byCounter ??= { key, column };
  }
  for (const key of keys) {
    const pairing = pairingByInnerCodes(table, key, tableId);
    if (pairing && ((idGiven && tableId !== undefined) || !isChance(pairing, map, table))) return pairing;
  }
  return byCounter && byCounters(byCounter, map, table, keys.length > 0);
}
