// Searches and verifies in memory, for callers that want figures first, and files later or never.
import { NO_SEARCH, type Posed, type Run, searchInputOf } from '../run.js';
import type { Scheduler } from './scheduler.js';
import { Log } from '../../messages/log.js';
import { type RunOptions, runSearch } from './runner.js';
import { conclude, concludeFrom, type Result } from '../result.js';
import { MemoryStore, type Store } from '../storage/store.js';
import { beginSearch, readBest } from '../search/index.js';
import { customsOf } from '../../solver/problem.js';
import { type Opened, openRun, type PrepareOptions } from '../prepare.js';
import type { Model } from '../../model/types.js';
import { judge } from '../../model/checks/judge.js';
import { InfeasibleError } from '../../messages/errors.js';
import type { Job } from '../../job/job.js';
import type { Sources } from '../../io/sources.js';
import type { Round } from '../../solver/solve/types.js';
import { namesOfRun } from '../updates/names.js';
import { type Listening, logged } from '../logged.js';
import type { FigureTable } from '../../model/figures/table.js';
import { tabulate } from '../../model/figures/tabulate.js';

/** Searches a problem that is posed already. */
export async function solve(
  posed: Posed,
  scheduler: Scheduler,
  log: Log,
  options: RunOptions,
): Promise<Result> {
  const store = new MemoryStore();
  await search(store, posed, scheduler, options);
  return conclude(store, posed, log);
}

async function search(store: Store, posed: Posed, scheduler: Scheduler, options: RunOptions): Promise<void> {
  const plan = posed.unchanged ? NO_SEARCH : await beginSearch(store, searchInputOf(posed));
  await runSearch(store, plan, scheduler, { ...options, customs: customsOf(posed.model.problem) });
}

export interface SolveOptions extends PrepareOptions, Pick<RunOptions, 'onProgress' | 'signal'> {
  /** Called with the best regions after each round, over the solved areas. With it, an abort gives those as the result. */
  onBest?(regionByArea: Int32Array, model: Model): void;
}

export interface Solved extends Opened {
  result: Result;
  isStopped: boolean;
}

function bestSoFar(run: Run, regionByArea: Int32Array | undefined, log: Log): Result {
  const p = regionByArea?.reduce((most, label) => Math.max(most, label + 1), 0) ?? 0;
  if (!regionByArea || judge(run.model, regionByArea, p).faults.length > 0)
    throw new InfeasibleError('stopped', 'Stopped before any regions met every rule.', { proved: false });
  return concludeFrom({ regionByArea, p, feasible: true, exact: false, history: [], lostTasks: 0 }, run, log);
}

/** From a job's sources to its verified regions. It closes the scheduler. */
export async function solveJob(
  job: Job,
  sources: Sources,
  scheduler: Scheduler,
  options: SolveOptions = {},
): Promise<Solved> {
  const { onBest, signal } = options;
  const opened = await openRun(job, sources, options);
  const { run } = opened;
  const store = new MemoryStore();
  let best: Int32Array | undefined;
  async function onRound(next: Round): Promise<void> {
    best = (await readBest(store, next)) ?? best;
    if (best && next.tasks > 0) onBest?.(best, run.model);
  }
  async function work(log: Log): Promise<Solved> {
    try {
      await search(store, run, scheduler, { ...options, onRound: onBest && onRound });
    } catch (error) {
      if (!onBest || !signal?.aborted) throw error;
      return { ...opened, result: bestSoFar(run, best, log), isStopped: true };
    } finally {
      await scheduler.close();
    }
    return { ...opened, result: await conclude(store, run, log), isStopped: false };
  }
  return logged(job, options, work, run);
}

/** Its table of figures, without those of shape. What the table still gives away joins the run's messages. */
export const figuresOfRun = (
  { run, result }: Pick<Solved, 'run' | 'result'>,
  listening: Listening = {},
): Promise<FigureTable> =>
  logged(
    run.job,
    listening,
    async (log) => tabulate(run.model, result, { names: namesOfRun(run, result, log), log }),
    run,
  );
