import { InputError } from '../messages/errors.js';
import type { InputFiles } from '../io/files.js';
import { hashingFiles } from './storage/hash.js';
import { readInput, type ReadOptions } from './read/input.js';
import type { Job } from '../job/job.js';
import { save } from './storage/pack.js';
import { coordsHint } from '../model/read/places.js';
import { count } from '../messages/phrases.js';
import {
  CENSUS_KEY,
  type Input,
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
import { collecting, type Warn } from '../messages/warnings.js';

export interface PrepareOptions extends Partial<Omit<ReadOptions, 'mostAreas'>> {
  limits?: { areas?: number; estimatedSeconds?: number };
}

/** With no tasks, the previous result stands and the next step is publish. */
export type Prepared = SearchPlan & { areas: number; bound: number; warnings: string[] };

type Poser = (job: Job, input: Input, warn: Warn, files: InputFiles) => Promise<Posed>;

/** Reads the input, and notes its hashes and warnings. `poser` makes the problem of it. */
export async function readRun(job: Job, files: InputFiles, options: PrepareOptions, poser: Poser = pose) {
  const startedAt = Date.now();
  const warnings: string[] = [];
  const warn = collecting(warnings, options.warn);
  const hashByName = new Map<string, string>();
  const hashing = hashingFiles(files, hashByName, options.hasher);
  const input = await readInput(job, hashing, {
    ...options,
    warn,
    mostAreas: options.limits?.areas,
  });
  const shapes = input.dataset.shapes ?? input.dataset.points;
  if (job.format.length > 0 && !shapes) {
    throw new InputError(
      `--format ${job.format[0]} needs polygons, and ${job.map} has none. Give ${coordsHint(input.dataset)}, or leave the option out.`,
    );
  }
  const posed = await poser(job, input, warn, hashing).catch((error) => {
    throw blameVintage(error, input.census);
  });
  const inputs = Object.fromEntries([...hashByName].sort(([a], [b]) => (a < b ? -1 : 1)));
  const run: Run = {
    ...posed,
    warnings,
    inputs,
    census: input.census?.record,
    startedAt,
    preparedAt: Date.now(),
  };
  return { run, shapes, censusTable: input.census?.table };
}

const preparedOf = ({ model, warnings }: Run, plan: SearchPlan): Prepared => ({
  ...plan,
  areas: model.ids.length,
  bound: model.bound,
  warnings,
});

function checkEffort({ estimatedSeconds }: SearchPlan, most = Infinity): void {
  if (estimatedSeconds <= most) return;
  throw new InputError(
    `The search would take about ${count(Math.ceil(estimatedSeconds))} seconds of processor time, and the limit ` +
      `here is ${count(most)}. Lower --effort, --starts or --draws.`,
  );
}

/** What prepare would return, with nothing stored. */
export async function estimate(job: Job, files: InputFiles, options: PrepareOptions = {}): Promise<Prepared> {
  const { run } = await readRun(job, files, options);
  return preparedOf(run, run.unchanged ? NO_SEARCH : planSearch(searchInputOf(run)));
}

/** The first step: reads and checks the input, and stores all that the later steps need. */
export async function prepare(
  store: Store,
  job: Job,
  files: InputFiles,
  options: PrepareOptions = {},
): Promise<Prepared> {
  const { run, shapes, censusTable } = await readRun(job, files, options);
  const onPlan = (plan: SearchPlan) => checkEffort(plan, options.limits?.estimatedSeconds);
  const plan = run.unchanged ? NO_SEARCH : await beginSearch(store, searchInputOf(run), onPlan);
  await Promise.all([
    save(store, RUN_KEY, { ...run, preparedAt: Date.now() }),
    shapes && save(store, SHAPES_KEY, shapes),
    censusTable && store.put(CENSUS_KEY, censusTable),
  ]);
  return preparedOf(run, plan);
}
