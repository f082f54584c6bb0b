// A run: the pipeline's own steps, with their tasks on further workers.
import {
  DRAFT_ASSIGNMENTS,
  type Job,
  Log,
  namesOfRun,
  plainName,
  type Solved,
  solveJob,
  storeNames,
  tabulate,
  UserError,
  VERSION,
  warningsIn,
} from '../../../engine/index.js';
import { filesFor, READING } from './files.js';
import type { WebWorker } from '../scheduler/connection.js';
import { WebWorkerScheduler } from '../scheduler/scheduler.js';
import type { Draft, Found, Progress, Requests, Source, Work } from '../types.js';
import { type Hold, withDecisions } from './edits/decisions.js';
import { jobOf } from './job.js';
import { modelOf, ssdRatioOf } from './edits/judge.js';
import { type Tie, tiesOf, withTiedIds } from './edits/ties.js';
import { unkeptOf } from './edits/unkept.js';
import { regionsOf, regionsSoFar } from './regions.js';

export interface Host {
  spawn(): WebWorker;
  cores: number;
  onProgress(progress: Progress): void;
}

type Rest = NonNullable<Parameters<Requests['run']>[1]>;

/** The firmest first. Only where the rules leave no other way is a named region given up, and then two that gained areas joined. */
function holdsOf(all: Tie[], { moved }: Draft): Hold[] {
  const ties = all.filter(({ hasGained }) => hasGained);
  // The halves of two regions that trade areas can cut each other off. One area beside the moved ones may not.
  const slight = ties.map((tie) => ({
    ...tie,
    areas: tie.areas.slice(0, 1 + tie.areas.filter((area) => moved.includes(area)).length),
  }));
  return [
    ...(all.length > ties.length ? [{ ties: all }] : []),
    { ties },
    ...(ties.length > 1 ? [{ ties: slight }, { ties, mayJoin: true }] : []),
  ];
}

function foundOf({ run, result, isStopped }: Solved, earlier?: Draft): Found {
  const { model } = run;
  const messages = [...run.messages];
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
    unkept: earlier && unkeptOf(model.ids, earlier, result, names.regionNames),
  };
}

export function searcher(host: Host): Pick<Requests, 'run' | 'stop'> {
  let control = new AbortController();

  function solve(job: Job, sources: Source[]): Promise<Solved> {
    let progress = { fraction: 0, label: 'Growing regions' };
    return solveJob(job, filesFor(job, sources), new WebWorkerScheduler(host.spawn, host.cores), {
      ...READING,
      signal: control.signal,
      onProgress({ round, rounds, fraction }) {
        progress = {
          fraction,
          label: round === 0 ? 'Growing regions' : `Improving, round ${round} of ${rounds}`,
        };
        host.onProgress(progress);
      },
      onBest: (best, model) => host.onProgress({ ...progress, best: regionsSoFar(model, best) }),
    });
  }

  async function solveRest(work: Work, rest: Rest, [hold, ...looser]: Hold[]): Promise<Found> {
    try {
      const { job, sources } = await withDecisions(work, rest, hold);
      const update = { ...job, previous: DRAFT_ASSIGNMENTS, stability: rest.isAfresh ? 0 : job.stability };
      const solved = await solve(update, [...work.sources, ...sources()]);
      return foundOf({ ...solved, result: withTiedIds(solved.result, hold.ties) }, rest.draft);
    } catch (error) {
      if (looser.length === 0 || control.signal.aborted || !(error instanceof UserError)) throw error;
      return solveRest(work, rest, looser);
    }
  }

  async function run(work: Work, rest?: Rest): Promise<Found> {
    control = new AbortController();
    if (rest) return solveRest(work, rest, holdsOf(tiesOf(await modelOf(work), rest.draft), rest.draft));
    const solved = await solve(jobOf(work.settings), work.sources);
    const { exact, history } = solved.result.outcome;
    const search = { version: VERSION, exact, history, seconds: (Date.now() - solved.run.preparedAt) / 1000 };
    return { ...foundOf(solved), search: solved.isStopped ? undefined : search };
  }

  return { run, stop: async () => control.abort() };
}
