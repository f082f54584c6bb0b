import type { Graph } from '../solver/graph.js';
import type { Dataset } from '../io/dataset.js';
import type { Warn } from '../messages/warnings.js';
import type { Hasher } from './storage/hasher.js';
import { tightenedBound } from '../solver/solve/tighten.js';
import { hashProblem } from './storage/hash.js';
import type { Job } from '../job/job.js';
import { regionCountFault } from '../model/read/equal.js';
import { assess, buildModel, type CustomConstraint, type Model, type ModelInput } from '../model/index.js';
import { provingProblem, type Searched, searchedProblem } from '../model/decisions/index.js';
import type { SearchInput, SearchPlan, SearchSettings } from '../solver/solve/types.js';
import { restrict } from './updates/labelling.js';
import type { Previous } from './updates/previous.js';
import { type Shares, sharesOf } from '../model/shares.js';
import type { CensusRecord } from './updates/vintage.js';
import { isDefault } from '../job/option.js';
import { UPDATES } from '../job/options/updates.js';

/** Where prepare leaves things for publish. The search keeps its own under `search/`. */
export const RUN_KEY = 'run/model';
export const SHAPES_KEY = 'run/shapes';
export const CENSUS_KEY = 'run/census';

/** A job's data, read and joined. */
export interface Input {
  dataset: Dataset;
  graph: Graph;
  tableByFile?: ModelInput['tableByFile'];
  hasher?: Hasher;
  previous?: Previous;
  custom?: CustomConstraint[];
}

/** A problem, ready to search. */
export interface Posed {
  job: Job;
  model: Model;
  previous?: Previous;
  shares?: Shares;
  problemHash: string;
  /** The previous result already solves this very problem, so there is nothing to search for. */
  unchanged: boolean;
}

/** All that publish knows of a run, besides its polygons and the search's outcome. */
export interface Run extends Posed {
  warnings: string[];
  inputs: Record<string, string>;
  census?: CensusRecord;
  /** For `maxp publish`: the file that holds the partition, and what its regions were called. */
  given?: { name: string; regionNames?: Record<string, string> };
  startedAt: number;
  preparedAt: number;
}

export const NO_SEARCH: SearchPlan = { round: 0, tasks: 0, rounds: 0, totalTasks: 0, estimatedSeconds: 0 };

function settingsOf(job: Job): SearchSettings {
  const { method, effort, starts, draws, seed, maxRegions, stability } = job;
  const { tabuLength, maxImproving, maxNonImproving, minImprovement } = job;
  const tabu = { tabuLength, maxImproving, maxNonImproving, minImprovement };
  return { method, effort, starts, draws, seed, maxRegions, stability, ...tabu };
}

export function searchInputOf({ job, model, previous }: Posed): SearchInput & Searched {
  const earlier = previous && restrict(previous, model.areas).regionByArea;
  return {
    ...searchedProblem(model, { previous: earlier, maxRegions: job.maxRegions }),
    settings: settingsOf(job),
  };
}

/** The file may have been edited since the summary beside it was written. */
function stillHolds(previous: Previous, model: Model, job: Job): boolean {
  const { regionByArea, regionIds } = restrict(previous, model.areas);
  if (regionByArea.includes(-1) || regionCountFault(job, regionIds.length)) return false;
  return assess(model, regionByArea, regionIds.length).faults.length === 0;
}

export async function pose(job: Job, input: Input, warn: Warn): Promise<Posed> {
  const { dataset, graph, tableByFile, previous, custom } = input;
  const model = await buildModel({ job, dataset, graph, tableByFile, warn, custom });
  if (!previous && !job.updates && !isDefault(UPDATES.options.stability, job.stability))
    warn('--stability has no effect without --previous.');
  const { problem, capacity } = model;
  const search = { problem, capacity, settings: settingsOf(job) };
  model.bound = Math.min(
    model.bound,
    tightenedBound(search, () => provingProblem(model)),
  );
  const problemHash = await hashProblem(model, job, input);
  // No hash can tell whether a function has changed.
  const unchanged =
    previous?.problemHash === problemHash && !custom?.length && stillHolds(previous, model, job);
  return { job, model, previous, shares: previous && sharesOf(model), problemHash, unchanged };
}
