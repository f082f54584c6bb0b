import { InputError } from '../messages/errors.js';
import type { Dataset } from './dataset.js';
import type { Warn } from '../messages/warnings.js';
import type { InputFiles } from './files.js';
import { readGeoJsonObject } from './formats/json/geojson-object.js';
import { withGeometryColumn } from './formats/shapes/geometry-column.js';
import { withDefinition } from '../geometry/crs/epsg.js';
import { checkedIds, chooseIds, type Ids, rowNumbers } from './ids/ids.js';
import { joinRows } from './ids/join.js';
import { LayerChoice } from './layers.js';
import { checkTableSize } from './limits.js';
import { type NumberSource, readNumbers } from './values/numbers.js';
import { counted, quote, sample } from '../messages/phrases.js';
import { readSource } from './source.js';
import type { Column, Table } from './table.js';
import {
  arrayColumn,
  cellText,
  columnsNamed,
  columnText,
  nameKey,
  realName,
  requireColumn,
} from './table.js';

interface CellOptions {
  /** Keeps the areas' own values out of messages. */
  public?: boolean;
  /** Further values and words that mean missing. */
  noData?: string | number | (string | number)[];
}

export interface LoadOptions extends CellOptions {
  map: string;
  id?: string;
  table?: string | string[];
  /** One for each table, or one for all that have such a column. */
  tableId?: string | string[];
  layer?: string;
  /** Those of `--lock`, `--together` and `--apart`. */
  decisionColumns?: string[];
  /** A neighbour file gives the links. */
  hasNeighbors?: boolean;
  /** More files to join, after `table`; each one's id column is found by its values. */
  extraTables?: string[];
  /** Old and new ids: in a join, an area with no row of its own takes its counterpart's. */
  renumbered?: [string, string][];
}

/** A column with a cell for each area, and where those come from. */
type AreaColumn = Column & { source: NumberSource };

function areaColumns(table: Table, rowByArea?: Int32Array): AreaColumn[] {
  return table.columns.map((column) => ({
    name: column.name,
    aliases: column.aliases,
    cell: rowByArea ? (area) => (rowByArea[area] < 0 ? null : column.cell(rowByArea[area])) : column.cell,
    source: { table, column, rowByArea },
  }));
}

function assemble(map: Table, ids: Ids, columns: AreaColumn[], warn: Warn, options: CellOptions): Dataset {
  const hideValues = options.public ?? false;
  const files = new Set([map.name, ...columns.map(({ source }) => source.table.name)]);
  const joined = { name: [...files].join(' or '), rowCount: map.rowCount, columns };
  // A column may be read many times, for several constraints.
  const warned = new Set<string>();
  const warnOnce: Warn = (message) => {
    if (!warned.has(message)) warn(message);
    warned.add(message);
  };
  const describe = (areas: number[]) =>
    `${counted(areas.length, 'area')}${hideValues ? ' (ids withheld)' : `: ${sample(areas.map((area) => ids.ids[area]))}`}`;
  return {
    name: map.name,
    ...ids,
    shapes: map.shapes,
    points: map.shapes ? undefined : map.points,
    hidesCells: hideValues,
    columns: [...new Set(columns.map(({ name }) => name))],
    find: (name) => realName(columns, name),
    numbers: (name, { margin = false } = {}) =>
      readNumbers(requireColumn(joined, name).source, {
        rows: map.rowCount,
        describe,
        margin,
        hideValues,
        noData: [options.noData ?? []].flat(),
        warn: warnOnce,
      }),
    text: (name) => columnText(requireColumn(joined, name), map.rowCount),
  };
}

function withRows(table: Table): Table {
  if (table.rowCount === 0)
    throw new InputError(`${table.name} has no areas: there is no row of data in it.`);
  return table;
}

const silent: Warn = () => {};

/** Reads a map or table and joins its tables. `note` is told which id was chosen and how many rows matched. */
export async function loadDataset(
  files: InputFiles,
  options: LoadOptions,
  warn: Warn,
  note: Warn = silent,
): Promise<Dataset> {
  const layers = new LayerChoice(options.layer);
  const reading = (name: string) => ({ name, files, layers, warn, note });
  const read = async (name: string) =>
    withRows({ ...(await readSource(reading(name))), hidesCells: options.public });
  const map = await withGeometryColumn(await read(options.map), reading(options.map), options.hasNeighbors);
  const geometry = map.shapes ?? map.points;
  if (geometry) geometry.crs = await withDefinition(geometry.crs);
  const tables: { table: Table; tableId?: string }[] = [];
  for (const name of [options.table ?? []].flat()) tables.push({ table: await read(name) });
  const tableIds = [options.tableId ?? []].flat();
  const havingId = tables.filter(({ table }) => columnsNamed(table.columns, tableIds[0] ?? '').length > 0);
  const keyed = tableIds.length === 1 && havingId.length > 0 ? havingId : tables;
  keyed.forEach((entry, at) => (entry.tableId = tableIds[at] ?? tableIds[0]));
  for (const name of options.extraTables ?? []) tables.push({ table: await read(name) });
  layers.checkUsed([map, ...tables.map(({ table }) => table)].map(({ name }) => name).join(' or '));

  const ids = chooseIds(map, options.id, note);
  // The map's own ids stay, as the table's may have lost their zeros.
  const isId = ({ name }: Column) => ids.idColumn !== undefined && nameKey(name) === nameKey(ids.idColumn);
  let columns = areaColumns(map);
  const joins: Dataset['joins'] = [];
  const joinOptions = { idGiven: options.id !== undefined, renumbered: options.renumbered, warn, note };
  for (const { table, tableId } of tables) {
    const holdsDecisions = options.decisionColumns?.some(
      (name) => columnsNamed(table.columns, name).length > 0,
    );
    const { rowByArea, lacking } = joinRows(map, ids, table, { ...joinOptions, tableId, holdsDecisions });
    joins.push({ table: table.name, lacking });
    const added = areaColumns(table, rowByArea).filter((column) => !isId(column));
    const addedNames = new Set(added.map(({ name }) => nameKey(name)));
    columns = [...columns.filter(({ name }) => !addedNames.has(nameKey(name))), ...added];
  }
  return { ...assemble(map, ids, columns, warn, options), joins };
}

export function datasetFromGeoJson(
  collection: unknown,
  options: CellOptions & { id?: string },
  warn: Warn,
): Dataset {
  const map = withRows({
    ...readGeoJsonObject(collection, { name: 'the input', warn }),
    hidesCells: options.public,
  });
  return assemble(map, chooseIds(map, options.id, silent), areaColumns(map), warn, options);
}

/** Without `ids`, the areas are numbered from 1. */
export function datasetFromColumns(
  ids: ArrayLike<string | number> | undefined,
  columns: Record<string, ArrayLike<number | string | null>>,
  warn: Warn,
  options: CellOptions = {},
): Dataset {
  const entries = Object.entries(columns);
  const rowCount = ids?.length ?? entries.at(0)?.[1]?.length ?? 0;
  checkTableSize('The input', rowCount, entries.length);
  for (const [name, values] of entries) {
    if (values?.length === rowCount) continue;
    throw new InputError(
      `Column ${quote(name)} has ${counted(values?.length ?? 0, 'value')} for ${counted(rowCount, 'area')}. Give one for each, with null where it is missing.`,
    );
  }
  const table = withRows({
    name: 'the input',
    rowCount,
    columns: entries.map(([name, values]) => arrayColumn(name, values)),
  });
  const chosen = ids ? { ids: checkedIds(table, arrayColumn('ids', ids)) } : rowNumbers(rowCount);
  return assemble(table, chosen, areaColumns(table), warn, options);
}

/** Any table as rows of text. The header is the first row, so a list that has none loses nothing. */
export async function readTable(
  files: InputFiles,
  name: string,
  warn: Warn,
  ids?: string[],
): Promise<string[][]> {
  const { columns, rowCount } = await readSource({
    name,
    files,
    layers: new LayerChoice(),
    ids: ids && new Set(ids),
    warn,
    note: silent,
  });
  const rows = [columns.map((column) => column.name)];
  for (let row = 0; row < rowCount; row++) rows.push(columns.map((column) => cellText(column.cell(row))));
  return rows;
}
