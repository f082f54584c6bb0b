// Estimates a run's bill from list prices. It leaves out the free tier, storage, logs and downloads.
import type { SearchPlan } from '../../engine/solver/solve/types.js';
import type { Losses, RunName, Usage } from '../../statemachine/state.js';
import { type Config, FULL_CORE_MEMORY } from './config.js';

export const PRICES_AS_OF = 'us-east-1 list prices of October 2026';

/** The `cloud` field of summary.json. */
export interface CloudSummary extends RunName {
  previousRun?: string;
  tasks: number;
  /** The time of every step before publishing, failed attempts included. */
  lambdaSeconds: number;
  estimatedCostUsd: number;
  prices: string;
  /** The most memory that a search task used, and that a step before publishing did. */
  peakMegabytes?: { task?: number; step?: number };
  /** Why tasks were lost, if any were. */
  losses?: Losses;
}

const USD = {
  armGigabyteSecond: 0.0000133334,
  invocation: 0.2 / 1e6,
  transition: 0.025 / 1000,
  put: 0.005 / 1000,
  get: 0.0004 / 1000,
};

// A task's child execution starts, calls and ends. Its tile and its result are each written once and then read,
// and its start is noted.
const USD_PER_TASK = USD.invocation + 3 * USD.transition + 3 * USD.put + 4 * USD.get;
const USD_PER_RETRY = USD.invocation + USD.transition + 2 * USD.put + 4 * USD.get;
// The Map, the choice and the step that selects come to about as much.
const USD_PER_ROUND = USD_PER_TASK;
// Claiming, preparing and publishing, and the executions of the other uploads, which find nothing to do.
const USD_PER_RUN = 8 * USD.invocation + 40 * USD.transition + 20 * USD.put + 60 * USD.get;

// Allowances for the work around the search on a full core, before any of it has been timed.
const SECONDS_AROUND_TASK = 0.3;
const SECONDS_AROUND_ROUND = 1;
/** US tracts take about 0.0001 of a core. This allows for one half as fast, and for transfers. */
const READ_AND_WRITE_SECONDS_PER_AREA = 0.00025;

export const gigabytes = (lambdaMemory: number): number => lambdaMemory / 1024;

/** How many times longer work takes in a function with this much memory than on a full core. */
export const slowdownAt = (lambdaMemory: number): number => Math.max(1, FULL_CORE_MEMORY / lambdaMemory);

export function estimateCost({ tasks, rounds, retries = 0, waits = 0, gigabyteSeconds }: Usage): number {
  const usd = USD_PER_RUN + rounds * USD_PER_ROUND + tasks * USD_PER_TASK + retries * USD_PER_RETRY;
  return Number((usd + waits * USD.transition + gigabyteSeconds * USD.armGigabyteSecond).toPrecision(2));
}

/** The time to read a map and to write its results, in two steps. */
export const mapSeconds = (areas: number, memory: number): number =>
  areas * READ_AND_WRITE_SECONDS_PER_AREA * slowdownAt(memory);

export function plannedUsage(
  plan: SearchPlan & { areas: number },
  { memory, taskMemory }: Pick<Config, 'memory' | 'taskMemory'>,
): Usage {
  const rounds = plan.rounds + 1;
  const inTasks = (plan.estimatedSeconds + plan.totalTasks * SECONDS_AROUND_TASK) * slowdownAt(taskMemory);
  const inSteps = mapSeconds(plan.areas, memory) + rounds * SECONDS_AROUND_ROUND * slowdownAt(memory);
  return {
    tasks: plan.totalTasks,
    rounds,
    seconds: inTasks + inSteps,
    gigabyteSeconds: inTasks * gigabytes(taskMemory) + inSteps * gigabytes(memory),
  };
}

export const formatCost = (usd: number): string => `$${usd.toFixed(usd < 0.1 ? 3 : 2)}`;
