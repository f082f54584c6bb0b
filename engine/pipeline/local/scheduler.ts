import type { Customs } from '../../solver/problem.js';
import type { SearchPlan } from '../../solver/solve/types.js';
import type { Beside } from '../outputs/beside.js';
import { taskInputKeys } from '../search/index.js';
import type { Store } from '../storage/store.js';
import type { Trial, TrialOrder } from '../sweep/types.js';
import type { Entry, Parcel } from './task.js';

/** A worker must start and warm up its compiler, which is worthwhile only with this much work for each. */
const LEAST_SECONDS_PER_WORKER = 0.45;

/** Where a plan's tasks run. */
export interface Workers {
  /** How many tasks to have under way at once. */
  lanes: number;
  run(store: Store, round: number, task: number, customs?: Customs): Promise<void>;
}

export interface RunWorkers {
  /** How many runs to have under way at once. */
  lanes: number;
  run(order: TrialOrder): Promise<Trial>;
}

/** Starts workers when a plan needs them, and keeps them for later plans until closed. */
export interface Scheduler {
  workersFor(plan: SearchPlan): Promise<Workers>;
  /** Workers that each take a whole run of a sweep, if there are runs for all and enough work to be worth starting them. */
  workersForRuns?(runs: number, secondsOfEach: number): Promise<RunWorkers | undefined>;
  /** Workers for the slow parts of a report, if it has any to spare. */
  startBeside?(): Promise<Beside | undefined>;
  /** Stops the workers, even in the middle of a task. */
  close(): Promise<void>;
}

/** How many of the `available` workers are worth starting. It may be none. */
export const workersRepaid = (
  plan: Pick<SearchPlan, 'totalTasks' | 'estimatedSeconds'>,
  available: number,
): number =>
  Math.min(available, plan.totalTasks, Math.floor(plan.estimatedSeconds / LEAST_SECONDS_PER_WORKER));

/** Workers that share no memory with the store. `send` gets a parcel to any of them, and answers with what it stored. */
export function remoteWorkers(count: number, send: (parcel: Parcel) => Promise<Entry[]>): Workers {
  return {
    // A second task for each worker waits ready, so that none idles while the next is gathered.
    lanes: 2 * count,
    async run(store, round, task) {
      const inputs: Entry[] = [];
      for (const key of await taskInputKeys(store, round, task)) {
        const bytes = await store.get(key);
        if (bytes) inputs.push([key, bytes]);
      }
      for (const [key, bytes] of await send({ round, task, inputs })) await store.put(key, bytes);
    },
  };
}
