// Turns the library's arguments into the same job and input that the command reads from files.
import { InputError } from '../../engine/messages/errors.js';
import { type Graph, graphFromPairs } from '../../engine/solver/graph.js';
import { withDefinition } from '../../engine/geometry/crs/epsg.js';
import { checkDistinct } from '../../engine/io/ids/ids.js';
import { datasetFromColumns, datasetFromGeoJson } from '../../engine/io/index.js';
import type { Warn } from '../../engine/messages/warnings.js';
import { counted } from '../../engine/messages/phrases.js';
import { hidesCells } from '../../engine/model/index.js';
import { neighborsFromShapes } from '../../engine/pipeline/read/input.js';
import { describeOptions } from '../../engine/job/describe.js';
import { isRecord, type Job, parseJobFile } from '../../engine/job/job.js';
import { namesFile } from '../../engine/job/option.js';
import { JOB_OPTIONS } from '../../engine/job/options/index.js';
import type { AreaArrays, AreaFeatures, Options, PointArrays, PreviousResult } from './types.js';
import { OWN_LINKS, ownLinksOf } from './links.js';
import { OWN_BANDS, ownStandardOf, recordsOfArrays } from './records.js';
import { withPoints } from '../../engine/pipeline/read/points.js';
import { withRecords } from '../../engine/pipeline/read/records.js';
import { checkArrays, checkOptions } from './shapes.js';
import type { Input } from '../../engine/pipeline/run.js';
import { labelDataset } from '../../engine/pipeline/updates/assignments.js';
import { type Previous, previousOf } from '../../engine/pipeline/updates/previous.js';

const FILE_FIELDS = [
  'map',
  ...describeOptions().flatMap(({ field, needsFiles }) => (needsFiles ? [field] : [])),
];

export function jobOfOptions(options: Options): { job: Job; threads?: number } {
  checkOptions(options);
  const { previous, constraints, onProgress, signal, records, links, ...fields } = options;
  if (isRecord(fields.standard)) delete fields.standard;
  const { job, command } = parseJobFile({ ...fields, map: 'the input' });
  const refused =
    FILE_FIELDS.find((field) => Object.hasOwn(fields, field)) ??
    JOB_OPTIONS.find(([field, option]) => namesFile(option, job[field]))?.[0];
  if (refused) {
    throw new InputError(
      `regionalize() reads and writes no files, so it cannot take this "${refused}". Pass the data itself.`,
    );
  }
  return {
    job: {
      ...job,
      ...(isRecord(options.standard) && { standard: OWN_BANDS }),
      ...(links !== undefined && { links: OWN_LINKS }),
    },
    threads: command.threads,
  };
}

function graphOfLists(lists: AreaArrays['neighbors'] | undefined, areas: number, warn: Warn): Graph {
  if (lists?.length !== areas) {
    throw new InputError(
      `"neighbors" must have a list for each of the ${counted(areas, 'area')}, and it has ${lists?.length ?? 0}.${lists ? '' : ' For points, name their columns in "coords" instead.'}`,
    );
  }
  const pairs: number[] = [];
  let given = 0;
  for (let area = 0; area < areas; area++) {
    for (const neighbor of new Set(Array.from(lists[area] ?? []))) {
      if (!Number.isInteger(neighbor) || neighbor < 0 || neighbor >= areas) {
        throw new InputError(
          `neighbors[${area}] has ${JSON.stringify(neighbor)}. Neighbours are positions from 0 to ${areas - 1}, not ids.`,
        );
      }
      pairs.push(area, neighbor);
      if (neighbor !== area) given++;
    }
  }
  const graph = graphFromPairs(areas, pairs);
  const oneWay = graph.neighbors.length - given;
  if (oneWay > 0) warn(`"neighbors" has ${counted(oneWay, 'one-way link')}, made two-way.`);
  return graph;
}

function previousOfResult(
  { assignments, nextRegionId = 1, problemHash = '', regions = [] }: PreviousResult,
  areaIds: string[],
): Previous {
  const ids = assignments.map(({ id }) => String(id));
  checkDistinct(ids, '"previous"', '"id"');
  const labels = assignments.map(({ region }) => String(region ?? ''));
  const named = regions.flatMap(({ region, name }) =>
    typeof name === 'string' ? [[String(region), name] as const] : [],
  );
  const regionNames = Object.fromEntries(named);
  return previousOf(labelDataset('"previous"', { ids, labels }, areaIds), {
    nextRegionId,
    problemHash,
    regionNames,
  });
}

async function readAreas(areas: AreaArrays | PointArrays | AreaFeatures, job: Job, warn: Warn) {
  if (isRecord(areas) && 'features' in areas) {
    const read = datasetFromGeoJson(areas, { ...job, public: hidesCells(job) }, warn);
    const geometry = read.shapes ?? read.points;
    if (geometry) geometry.crs = await withDefinition(geometry.crs);
    const dataset = withPoints(job, read, { hasNeighbors: false, warn });
    return { dataset, graph: await neighborsFromShapes(job, dataset, warn) };
  }
  checkArrays(areas);
  const { ids, columns, neighbors } = areas as unknown as AreaArrays | PointArrays;
  const named = job.id === undefined ? undefined : datasetFromColumns(ids, columns, warn).text(job.id);
  const rowsOnly =
    Object.keys(columns).length === 0 ? Array.from(neighbors ?? [], (_, area) => area + 1) : undefined;
  const read = datasetFromColumns(named ?? ids ?? rowsOnly, columns, warn, {
    public: hidesCells(job),
    noData: job.noData,
  });
  const dataset = withPoints(job, read, { hasNeighbors: neighbors != null, warn });
  if (dataset.isTriangulated) return { dataset, graph: await neighborsFromShapes(job, dataset, warn) };
  return { dataset, graph: graphOfLists(neighbors, dataset.ids.length, warn) };
}

export async function inputOf(
  areas: AreaArrays | PointArrays | AreaFeatures,
  job: Job,
  options: Options,
  warn: Warn,
): Promise<Input> {
  const { dataset: own, graph } = await readAreas(areas, job, warn);
  const alsoUsed = [options.constraints ?? []]
    .flat()
    .flatMap((constraint) => constraint?.columns)
    .filter((name) => typeof name === 'string');
  const dataset = await withRecords(job, recordsOfArrays(options.records), own, { warn, alsoUsed });
  const previous = options.previous && previousOfResult(options.previous, dataset.ids);
  return {
    dataset,
    graph,
    tableByFile: new Map([...ownStandardOf(options), ...ownLinksOf(options)]),
    previous,
    custom: options.constraints,
  };
}
