import { InputError } from '../../messages/errors.js';
import { type Graph, graphFromPairs } from '../../solver/graph.js';
import type { Dataset } from '../dataset.js';
import { type Log, SILENT } from '../../messages/log.js';
import { toUtf8 } from '../formats/encoding.js';
import { matchIds } from '../ids/match-ids.js';
import { count, counted, sample } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import type { Sources } from '../sources.js';
import { readBytes } from '../source.js';
import { type Links, parseLinks } from './links.js';

/** Links of under this share of the usual distance between two points are no accident. */
const SHORT_LINKS = 0.5;

const matchCount = (areas: Int32Array): number => areas.reduce((sum, area) => sum + Number(area >= 0), 0);

/** The ids as row numbers from 0 or 1, if they are exactly that. */
function asRows(
  { ids, areaCount }: Links,
  rowCount: number,
): { areas: Int32Array; first: number } | undefined {
  if ((areaCount ?? ids.length) !== rowCount || !ids.every((id) => /^(0|[1-9]\d{0,8})$/.test(id)))
    return undefined;
  const first = ids.includes('0') ? 0 : 1;
  const areas = Int32Array.from(ids, (id) => Number(id) - first);
  return areas.every((area) => area < rowCount) ? { areas, first } : undefined;
}

/** Most GAL files list the table's ids in the table's order, and then nothing need be looked up. */
function inSameOrder({ ids, entries }: Links, areaIds: string[]): Int32Array | undefined {
  if (entries?.length !== ids.length || !entries.every((entry, area) => ids[entry] === areaIds[area]))
    return undefined;
  const areas = new Int32Array(ids.length);
  entries.forEach((entry, area) => (areas[entry] = area));
  return areas;
}

/** The area of each id in the file, or -1. `first` is set if the ids are row numbers. */
function findAreas(
  links: Links,
  file: string,
  dataset: Dataset,
  log: Log,
): { areas: Int32Array; first?: number } {
  const { ids, idColumn } = links;
  const byId = dataset.idsAreRows
    ? new Int32Array(ids.length).fill(-1)
    : (inSameOrder(links, dataset.ids) ?? matchIds(ids, dataset.ids));
  const isComplete = matchCount(byId) === ids.length;

  // The file says which column it was made with, and that need not be the one that labels the output.
  const named = idColumn === undefined ? undefined : dataset.find(idColumn);
  if (named !== undefined && named !== dataset.idColumn) {
    const byNamed = matchIds(ids, dataset.text(named));
    if (matchCount(byNamed) === ids.length) {
      if (byNamed.some((area, at) => area !== byId[at]) && !dataset.idsAreRows) {
        log.warn(
          'neighbor-id-column',
          say`The ids in ${ref.file(file)} are matched to column ${ref.column(named)}, which its header
            names.`,
        );
      }
      return { areas: byNamed };
    }
  }
  const rows = isComplete || idColumn !== undefined ? undefined : asRows(links, dataset.ids.length);
  // Ids that partly match are out of step, unless they are off by one because the file counts from 0.
  const isShifted = rows?.first === 0 && matchCount(byId) === ids.length - 1 && byId[ids.indexOf('0')] < 0;
  return !rows || (matchCount(byId) > 0 && !isShifted) ? { areas: byId } : rows;
}

function checkCoverage(links: Links, areas: Int32Array, file: string, dataset: Dataset, log: Log): void {
  const covered = new Uint8Array(dataset.ids.length);
  for (const area of areas) if (area >= 0) covered[area] = 1;
  const unknown = links.ids.filter((_, at) => areas[at] < 0);
  const absent = dataset.ids.filter((_, area) => !covered[area]);
  const isOfLargerMap = absent.length === 0 && links.ids.length <= (links.areaCount ?? 0);
  if (unknown.length > 0 && !isOfLargerMap) {
    const ours = dataset.idsAreRows ? 'which has no id column' : `whose ids are ${sample(dataset.ids, 3)}`;
    const named = links.idColumn === undefined ? '' : say`; its header says ${ref.column(links.idColumn)}`;
    throw new InputError(
      'unmatched-neighbors',
      say`${ref.file(file)} has ${counted(unknown.length, 'id')} (${sample(unknown)}) not found in
        ${ref.file(dataset.name)}, ${ours}. Name the column that the file was made with in
        ${ref.option('id')}${named}.`,
    );
  }
  if (unknown.length > 0) {
    log.warn(
      'unmatched-neighbors',
      say`${ref.file(file)} has ${counted(unknown.length, 'area')} not in ${ref.file(dataset.name)}, whose
        links are ignored: ${sample(unknown)}.`,
    );
  }
  if (absent.length === 0) return;
  const lack = say`${ref.file(file)} does not list ${counted(absent.length, 'area')} of
    ${ref.file(dataset.name)}: ${sample(absent)}.`;
  if (links.entries)
    throw new InputError(
      'unmatched-neighbors',
      say`${lack} Make the file again from this map, or remove those rows.`,
    );
  log.warn('unmatched-neighbors', say`${lack} They have no neighbours.`);
}

/** Of the graph's links, how many the file gave in one direction only. */
function countOneWay(graph: Graph, pairs: Int32Array): number {
  const { offsets, neighbors } = graph;
  const given = new Uint8Array(neighbors.length);
  for (let at = 0; at < pairs.length; at += 2) {
    let low = offsets[pairs[at]];
    for (let high = offsets[pairs[at] + 1] - 1; low < high;) {
      const middle = (low + high) >>> 1;
      if (neighbors[middle] < pairs[at + 1]) low = middle + 1;
      else high = middle;
    }
    given[low] = 1;
  }
  return given.reduce((sum, isGiven) => sum + 1 - isGiven, 0);
}

async function readPairs(files: Sources, name: string, dataset: Dataset, log: Log) {
  const links = parseLinks(toUtf8(await readBytes(files, name), { name, log: SILENT }), name);
  const { areas, first } = findAreas(links, name, dataset, log);
  checkCoverage(links, areas, name, dataset, log);

  let length = 0;
  for (let at = 0; at < links.pairs.length; at += 2) {
    const [from, to] = [areas[links.pairs[at]], areas[links.pairs[at + 1]]];
    if (from < 0 || to < 0 || from === to) continue;
    links.pairs[length++] = from;
    links.pairs[length++] = to;
  }
  return { pairs: links.pairs.subarray(0, length), first };
}

/** Row numbers are right only if the rows are in their original order, which the map can show. */
async function checkOrder(graph: Graph, name: string, first: number | undefined, dataset: Dataset, log: Log) {
  const { shapes, points } = dataset;
  let isBorneOut = Boolean(shapes);
  if (shapes) (await import('./against-map.js')).checkAgainstPolygons(graph, name, dataset, shapes, log);
  if (first === undefined) return;
  if (points && !shapes)
    isBorneOut = (await import('./against-map.js')).linkLengthShare(graph, points) < SHORT_LINKS;
  const finding = say`${ref.file(name)} names no id column, so its ids are taken as the rows of
    ${ref.file(dataset.name)}, counted from ${first}.`;
  if (isBorneOut) return log.note('neighbors-by-row', finding);
  log.doubt('neighbors-by-row', name, {
    finding,
    remedy:
      'If those were sorted since it was made, the links are wrong. Make it again with an id column, or give the polygons.',
    reading: 'take the rows to be in their original order',
  });
}

/** Reads a GAL or GWT file as a graph over the dataset's areas. Weights are ignored. */
export async function loadNeighborFile(
  files: Sources,
  name: string,
  dataset: Dataset,
  log: Log,
): Promise<Graph> {
  const held = files.links?.get(name)?.(log);
  const { pairs, first } = held
    ? { pairs: held, first: undefined }
    : await readPairs(files, name, dataset, log);
  const graph = graphFromPairs(dataset.ids.length, pairs);
  const oneWay = countOneWay(graph, pairs);
  if (oneWay > 0)
    log.warn(
      'one-way-links',
      say`${ref.file(name)} has ${count(oneWay)} one-way link${oneWay === 1 ? '' : 's'}, now made two-way.`,
    );
  await checkOrder(graph, name, first, dataset, log);
  return graph;
}
