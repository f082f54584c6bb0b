// The one reader of a job's data, for the command, the library, the bindings, the studio and Lambda.
import * as ref from '../../messages/ref.js';
import { hashedSources, runStep, type StepContext } from './cache.js';
import type { CensusAccess } from '../../io/census/api.js';
import type { CustomConstraint } from '../../model/custom-constraint.js';
import type { ModelInput } from '../../model/types.js';
import type { Hasher } from '../storage/hasher.js';
import { type Previous, readEarlierSummary, readPrevious } from '../updates/previous.js';
import {
  blameVintage,
  checkVintage,
  fetchVintage,
  type Vintage,
  withLabels,
  withVintage,
} from '../updates/vintage.js';
import { readEarlierFigures } from '../updates/earlier-figures.js';
import { readIdMap, type Renumbering } from '../updates/id-map.js';
import { type Job, neighborFileOf } from '../../job/job.js';
import { tableIdsOf } from '../../job/table-ids.js';
import { SILENT } from '../../messages/log.js';
import { datasetOf, joinTables, readMap } from '../../io/load.js';
import type { Sources } from '../../io/sources.js';
import { InputError } from '../../messages/errors.js';
import { say } from '../../messages/text.js';
import { count, counted } from '../../messages/phrases.js';
import { usesOfColumns } from '../../job/number-columns.js';
import { checkAcceptCodes } from '../accepted.js';
import { withRecords } from './records.js';
import { withPoints } from './points.js';
import { readParents } from './parents.js';
import { readGraph } from './graph.js';
import { readCenters, readLinkEdits } from './layers.js';
import { readSideTables } from './side-tables.js';

export interface ReadOptions extends Omit<StepContext, 'sources'> {
  censusAccess?: CensusAccess;
  /** The vintage that "latest" has already been found to be. */
  censusYear?: number;
  mostAreas?: number;
  /** The library's own constraints. */
  custom?: CustomConstraint[];
}

/** A job's data, read and joined. */
export interface Input extends Pick<
  ModelInput,
  'dataset' | 'graph' | 'tableByFile' | 'custom' | 'centers' | 'linkEdits' | 'parents'
> {
  hasher?: Hasher;
  previous?: Previous;
  census?: Vintage;
  renumbering?: Renumbering;
}

/** The job as it is up to its records, which are then not read. */
export const beforeRecords = (job: Job): Job => ({
  ...job,
  records: [],
  strata: [],
  by: [],
  tableId: tableIdsOf(job, SILENT).slice(0, job.table.length),
});

async function readJoined(job: Job, context: StepContext, vintage?: Vintage) {
  const file = await runStep(
    {
      name: 'map',
      after: [job.map],
      read: (options, sources, log) =>
        readMap(
          sources,
          { map: job.map, layer: options.layer, hasNeighbors: neighborFileOf(options) !== undefined },
          log,
        ),
    },
    job,
    context,
  );
  return runStep(
    {
      name: 'tables',
      after: [file, vintage],
      async read({ lock, together, apart, idMap, ...options }, sources, log) {
        const renumbering = idMap === undefined ? undefined : await readIdMap(sources, idMap, log);
        const joining = {
          ...options,
          decisionColumns: [lock, together, apart].filter((name) => name !== undefined),
          renumbered: renumbering,
          extraTables: vintage && [vintage.name],
        };
        const files = vintage ? withVintage(sources, vintage) : sources;
        return { ...(await joinTables(file, files, joining, log)), renumbering };
      },
    },
    beforeRecords(job),
    context,
  );
}

/** The areas and their columns: the map, its tables, and the sums of its records. */
export async function readData(job: Job, sources: Sources, options: ReadOptions) {
  const { log, mostAreas = Infinity } = options;
  checkAcceptCodes(job);
  const context = { ...options, sources };
  const earlier =
    job.previous === undefined
      ? undefined
      : await readEarlierSummary(hashedSources(context), job.previous, log);
  const vintage = job.census && (await fetchVintage(job.census, options, earlier?.census));
  const tableId = tableIdsOf(job, log);
  const tables = await readJoined(job, context, vintage).catch((error) => {
    throw blameVintage(error, vintage);
  });
  const { renumbering } = tables;
  const own = datasetOf(tables, job.noData, log);
  if (own.ids.length > mostAreas) {
    throw new InputError(
      'over-limit',
      say`${ref.file(job.map)} has ${counted(own.ids.length, 'area')}, and the limit here is
        ${count(mostAreas)}.`,
    );
  }
  const useOf = usesOfColumns(job, namesInConstraints(options.custom));
  const summed = await withRecords({ ...job, tableId }, own, {
    ...context,
    after: tables,
    useOf,
    renumbering,
  });
  const dataset = withPoints(job, vintage ? withLabels(summed, vintage) : summed, log);
  return {
    dataset,
    earlier,
    renumbering,
    census: vintage && checkVintage(vintage, dataset, earlier?.census),
  };
}

const namesInConstraints = (custom: CustomConstraint[] = []): string[] =>
  custom.flatMap((constraint) => constraint?.columns).filter((name) => typeof name === 'string');

type Data = Awaited<ReturnType<typeof readData>>;

/** The rest of what a job names: earlier regions, neighbours and side tables. */
export async function completeInput(
  job: Job,
  data: Data,
  sources: Sources,
  options: ReadOptions,
): Promise<Input> {
  const { dataset, earlier, renumbering, census } = data;
  const { log, hasher, custom } = options;
  const context = { ...options, sources };
  const files = hashedSources(context);
  const graph = await readGraph(job, dataset, context);
  const previous =
    job.previous === undefined
      ? undefined
      : await readPrevious(files, job.previous, { dataset, graph }, { earlier, renumbering, log });
  if (previous) previous.figures = await readEarlierFigures(job, sources);
  const tableByFile = await readSideTables(job, dataset, files, log);
  const centers = job.centers === undefined ? undefined : await readCenters(job.centers, dataset, files, log);
  const linkEdits = job.links === undefined ? undefined : await readLinkEdits(job.links, dataset, files, log);
  const parents = await readParents(job, { dataset, graph }, files, { renumbering, log });
  return {
    dataset,
    graph,
    tableByFile,
    parents,
    centers,
    linkEdits,
    custom,
    hasher,
    previous,
    census,
    renumbering,
  };
}

/** Reads all that a job names. */
export const readInput = async (job: Job, sources: Sources, options: ReadOptions): Promise<Input> =>
  completeInput(job, await readData(job, sources, options), sources, options);
