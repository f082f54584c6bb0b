import { InputError } from '../messages/errors.js';
import { type Input, readInput, type ReadOptions } from './read/input.js';
import type { Job } from '../job/job.js';
import { keep, save } from './storage/pack.js';
import { coordsHint } from '../model/geography/places.js';
import { count } from '../messages/phrases.js';
import {
  CENSUS_KEY,
  NO_SEARCH,
  pose,
  type Posed,
  type Run,
  RUN_KEY,
  searchInputOf,
  SHAPES_KEY,
} from './run.js';
import { beginSearch, planSearch } from './search/index.js';
import type { SearchPlan } from '../solver/solve/types.js';
import type { Store } from './storage/store.js';
import { blameVintage } from './updates/vintage.js';
import { type Log, warningTexts } from '../messages/log.js';
import * as ref from '../messages/ref.js';
import { type Listening, logged } from './logged.js';
import type { Points, Shapes } from '../geometry/shapes.js';
import { say } from '../messages/text.js';
import { warnOfIdleAccepts } from './accepted.js';
import { hashedSources } from './read/cache.js';
import type { Sources } from '../io/sources.js';

export interface PrepareOptions extends Listening, Omit<ReadOptions, 'log' | 'mostAreas' | 'hashByFile'> {
  limits?: { areas?: number; estimatedSeconds?: number };
}

/** With no tasks, the previous result stands and the next step is publish. */
export type Prepared = SearchPlan & { areas: number; bound: number; warnings: string[] };

type Poser = (job: Job, input: Input, log: Log, files: Sources) => Promise<Posed>;

/** A run before its search, and what only publish will need of the input. */
export interface Opened {
  run: Run;
  shapes?: Shapes | Points;
  censusTable?: Uint8Array;
}

/** Reads the input, and notes its hashes and messages. `poser` makes the problem of it. */
export const openRun = (
  job: Job,
  sources: Sources,
  options: PrepareOptions,
  poser: Poser = pose,
): Promise<Opened> =>
  logged(job, options, async (log, messages) => {
    const startedAt = Date.now();
    const hashByFile = new Map<string, string>();
    const reading = { ...options, log, hashByFile, mostAreas: options.limits?.areas };
    const input = await readInput(job, sources, reading);
    const shapes = input.dataset.shapes ?? input.dataset.points;
    if (job.format.length > 0 && !shapes) {
      throw new InputError(
        'needs-geometry',
        say`${ref.option('format', job.format[0])} needs polygons, and ${ref.file(job.map)} has none. Give
          ${coordsHint(input.dataset)}, or leave the option out.`,
      );
    }
    const posed = await poser(job, input, log, hashedSources({ ...reading, sources })).catch((error) => {
      throw blameVintage(error, input.census);
    });
    warnOfIdleAccepts(job, messages, log);
    const inputs = Object.fromEntries([...hashByFile].sort(([a], [b]) => (a < b ? -1 : 1)));
    const run: Run = {
      ...posed,
      messages,
      inputs,
      census: input.census?.record,
      startedAt,
      preparedAt: Date.now(),
    };
    return { run, shapes, censusTable: input.census?.table };
  });

const preparedOf = ({ model, messages }: Run, plan: SearchPlan): Prepared => ({
  ...plan,
  areas: model.ids.length,
  bound: model.bound,
  warnings: warningTexts(messages),
});

function checkEffort({ estimatedSeconds }: SearchPlan, most = Infinity): void {
  if (estimatedSeconds <= most) return;
  throw new InputError(
    'over-limit',
    say`The search would take about ${count(Math.ceil(estimatedSeconds))} seconds of processor time, and the
      limit here is ${count(most)}. Lower ${ref.option('effort')}, ${ref.option('starts')} or
      ${ref.option('draws')}.`,
  );
}

/** What prepare would return, with nothing stored. */
export async function estimate(job: Job, files: Sources, options: PrepareOptions = {}): Promise<Prepared> {
  const { run } = await openRun(job, files, options);
  return preparedOf(run, run.unchanged ? NO_SEARCH : planSearch(searchInputOf(run)));
}

/** The first step: reads and checks the input, and stores all that the later steps need. */
export async function prepare(
  store: Store,
  job: Job,
  files: Sources,
  options: PrepareOptions = {},
): Promise<Prepared> {
  const { run, shapes, censusTable } = await openRun(job, files, options);
  const onPlan = (plan: SearchPlan) => checkEffort(plan, options.limits?.estimatedSeconds);
  const plan = run.unchanged ? NO_SEARCH : await beginSearch(store, searchInputOf(run), onPlan);
  await Promise.all([
    save(store, RUN_KEY, { ...run, preparedAt: Date.now() }),
    shapes && keep(store, SHAPES_KEY, shapes),
    censusTable && store.put(CENSUS_KEY, censusTable),
  ]);
  return preparedOf(run, plan);
}
