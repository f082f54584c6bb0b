// Reads a partition that maxp or another tool saved as a table.
import { InputError } from '../../messages/errors.js';
import { checkDistinct } from '../../io/ids/ids.js';
import { type Dataset, type Sources, matchIds, readTable } from '../../io/index.js';
import type { Log } from '../../messages/log.js';
import { count, counted, sample } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { type Origin, say } from '../../messages/text.js';
import type { Graph } from '../../solver/graph.js';
import { checkRowOrder } from './row-order.js';
import { hits, matchRenumbered, type Renumbering } from './id-map.js';
import { labelAreas, type Labelling } from './labelling.js';

/** Names for a column of regions, the surest first. */
const REGION_NAMES = [
  /^region$/i,
  /^(region|cluster|label|max_?p)s?([\s_.]?(id|no|new))?_?$/i,
  /^(cl|group|zone|district)$/i,
];
/** R and pandas write their row names under no title. */
const ROW_NAMES = /^(|unnamed: 0|\.\.\.1|column_? ?1)$/i;

interface Listing {
  ids: string[];
  labels: string[];
  origin: Origin;
}

function findIdColumn(header: string[], rows: string[][], dataset: Dataset, skipped: number): number {
  const others = header.map((_, column) => column).filter((column) => column !== skipped);
  for (const name of [dataset.idColumn ?? 'id', 'id']) {
    const named = others.find((column) => header[column].toLowerCase() === name.toLowerCase());
    if (named !== undefined) return named;
  }
  const cellsOf = (column: number) => [...new Set(rows.map((row) => row[column]))];
  const scored = others.map((column) => ({ column, hits: hits(matchIds(dataset.ids, cellsOf(column))) }));
  const isRowNames = (column: number) => Number(ROW_NAMES.test(header[column]));
  return scored.sort((a, b) => b.hits - a.hits || isRowNames(a.column) - isRowNames(b.column))[0].column;
}

function byRowOrder(name: string, table: string[][], { ids }: Dataset): Listing {
  const rows = table.length === ids.length ? table : table.slice(1);
  if (rows.length !== ids.length) {
    throw new InputError(
      'bad-assignments',
      say`${ref.file(name)} has one column and ${counted(rows.length, 'row')}, but the map has
        ${counted(ids.length, 'area')}. Give it the columns id and region.`,
    );
  }
  return { ids, origin: { file: name, columns: [] }, labels: rows.map(([label]) => label) };
}

function listingOf(name: string, table: string[][], dataset: Dataset): Listing {
  const [header, ...body] = table;
  if (header.length === 1) return byRowOrder(name, table, dataset);
  const isId = (title: string) => title.toLowerCase() === dataset.idColumn?.toLowerCase();
  const named = REGION_NAMES.map((pattern) =>
    header.findIndex((title) => pattern.test(title) && !isId(title)),
  );
  const regionColumn = named.find((column) => column >= 0) ?? -1;
  const idColumn = findIdColumn(header, body, dataset, regionColumn);
  const others = header.flatMap((title, column) =>
    column === idColumn || ROW_NAMES.test(title) ? [] : column,
  );
  if (regionColumn < 0 && others.length !== 1) {
    throw new InputError(
      'bad-assignments',
      say`Cannot tell which column of ${ref.file(name)} holds the regions: it has ${sample(header, 12)}.
        Rename that column to "region".`,
    );
  }
  const hasHeader = regionColumn >= 0 || hits(matchIds(dataset.ids, [header[idColumn]])) === 0;
  const rows = (hasHeader ? body : table).filter((row) => row[idColumn] !== '');
  const ids = rows.map((row) => row[idColumn]);
  // The wrong file may have been named, one with areas' values.
  const origin = { file: name };
  checkDistinct(ids, say`Column ${ref.column(header[idColumn])} of ${ref.file(name)}`, origin);
  return { ids, origin, labels: rows.map((row) => row[regionColumn >= 0 ? regionColumn : others[0]]) };
}

/** Lays a listing over the map. `name` is for messages. */
function labelDataset(
  name: string,
  { ids, labels, origin }: Listing,
  areaIds: string[],
  renumbering?: Renumbering,
): Labelling {
  const rowByArea = matchRenumbered(areaIds, ids, renumbering);
  const matched = hits(rowByArea);
  if (matched === 0 || matched < Math.min(ids.length, areaIds.length) / 2) {
    const unmatched = areaIds.filter((_, area) => rowByArea[area] < 0);
    const used = new Set(rowByArea);
    const spare = ids.filter((_, row) => !used.has(row));
    throw new InputError(
      'unmatched-assignments',
      say`The ids of ${ref.file(name)} no longer match the map: only ${count(matched)} of its
        ${counted(ids.length, 'area')} are there.
        ${ref.secret(origin, say`It has ${spare.length > 0 ? ref.ids(spare, 3) : 'none'}; the`, 'The')} map
        has ${sample(unmatched, 3)}. Check ${ref.option('id')}, or give ${ref.option('idMap')} a table of
        old,new ids if the areas were renumbered.`,
    );
  }
  return labelAreas(rowByArea, ids, labels);
}

export async function readAssignments(
  files: Sources,
  name: string,
  { dataset, graph }: { dataset: Dataset; graph: Graph },
  log: Log,
  renumbering?: Renumbering,
): Promise<Labelling> {
  const table = await readTable(files, name, log, dataset.ids);
  const listing = listingOf(name, table, dataset);
  const labelling = labelDataset(name, listing, dataset.ids, renumbering);
  if (labelling.regionIds.length === 0)
    throw new InputError('no-areas', say`${ref.file(name)} puts no area in a region.`);
  if (table[0].length === 1) checkRowOrder(name, labelling, graph, log);
  return labelling;
}
