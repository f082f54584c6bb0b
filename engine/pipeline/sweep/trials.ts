// Solves a sweep's runs on all cores, a few ahead of the one that is being written.
import type { Job } from '../../job/job.js';
import type { RunWorkers, Scheduler } from '../local/scheduler.js';
import { type Posed, searchInputOf } from '../run.js';
import { planSearch } from '../search/index.js';
import { pack } from '../storage/pack.js';
import { failed, tryPosed } from './trial.js';
import type { Trial } from './types.js';

export interface Trying {
  /** Throws an InfeasibleError where that is proved. */
  pose(job: Job): Promise<Posed>;
  /** The jobs differ only in their search. */
  isOneProblem: boolean;
  scheduler: Scheduler;
  /** Called with the next run's progress, if it has every core. */
  onProgress(fraction: number): void;
  signal?: AbortSignal;
}

/** Verifying a run and making its rows, where the search itself is next to nothing. */
const LEAST_SECONDS = 0.005;

const secondsOf = (posed: Posed): number =>
  LEAST_SECONDS + (posed.unchanged ? 0 : planSearch(searchInputOf(posed)).estimatedSeconds);

/** In the order of the jobs. With fewer runs than cores, or little work, they go one at a time and share the cores. */
export async function* tryEach(jobs: Job[], trying: Trying): AsyncGenerator<Trial, void> {
  const { pose, isOneProblem, scheduler, onProgress, signal } = trying;
  const underWay: Promise<Trial>[] = [];
  let posed: Posed | undefined;
  let packed: Uint8Array | undefined;
  let workers: RunWorkers | undefined;

  for (const [done, job] of jobs.entries()) {
    signal?.throwIfAborted();
    try {
      const isFirst = !posed;
      if (!posed || !isOneProblem) [posed, packed] = [await pose(job), undefined];
      if (isFirst) workers = await scheduler.workersForRuns?.(jobs.length - done, secondsOf(posed));
      const trial = workers
        ? workers.run({ posed: (packed ??= pack(posed)), job })
        : tryPosed({ ...posed, job }, scheduler, {
            onProgress: ({ fraction }) => onProgress(fraction),
            signal,
          });
      // It is awaited in its turn, unless an earlier one has stopped the sweep.
      trial.catch(() => {});
      underWay.push(trial);
    } catch (error) {
      underWay.push(Promise.resolve(failed(error)));
    }
    if (underWay.length >= (workers?.lanes ?? 1)) yield await underWay.shift()!;
  }
  for (const trial of underWay) yield await trial;
}
