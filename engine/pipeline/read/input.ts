import { InputError } from '../../messages/errors.js';
import type { Graph } from '../../solver/graph.js';
import { type Dataset, type InputFiles, loadDataset, loadNeighborFile, nearestName } from '../../io/index.js';
import type { CensusAccess } from '../../io/census/index.js';
import type { Warn } from '../../messages/warnings.js';
import { count, counted } from '../../messages/phrases.js';
import { type Job, neighborFileOf } from '../../job/job.js';
import type { Hasher } from '../storage/hasher.js';
import { hidesCells } from '../../model/index.js';
import { coordsHint } from '../../model/read/places.js';
import { withPoints } from './points.js';
import { onSums, recordFiles, withRecords } from './records.js';
import type { Input } from '../run.js';
import { readSideTables } from './side-tables.js';
import { readIdMap, type Renumbering } from '../updates/id-map.js';
import { readEarlierSummary, readPrevious, withNamesFor } from '../updates/previous.js';
import { blameVintage, checkVintage, fetchVintage, type Vintage, withVintage } from '../updates/vintage.js';
import { tableIdsOf } from '../../job/table-ids.js';

export interface ReadOptions {
  warn: Warn;
  /** Hears choices that were made for the user, such as the id column. */
  note?: Warn;
  censusAccess?: CensusAccess;
  /** The vintage that "latest" has already been found to be. */
  censusYear?: number;
  mostAreas?: number;
  /** The Web Crypto API's, if left out. */
  hasher?: Hasher;
}

/** Finds neighbours from the polygons or points. The geometry code loads only here. */
export async function neighborsFromShapes(job: Job, dataset: Dataset, warn: Warn): Promise<Graph> {
  const rule = job.neighbors === 'queen' ? 'queen' : 'rook';
  if (!dataset.shapes) {
    if (dataset.points)
      return (await import('../../geometry/points/neighbors.js')).linkPoints(dataset.points, rule);
    throw new InputError(
      `There are no polygons in ${dataset.name} to find neighbours from. If its rows are points, name their columns with ${coordsHint(dataset)}. ` +
        'Otherwise name a GAL or GWT file with --neighbors, or give a map and join this table to it with --table.',
    );
  }
  const { findNeighbors } = await import('../../geometry/neighbors/contiguity.js');
  return findNeighbors(dataset.shapes, { rule, snap: job.snap }, warn);
}

export function readGraph(job: Job, dataset: Dataset, files: InputFiles, warn: Warn): Promise<Graph> {
  const file = neighborFileOf(job);
  if (file === undefined) return neighborsFromShapes(job, dataset, warn);
  const rule = /[./\\]/.test(file) ? undefined : nearestName(file, ['rook', 'queen']);
  if (rule)
    throw new InputError(`--neighbors takes rook, queen or a file, not "${file}". Did you mean "${rule}"?`);
  return loadNeighborFile(files, file, dataset, warn);
}

/** Reads the map and joins its tables, with what it takes to do so. */
export async function readData(job: Job, files: InputFiles, options: ReadOptions) {
  const { warn, note, mostAreas = Infinity } = options;
  const earlier =
    job.previous === undefined ? undefined : await readEarlierSummary(files, job.previous, warn);
  const renumbering = job.idMap === undefined ? undefined : await readIdMap(files, job.idMap, warn);
  const vintage = job.census && (await fetchVintage(job.census, options, earlier?.census));
  const { map, id, table, layer } = job;
  const hasNeighbors = neighborFileOf(job) !== undefined;
  const joined = await loadDataset(
    vintage ? withVintage(files, vintage) : files,
    {
      map,
      id,
      table,
      tableId: tableIdsOf(job, warn),
      layer,
      hasNeighbors,
      decisionColumns: [job.lock, job.together, job.apart].filter((name) => name !== undefined),
      public: hidesCells(job),
      noData: job.noData,
      renumbered: renumbering,
      extraTables: vintage && [vintage.name],
    },
    warn,
    note,
  ).catch((error) => {
    throw blameVintage(error, vintage);
  });
  if (joined.ids.length > mostAreas) {
    throw new InputError(
      `${map} has ${counted(joined.ids.length, 'area')}, and the limit here is ${count(mostAreas)}.`,
    );
  }
  const summing = { warn, note, renumbered: renumbering };
  const summed = await withRecords(job, recordFiles(job, files, summing), joined, summing);
  const dataset = withPoints(job, summed, { hasNeighbors, warn, note });
  return {
    dataset,
    earlier,
    renumbering,
    census: vintage && checkVintage(vintage, dataset, earlier?.census),
  };
}

/** The same job with its records summed here, for a run elsewhere. It warns of nothing, as reading the job does that. */
export async function withoutRecords(job: Job, files: InputFiles): Promise<{ job: Job; files: InputFiles }> {
  if (job.records.length === 0) return { job, files };
  const warn: Warn = () => {};
  const bare = { ...job, records: [], strata: undefined, census: undefined, coords: [] };
  const { dataset, renumbering } = await readData(bare, files, { warn });
  return onSums(job, files, dataset, { warn, renumbered: renumbering });
}

/** Reads all that a job names. */
export async function readInput(
  job: Job,
  files: InputFiles,
  options: ReadOptions,
): Promise<Input & { census?: Vintage; renumbering?: Renumbering }> {
  const { warn } = options;
  const { dataset, earlier, renumbering, census } = await readData(job, files, options);
  const previous =
    job.previous === undefined
      ? undefined
      : await readPrevious(files, job.previous, dataset, {
          earlier: earlier && withNamesFor(job, earlier),
          renumbering,
          warn,
        });
  const graph = await readGraph(job, dataset, files, warn);
  const tableByFile = await readSideTables(job, dataset, files, warn);
  return { dataset, graph, tableByFile, hasher: options.hasher, previous, census, renumbering };
}
