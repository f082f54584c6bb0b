// The links between areas: from a file, from polygons, or from points. The geometry code loads only here.
import * as ref from '../../messages/ref.js';
import { type Job, neighborFileOf } from '../../job/job.js';
import type { Dataset } from '../../io/dataset.js';
import { InputError } from '../../messages/errors.js';
import { say } from '../../messages/text.js';
import { coordsHint } from '../../model/geography/places.js';
import type { ValuesFor } from '../../job/options/index.js';
import type { Sources } from '../../io/sources.js';
import { Log } from '../../messages/log.js';
import type { Graph } from '../../solver/graph.js';
import { nearestName } from '../../messages/suggest.js';
import { loadNeighborFile } from '../../io/neighbors/load.js';
import type { Points } from '../../geometry/shapes.js';
import { runStep, type StepContext } from './cache.js';

export const canFindNeighbors = (job: Job, { shapes, points }: Dataset): boolean =>
  Boolean(shapes ?? points ?? neighborFileOf(job));

export const noNeighbors = (dataset: Dataset): InputError =>
  dataset.pointsFault ??
  new InputError(
    'needs-geometry',
    say`There are no polygons in ${ref.file(dataset.name)} to find neighbours from. If its rows are points,
      name their columns with ${coordsHint(dataset)}. Otherwise give its neighbours, such as a GAL or GWT
      file, with ${ref.option('neighbors')}, or give a map and join this table to it with
      ${ref.option('table')}.`,
  );

async function findGraph(
  options: ValuesFor<'neighbors'>,
  dataset: Dataset,
  sources: Sources,
  log: Log,
): Promise<Graph> {
  const file = neighborFileOf(options);
  if (file !== undefined) {
    const meant = /[./\\]/.test(file) ? undefined : nearestName(file, ['rook', 'queen']);
    if (!meant) return loadNeighborFile(sources, file, dataset, log);
    throw new InputError(
      'bad-option',
      say`${ref.option('neighbors')} takes rook, queen or a file, not ${ref.value(file)}. Did you mean
        ${ref.value(meant)}?`,
    );
  }
  const rule = options.neighbors === 'queen' ? 'queen' : 'rook';
  if (dataset.shapes) {
    const { findNeighbors } = await import('../../geometry/neighbors/contiguity.js');
    return findNeighbors(dataset.shapes, { rule, snap: options.snap }, log);
  }
  if (dataset.points)
    return (await import('../../geometry/points/neighbors.js')).linkPoints(dataset.points, rule);
  throw noNeighbors(dataset);
}

const areSamePoints = (a?: Points, b?: Points): boolean =>
  a?.crs.kind === b?.crs.kind &&
  a?.xy.length === b?.xy.length &&
  (a?.xy.every((value, at) => Object.is(value, b?.xy[at])) ?? true);

export async function readGraph(job: Job, dataset: Dataset, context: StepContext): Promise<Graph> {
  const { shapes, points, ids } = dataset;
  const found = await runStep(
    {
      name: 'neighbors',
      // A file names areas by their ids, which a join can change. Polygons need only themselves.
      after: [shapes, neighborFileOf(job) && ids],
      read: async (options, sources, log) => ({
        graph: await findGraph(options, dataset, sources, log),
        points,
      }),
      stillHolds: (earlier: { graph: Graph; points?: Points }) => areSamePoints(earlier.points, points),
    },
    job,
    context,
  );
  return found.graph;
}
