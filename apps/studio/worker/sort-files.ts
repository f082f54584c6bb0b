// A first guess at the part that each dropped file plays. The user can change any of them.
import { columnsNamed, columnText, idFinder, type Table } from '../../../engine/data.js';
import { counterOf, isUsed, ownerOf, withRole } from '../roles.js';
import type { Requests, Settings, Source } from '../types.js';
import { jobOf } from './job.js';
import { firstBlockOf, ROWS_SAMPLED } from './table-preview.js';
import { datasetFor } from './files.js';

/** The likeliest to be the map first. */
const ENDINGS = [
  /\.(shp|geojson|topojson|gpkg|fgb|geoparquet)(\.gz)?$/i,
  /\.(zip|parquet|json)(\.gz)?$/i,
  /./,
];
const NEIGHBORS = /\.(gal|gwt)(\.gz)?$/i;
const SIDECAR = /\.(shx|prj|cpg|sbn|sbx|qix|qmd|xml|gpkg-wal|gpkg-shm)$|^summary\.json$/i;

const MOST_REPEATED = 0.1;

const MOST_CENTERS = 200;
const CENTER = /^(office|cent(re|er)|branch|depot|store|clinic|hub)s?([ _]?name)?$/i;

const isResult = ({ columns }: Table): boolean =>
  /^id,region(,parent(_\d+)?)*$/.test(columns.map(({ name }) => name).join());

const rankOf = (name: string): number => ENDINGS.findIndex((ending) => ending.test(name));

/** How many rows each area has, by the column that finds the most areas. Fewest first. */
function rowCountsOf(table: Table, ids: string[]): number[] {
  const find = idFinder(ids);
  const [best = []] = table.columns
    .map((column) => {
      const rowsByArea = new Map<number, number>();
      for (const area of columnText(column, Math.min(table.rowCount, ROWS_SAMPLED)).map(find))
        if (area >= 0) rowsByArea.set(area, (rowsByArea.get(area) ?? 0) + 1);
      return [...rowsByArea.values()];
    })
    .sort((a, b) => b.length - a.length);
  return best.sort((a, b) => a - b);
}

/**
 * Events, such as cases, are counted. A breakdown, such as people by age, has as many rows for every area,
 * but for the one where the sample ends: a count of those would only be mistaken for its figures.
 */
function kindOf(table: Table, ids: string[]): 'table' | 'events' | 'breakdown' | 'centers' {
  const counts = rowCountsOf(table, ids);
  const most = counts.at(-1);
  if (most === undefined) {
    const has = (pattern: RegExp) => table.columns.some(({ name }) => pattern.test(name));
    if (!table.points && !has(/(lat|latitude)$/i)) return 'table';
    return table.rowCount <= MOST_CENTERS && has(CENTER) ? 'centers' : 'events';
  }
  // A few repeats in a table of most areas are a slip, which the join refuses. Summed, they would pass unseen.
  const repeated = counts.filter((rows) => rows > 1).length;
  const isWide = 2 * counts.length >= Math.min(ids.length, ROWS_SAMPLED);
  if (repeated <= (isWide ? counts.length * MOST_REPEATED : 0)) return 'table';
  return counts.length > 2 && counts[1] === most ? 'breakdown' : 'events';
}

async function withTable(settings: Settings, sources: Source[], name: string): Promise<Settings> {
  const { map: file, layer, id, accept, neighbors } = settings;
  // A file that cannot be read is shown as a table, with the reader's own message.
  const [table, map] = await Promise.all([
    firstBlockOf(name, sources).catch(() => undefined),
    datasetFor(jobOf({ map: file, layer, id, accept, neighbors }), sources).catch(() => undefined),
  ]);
  if (table?.shapes) {
    const wasTable = map && !map.shapes;
    const next = withRole({ ...settings, id: [], layer: [] }, name, 'map');
    return wasTable ? withTable(next, sources, settings.map[0]) : next;
  }
  if (table?.lines) return withRole(settings, name, 'links');
  if (!table || !map) return withRole(settings, name, 'table');
  if (isResult(table)) return withRole(settings, name, 'previous');
  const kind = kindOf(table, map.ids);
  if (kind === 'centers') return withRole(settings, name, 'centers');
  if (kind === 'table') return withRole(settings, name, 'table');
  if (kind === 'breakdown' && !name.includes('=')) return withRole(settings, name, 'records', '');
  const counter = counterOf(name);
  const isTaken = columnsNamed(table.columns, counter).length > 0 || map.find(counter) !== undefined;
  return withRole(settings, name, 'records', isTaken ? `${counter}_rows` : counter);
}

export const sortFiles: Requests['sortFiles'] = async ({ settings, sources }, added) => {
  const sizeOf = (name: string) => sources.find((source) => source.name === name)?.blob.size ?? 0;
  const names = added.toSorted(
    (a, b) =>
      rankOf(a) - rankOf(b) ||
      Number(a === 'regions.csv') - Number(b === 'regions.csv') ||
      sizeOf(b) - sizeOf(a),
  );
  const isSpare = (name: string) => !isUsed(settings, name) && !ownerOf({ table: added }, name);
  for (const name of names.filter((name) => NEIGHBORS.test(name) && isSpare(name)))
    settings = withRole(settings, name, 'neighbors');
  for (const name of names) {
    if (!isSpare(name) || SIDECAR.test(name) || NEIGHBORS.test(name)) continue;
    const isReadable =
      settings.map?.length && (await datasetFor(jobOf({ map: settings.map }), sources).catch(() => {}));
    const takesOver = !settings.map?.length || (!isReadable && rankOf(name) < ENDINGS.length - 1);
    settings = takesOver ? withRole(settings, name, 'map') : await withTable(settings, sources, name);
  }
  return settings;
};
