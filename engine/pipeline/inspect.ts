// What can be said of a job without a search.
import type { Job } from '../job/job.js';
import type { Sources } from '../io/sources.js';
import type { PrepareOptions } from './prepare.js';
import type { Dataset } from '../io/dataset.js';
import { logged } from './logged.js';
import { completeInput, readData, readInput } from './read/input.js';
import { canFindNeighbors, readGraph } from './read/graph.js';
import { buildModel } from '../model/build.js';
import { warnOfModel } from '../model/checks/cautions.js';
import { findProofs } from '../model/checks/prove.js';
import type { Message } from '../messages/text.js';
import { messageOf } from '../messages/errors.js';
import type { Model } from '../model/types.js';
import { mayTell } from '../model/disclosure/secrecy.js';
import { adequacyBy } from '../solver/constraints/adequacy.js';
import { findPieces, pick } from '../solver/graph.js';
import { where } from '../solver/statistics/grouping.js';
import { editLinks } from '../model/decisions/links.js';
import { writeGal } from '../io/neighbors/gal-writer.js';
import { baseName } from '../messages/phrases.js';

export const readDataset = (job: Job, sources: Sources, options: PrepareOptions): Promise<Dataset> =>
  logged(
    job,
    options,
    async (log) =>
      (await readData(job, sources, { ...options, log, mostAreas: options.limits?.areas })).dataset,
  );

/** The areas and their neighbours, whatever the job's rules are. */
export const inspectData = (job: Job, sources: Sources, options: PrepareOptions) =>
  logged(job, options, async (log, messages) => {
    const reading = { ...options, log, mostAreas: options.limits?.areas };
    const { dataset } = await readData(job, sources, reading);
    const canFind = canFindNeighbors(job, dataset);
    return {
      dataset,
      graph: canFind ? await readGraph(job, dataset, { ...reading, sources }) : undefined,
      messages,
    };
  });

/** The model is absent where there is nothing to find neighbours from. `obstacles` would stop a run. */
export const inspectJob = (job: Job, sources: Sources, options: PrepareOptions) =>
  logged(job, options, async (log, messages) => {
    const reading = { ...options, log, mostAreas: options.limits?.areas };
    const data = await readData(job, sources, reading);
    const { dataset } = data;
    const input = canFindNeighbors(job, dataset)
      ? await completeInput(job, data, sources, reading)
      : undefined;
    const aboutFiles = [...messages];
    const built = input && (await buildModel({ ...input, job, log }));
    if (built) warnOfModel(built);
    const obstacles = (built ? [...built.refusals, ...findProofs(built)] : []).map((error): Message => ({
      ...messageOf(error),
      text: log.screen(error.text),
    }));
    return {
      dataset,
      graph: input?.graph,
      model: built?.model,
      obstacles,
      aboutFiles,
      messages: [...messages],
      log,
    };
  });

/** For each limit, the input areas that break it when they are alone, unless that is secret. */
export const areasFailingAlone = (model: Model): { label: string; failing?: Int32Array }[] =>
  model.limits.map(({ label, statistic }, at) => {
    if (!mayTell(model.secrecy, statistic.names)) return { label };
    const adequacy = adequacyBy(model.problem.rules[at]);
    return {
      label,
      failing: pick(
        model.areas,
        where(adequacy.length, (area) => adequacy[area] < 1),
      ),
    };
  });

/** The links among all areas, with those of `--links`, as a GAL file. */
export const writeNeighbors = (job: Job, sources: Sources, options: PrepareOptions) =>
  logged(job, options, async (log) => {
    const input = await readInput({ ...job, previous: undefined }, sources, { ...options, log });
    const { ids, idColumn } = input.dataset;
    const { graph } = editLinks({ ...input, job, log });
    return {
      gal: writeGal(graph, ids, baseName(job.map).replace(/\..*/, ''), idColumn),
      figures: { areas: ids.length, links: graph.neighbors.length / 2, pieces: findPieces(graph).count },
    };
  });
