// A run: the pipeline's own steps, with their tasks on further workers.
import {
  DRAFT_ASSIGNMENTS,
  Log,
  namesOfRun,
  plainName,
  type Solved,
  solveJob,
  storeNames,
  tabulate,
  warningsIn,
} from '../../../engine/index.js';
import { filesFor, READING } from './files.js';
import type { WebWorker } from '../scheduler/connection.js';
import { WebWorkerScheduler } from '../scheduler/scheduler.js';
import type { Draft, Found, Progress, Requests, Work } from '../types.js';
import { withDecisions } from './decisions.js';
import { jobOf } from './job.js';
import { ssdRatioOf } from './judge.js';
import { withMovedIds } from './moved-ids.js';
import { regionsOf, regionsSoFar } from './regions.js';

export interface Host {
  spawn(): WebWorker;
  cores: number;
  onProgress(progress: Progress): void;
}

type Rest = Parameters<Requests['run']>[2];

const MOST_KEPT = 5;

/** The latest complete searches, whose outputs are made when they are asked for. */
export const searchByTicket = new Map<number, Solved & { endedAt: number }>();

async function jobAndFiles(work: Work, rest: Rest) {
  if (!rest) return { job: jobOf(work.settings), sources: work.sources };
  const { job, sources } = await withDecisions(work, rest);
  return {
    job: { ...job, previous: DRAFT_ASSIGNMENTS, stability: rest.isAfresh ? 0 : job.stability },
    sources: [...work.sources, ...sources()],
  };
}

function foundOf({ run, result: searched, isStopped }: Solved, earlier?: Draft): Found {
  const { model } = run;
  const messages = [...run.messages];
  const result = earlier ? withMovedIds(searched, earlier) : searched;
  const { scores } = tabulate(model, result);
  const names = storeNames(namesOfRun(run, result, new Log((message) => messages.push(message))));
  const isOfSearch = ([id, name]: [string, string]) => name !== plainName(id) && name !== earlier?.names[id];
  return {
    regions: regionsOf(model, result, earlier),
    ...names,
    regionNames: Object.fromEntries(Object.entries(names.regionNames).filter(isOfSearch)),
    nextRegionId: result.nextRegionId,
    bound: result.bound,
    ssdRatio: ssdRatioOf(scores),
    cutShare: scores.cutShare,
    isStopped,
    warnings: warningsIn(messages).map(({ text }) => text),
  };
}

export function searcher(host: Host): Pick<Requests, 'run' | 'stop'> {
  let control = new AbortController();

  async function run(work: Work, ticket: number, rest: Rest): Promise<Found> {
    const { signal } = (control = new AbortController());
    const { job, sources } = await jobAndFiles(work, rest);
    let progress = { fraction: 0, label: 'Growing regions' };
    const solved = await solveJob(
      job,
      filesFor(job, sources),
      new WebWorkerScheduler(host.spawn, host.cores),
      {
        ...READING,
        signal,
        onProgress({ round, rounds, fraction }) {
          progress = {
            fraction,
            label: round === 0 ? 'Growing regions' : `Improving, round ${round} of ${rounds}`,
          };
          host.onProgress(progress);
        },
        onBest: (best, model) => host.onProgress({ ...progress, best: regionsSoFar(model, best) }),
      },
    );
    if (!solved.isStopped) searchByTicket.set(ticket, { ...solved, endedAt: Date.now() });
    if (searchByTicket.size > MOST_KEPT) searchByTicket.delete([...searchByTicket.keys()][0]);
    return foundOf(solved, rest?.draft);
  }

  return { run, stop: async () => control.abort() };
}
