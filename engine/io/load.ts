// From a map and its tables to a dataset, in three steps: read the map, join the tables, and read their cells.
import { InputError } from '../messages/errors.js';
import type { Dataset } from './dataset.js';
import type { Log } from '../messages/log.js';
import { withGeometryColumn } from './formats/shapes/geometry-column.js';
import { withDefinition } from '../geometry/crs/epsg.js';
import { areaNamer, chooseIds, type Ids } from './ids/ids.js';
import { joinRows } from './ids/join.js';
import { LayerChoice } from './layers.js';
import { type Namesakes, settleNames } from './namesakes.js';
import { type NumberSource, readNumbers } from './values/numbers.js';
import { counted } from '../messages/phrases.js';
import * as ref from '../messages/ref.js';
import { joined, type Origin, say } from '../messages/text.js';
import type { Reading, Sources } from './sources.js';
import { readSource } from './source.js';
import {
  cellText,
  type Column,
  columnsNamed,
  columnText,
  nameKey,
  realName,
  requireColumn,
  type Table,
} from './table.js';

/** A map or plain table, before anything is joined to it. */
export interface MapFile {
  map: Table;
  layers: LayerChoice;
}

export interface JoinOptions {
  id?: string;
  table: string[];
  /** One for each table, or one for all that have such a column. */
  tableId: string[];
  /** Those of `--lock`, `--together` and `--apart`. */
  decisionColumns?: string[];
  /** More files to join, after `table`; each one's id column is found by its values. */
  extraTables?: string[];
  /** Old and new ids: in a join, an area with no row of its own takes its counterpart's. */
  renumbered?: [string, string][];
}

/** A column with a cell for each area, and where those come from. */
type AreaColumn = Column & { source: NumberSource };

export interface Joined extends Pick<Dataset, 'joins'> {
  map: Table;
  ids: Ids;
  /** Those that are listed, and all that can be named. */
  columns: AreaColumn[];
  nameable: AreaColumn[];
  namesakesByName: Map<string, Namesakes>;
}

function areaColumns(table: Table, rowByArea?: Int32Array): AreaColumn[] {
  return table.columns.map((column) => ({
    name: column.name,
    aliases: column.aliases,
    cell: rowByArea ? (area) => (rowByArea[area] < 0 ? null : column.cell(rowByArea[area])) : column.cell,
    source: { table, column, rowByArea },
  }));
}

async function readRows(reading: Reading): Promise<Table> {
  const table = await readSource(reading);
  if (table.rowCount > 0) return table;
  throw new InputError(
    'empty-file',
    say`${ref.file(table.name)} has no areas: there is no row of data in it.`,
  );
}

/** `hasNeighbors` says that the links are given, so that the map needs no geometry. */
export async function readMap(
  files: Sources,
  { map: name, layer, hasNeighbors }: { map: string; layer?: string; hasNeighbors?: boolean },
  log: Log,
): Promise<MapFile> {
  const reading = { name, files, layers: new LayerChoice(layer), log };
  const map = await withGeometryColumn(await readRows(reading), reading, hasNeighbors);
  const geometry = map.shapes ?? map.points;
  if (geometry) geometry.crs = await withDefinition(geometry.crs);
  return { map, layers: reading.layers };
}

export async function joinTables(
  file: MapFile,
  files: Sources,
  options: JoinOptions,
  log: Log,
): Promise<Joined> {
  const { map } = file;
  const layers = file.layers.copy();
  const namesArea = areaNamer(map, options.id);
  const read = (name: string) => readRows({ name, files, layers, namesArea, log });
  const tables: { table: Table; tableId?: string }[] = [];
  for (const name of options.table) tables.push({ table: await read(name) });
  const tableIds = options.tableId;
  const havingId = tables.filter(({ table }) => columnsNamed(table.columns, tableIds[0] ?? '').length > 0);
  const keyed = tableIds.length === 1 && havingId.length > 0 ? havingId : tables;
  keyed.forEach((entry, at) => (entry.tableId = tableIds[at] ?? tableIds[0]));
  for (const name of options.extraTables ?? []) tables.push({ table: await read(name) });
  layers.checkUsed(
    joined(
      [map, ...tables.map(({ table }) => table)].map(({ name }) => ref.file(name)),
      ' or ',
    ),
  );

  const ids = chooseIds(map, options.id, log);
  // The map's own ids stay, as the table's may have lost their zeros.
  const isId = ({ name }: Column) => ids.idColumn !== undefined && nameKey(name) === nameKey(ids.idColumn);
  const parts = [{ file: map.name, columns: areaColumns(map) }];
  const joins: Dataset['joins'] = [];
  const { renumbered, decisionColumns } = options;
  const joinOptions = { idGiven: options.id !== undefined, renumbered, decisionColumns, log };
  for (const { table, tableId } of tables) {
    const { rowByArea, ...join } = joinRows(map, ids, table, { ...joinOptions, tableId });
    joins.push(join);
    parts.push({
      file: table.name,
      columns: areaColumns(table, rowByArea).filter((column) => !isId(column)),
    });
  }
  return { map, ids, joins, ...settleNames(parts, map.rowCount) };
}

/** `log` gets the warnings about a column when its numbers are asked for. `noData` are further values that mean missing. */
export function datasetOf(
  { map, ids, columns, nameable, namesakesByName, joins }: Joined,
  noData: readonly (string | number)[],
  log: Log,
): Dataset {
  const files = new Set([map.name, ...columns.map(({ source }) => source.table.name)]);
  const all = { name: [...files].join(' or '), rowCount: map.rowCount, columns: nameable };
  const describe = (areas: number[], origin: Origin) =>
    say`${counted(areas.length, 'area')}${ref.secret(origin, say`: ${ref.idsAt(ids.ids, areas, 5)}`, ' (ids withheld)')}`;
  return {
    name: map.name,
    ...ids,
    shapes: map.shapes,
    points: map.shapes ? undefined : map.points,
    joins,
    columns: [...new Set(columns.map(({ name }) => name))],
    find: (name) => realName(nameable, name),
    namesakesOf: (name) => namesakesByName.get(name),
    column(name) {
      const found = columnsNamed(nameable, name).at(0);
      return found && { ...found.source.column, cell: found.cell, plainNumber: undefined };
    },
    numbers: (name, { margin = false, degrees, describing } = {}) =>
      readNumbers(requireColumn(all, name).source, {
        rows: map.rowCount,
        describe,
        margin,
        degrees,
        noData,
        log: describing ? log.describing() : log,
      }),
    text: (name) => columnText(requireColumn(all, name), map.rowCount),
  };
}

/** Any table as rows of text. The header is the first row, so a list that has none loses nothing. */
export const readTable = async (
  files: Sources,
  name: string,
  log: Log,
  ids?: string[],
): Promise<string[][]> =>
  rowsOf(await readSource({ name, files, layers: new LayerChoice(), ids: ids && new Set(ids), log }));

export function rowsOf({ columns, rowCount }: Table): string[][] {
  const rows = [columns.map((column) => column.name)];
  for (let row = 0; row < rowCount; row++) rows.push(columns.map((column) => cellText(column.cell(row))));
  return rows;
}
