// Runs the same steps, in the same order, as the state machine does in the cloud.
import type { Customs } from '../../solver/problem.js';
import type { Progress } from './progress.js';
import { reduce, select } from '../search/index.js';
import type { Round, SearchPlan } from '../../solver/solve/types.js';
import type { Store } from '../storage/store.js';
import type { Scheduler, Workers } from './scheduler.js';

/** Round 0 has most of the tasks but little of the work, so progress counts rounds. */
const FIRST_ROUND_SHARE = 0.1;

export interface RunOptions {
  onProgress?: (progress: Progress) => void;
  /** Called with what reduce or select returned, while `readBest` can still read that round. */
  onRound?: (next: Round) => Promise<void>;
  signal?: AbortSignal;
  /** Functions cannot cross to another thread, so a problem that has any needs a pool of one. */
  customs?: Customs;
}

async function runRound(
  store: Store,
  { round, tasks }: Round,
  workers: Workers,
  onTaskDone: () => void,
  customs?: Customs,
) {
  let next = 0;
  const lane = async () => {
    while (next < tasks) {
      await workers.run(store, round, next++, customs);
      onTaskDone();
    }
  };
  await Promise.all(Array.from({ length: Math.min(workers.lanes, tasks) }, lane));
}

async function unlessAborted(work: Promise<void>, signal?: AbortSignal): Promise<void> {
  let stop = () => {};
  const aborted = new Promise<void>((resolve) => (stop = resolve));
  signal?.addEventListener('abort', stop);
  try {
    await Promise.race([work, aborted]);
  } finally {
    signal?.removeEventListener('abort', stop);
  }
  signal?.throwIfAborted();
}

/** Runs every step between prepare and publish. */
export async function runSearch(
  store: Store,
  plan: SearchPlan,
  scheduler: Scheduler,
  { onProgress, onRound, signal, customs }: RunOptions = {},
): Promise<void> {
  const workers = await scheduler.workersFor(plan);
  let step: Round = plan;
  let fraction = 0;
  let lastRound = 0;
  while (step.tasks > 0) {
    signal?.throwIfAborted();
    const { round, tasks } = step;
    // Repair can add rounds that the plan did not foresee.
    const rounds = Math.max(round, step.rounds);
    let done = 0;
    const onTaskDone = () => {
      signal?.throwIfAborted();
      const ofRound = ++done / (tasks + 1);
      const ofLater = round === 0 ? 0 : (round - 1 + ofRound) / rounds;
      const ofFirst = round === 0 ? ofRound : 1;
      fraction = Math.max(fraction, FIRST_ROUND_SHARE * ofFirst + (1 - FIRST_ROUND_SHARE) * ofLater);
      onProgress?.({ round, rounds, fraction });
    };
    await unlessAborted(runRound(store, step, workers, onTaskDone, customs), signal);
    step = round === 0 ? await reduce(store, customs) : await select(store, round, customs);
    await onRound?.(step);
    lastRound = round;
  }
  onProgress?.({ round: lastRound, rounds: lastRound, fraction: 1 });
}
