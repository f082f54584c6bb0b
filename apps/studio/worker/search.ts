// A run: the pipeline's own steps, with their tasks on further workers.
import { InfeasibleError } from '../../../engine/messages/errors.js';
import { tabulate } from '../../../engine/model/index.js';
import { type WebWorker, WebWorkerScheduler } from '../scheduler/scheduler.js';
import { runSearch } from '../../../engine/pipeline/local/runner.js';
import { conclude, concludeFrom, type Result } from '../../../engine/pipeline/result.js';
import { NO_SEARCH, pose, type Run, searchInputOf } from '../../../engine/pipeline/run.js';
import { beginSearch, readBest } from '../../../engine/pipeline/search/index.js';
import { MemoryStore } from '../../../engine/pipeline/storage/store.js';
import type { Draft, Found, Progress, Requests, Work } from '../types.js';
import { ASSIGNMENTS, asResult, withDecisions } from './decisions.js';
import { Heard } from './heard.js';
import { jobOf } from './job.js';
import { modelOf, ssdRatioOf } from './judge.js';
import { withMovedIds } from './moved-ids.js';
import { readAll } from './reading.js';
import { countOf, zonesOf, zonesSoFar } from './zones.js';

export interface Host {
  spawn(): WebWorker;
  cores: number;
  onProgress(progress: Progress): void;
}

type Rest = Parameters<Requests['run']>[2];

const MOST_KEPT = 5;

/** The latest complete searches, whose outputs are made when they are asked for. */
export const searchByTicket = new Map<number, { run: Run; result: Result; endedAt: number }>();

async function jobAndFiles(work: Work, rest: Rest) {
  if (!rest) return { job: jobOf(work.settings), sources: work.sources };
  const { job, made } = await withDecisions(work, rest);
  const earlier = asResult(job, (await modelOf(work)).ids, rest);
  return {
    job: { ...job, previous: ASSIGNMENTS, stability: rest.isAfresh ? 0 : job.stability },
    sources: [...work.sources, ...made, ...earlier],
  };
}

async function posedRun(work: Work, rest: Rest, heard: Heard): Promise<Run> {
  const startedAt = Date.now();
  const { job, sources } = await jobAndFiles(work, rest);
  const posed = await pose(job, await readAll(job, sources, heard), heard.warn);
  const inputs = Object.fromEntries([...heard.hashByName].sort(([a], [b]) => (a < b ? -1 : 1)));
  return { ...posed, warnings: heard.warnings, inputs, startedAt, preparedAt: Date.now() };
}

function bestSoFar(run: Run, labels: Int32Array | undefined, heard: Heard): Result {
  const p = labels ? countOf(labels) : 0;
  const { maxRegions = p, equal } = run.job;
  if (!labels || p > maxRegions || (p < maxRegions && Object.keys(equal).length > 0))
    throw new InfeasibleError('Stopped before any regions met every rule.', { proved: false });
  const outcome = { regionByArea: labels, p, feasible: true, exact: false, history: [], lostTasks: 0 };
  return concludeFrom(outcome, run, heard.warn);
}

function foundOf(
  { model, previous, warnings }: Run,
  searched: Result,
  isStopped: boolean,
  earlier?: Draft,
): Found {
  const result = earlier ? withMovedIds(searched, earlier) : searched;
  const { regionNames = [], scores } = tabulate(model, result, { earlierNames: previous?.regionNames });
  return {
    zones: zonesOf(model, result, earlier),
    regionNames: Object.fromEntries(regionNames.map((name, region) => [result.regionIds[region], name])),
    nextRegionId: result.nextRegionId,
    bound: model.bound,
    ssdRatio: ssdRatioOf(scores),
    cutShare: scores.cutShare,
    isStopped,
    warnings,
  };
}

export function searcher(host: Host): Pick<Requests, 'run' | 'stop'> {
  let control = new AbortController();

  async function run(work: Work, ticket: number, rest: Rest): Promise<Found> {
    const { signal } = (control = new AbortController());
    const heard = new Heard();
    const posed = await posedRun(work, rest, heard);
    const store = new MemoryStore();
    const plan = posed.unchanged ? NO_SEARCH : await beginSearch(store, searchInputOf(posed));
    const scheduler = new WebWorkerScheduler(host.spawn, host.cores);
    let best: Int32Array | undefined;
    let progress = { fraction: 0, label: 'Growing regions' };
    try {
      await runSearch(store, plan, scheduler, {
        signal,
        onProgress({ round, rounds, fraction }) {
          progress = {
            fraction,
            label: round === 0 ? 'Growing regions' : `Improving, round ${round} of ${rounds}`,
          };
          host.onProgress(progress);
        },
        async onRound(next) {
          best = (await readBest(store, next)) ?? best;
          if (best && next.tasks > 0) host.onProgress({ ...progress, best: zonesSoFar(posed.model, best) });
        },
      });
    } catch (error) {
      if (!signal.aborted) throw error;
      return foundOf(posed, bestSoFar(posed, best, heard), true, rest?.draft);
    } finally {
      await scheduler.close();
    }
    const result = await conclude(store, posed, heard.warn);
    searchByTicket.set(ticket, { run: posed, result, endedAt: Date.now() });
    if (searchByTicket.size > MOST_KEPT) searchByTicket.delete([...searchByTicket.keys()][0]);
    return foundOf(posed, result, false, rest?.draft);
  }

  /** A lock makes maxp name every region, by its areas' ids if need be. The user knows them by their numbers. */
  async function runKeepingNames(work: Work, ticket: number, rest: Rest): Promise<Found> {
    const found = await run(work, ticket, rest);
    return rest && !(await modelOf(work)).naming ? { ...found, regionNames: {} } : found;
  }

  return { run: runKeepingNames, stop: async () => control.abort() };
}
