import type { Log } from '../messages/log.js';
import * as ref from '../messages/ref.js';
import { type Message, say } from '../messages/text.js';
import { judge } from '../model/checks/judge.js';
import type { Input } from './read/input.js';
import { requireSolvable } from '../model/checks/prove.js';
import { warnOfLikelySlips, warnOfModel } from '../model/checks/cautions.js';
import { hashProblem } from './storage/hash.js';
import type { Job } from '../job/job.js';
import { buildModel, type Model } from '../model/index.js';
import { provingProblem, type Searched, searchedProblem } from '../model/decisions/index.js';
import type { SearchInput, SearchPlan, SearchSettings } from '../solver/solve/types.js';
import type { Names } from '../model/names/region-names.js';
import { startOf } from '../model/start.js';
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
  /** Its notes and warnings so far. */
  messages: Message[];
  inputs: Record<string, string>;
  census?: CensusRecord;
  /** For `maxp publish`: the file that holds the partition, and what its regions were called. */
  given?: { name: string; names: Names; isCarried: boolean };
  startedAt: number;
  preparedAt: number;
}

export const NO_SEARCH: SearchPlan = { round: 0, tasks: 0, rounds: 0, totalTasks: 0, estimatedSeconds: 0 };

function settingsOf(job: Job, maxRegions?: number): SearchSettings {
  const { method, effort, starts, draws, seed, stability } = job;
  const { tabuLength, maxImproving, maxNonImproving, minImprovement } = job;
  const tabu = { tabuLength, maxImproving, maxNonImproving, minImprovement };
  return { method, effort, starts, draws, seed, maxRegions, stability, ...tabu };
}

export function searchInputOf({ job, model, previous }: Posed): SearchInput & Searched {
  const earlier = previous && restrict(previous, model.areas).regionByArea;
  const searched = searchedProblem(model, { previous: earlier, maxRegions: job.maxRegions });
  const { maxRegions, ...given } = startOf(model, searched, job);
  return {
    ...searched,
    relaxed: provingProblem(model),
    ...given,
    settings: {
      ...settingsOf(job, maxRegions),
      isCountFixed: model.regionCount?.isExact,
    },
  };
}

/** The file may have been edited since the summary beside it was written. */
function stillHolds(previous: Previous, model: Model): boolean {
  const { regionByArea, regionIds } = restrict(previous, model.areas);
  return judge(model, regionByArea, regionIds.length).faults.length === 0;
}

export async function pose(job: Job, input: Input, log: Log): Promise<Posed> {
  const { previous, custom } = input;
  const built = await buildModel({ ...input, job, log });
  const { model } = built;
  requireSolvable(built);
  warnOfModel(built);
  warnOfLikelySlips(model, built.input);
  if (!previous && !job.updates && !isDefault(UPDATES.options.stability, job.stability))
    log.warn('idle-option', say`${ref.option('stability')} has no effect without ${ref.option('previous')}.`);
  const problemHash = await hashProblem(model, job, input);
  // No hash can tell whether a function has changed.
  const unchanged = previous?.problemHash === problemHash && !custom?.length && stillHolds(previous, model);
  return { job, model, previous, shares: previous && sharesOf(model), problemHash, unchanged };
}
