// The files of a search that has ended, under a job that differs from its own only in what is written.
import type { Sources } from '../../io/index.js';
import type { Job } from '../../job/job.js';
import { InputError } from '../../messages/errors.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import { pick } from '../../solver/graph.js';
import type { SearchOutcome } from '../../solver/solve/types.js';
import { logged } from '../logged.js';
import { openRun, type PrepareOptions } from '../prepare.js';
import { concludeFrom } from '../result.js';
import { type Published, publishResult } from './publish.js';

/** What a result's files say of its search. */
export type SearchRecord = Pick<SearchOutcome, 'exact' | 'history'> & { seconds: number };

export interface Ended extends SearchRecord {
  /** Over the input areas. */
  regionByArea: Int32Array;
  bound: number;
}

/** As a search numbers its regions, which settles ties when an update hands on ids. */
function byFirstArea(regionByArea: Int32Array): { regionByArea: Int32Array; p: number } {
  const numbers = new Map([...new Set(regionByArea)].map((region, number) => [region, number]));
  return { regionByArea: regionByArea.map((region) => numbers.get(region)!), p: numbers.size };
}

/** What `maxp run` writes for this job. */
export async function publishAgain(
  job: Job,
  files: Sources,
  { regionByArea, seconds, ...outcome }: Ended,
  options: PrepareOptions,
): Promise<Published<object>> {
  const opened = await openRun(job, files, options);
  const { startedAt, preparedAt, model } = opened.run;
  const solved = pick(regionByArea, model.areas);
  if (solved.includes(-1) || solved.length < regionByArea.filter((region) => region >= 0).length) {
    throw new InputError(
      'bad-option',
      say`${ref.option('suppress')} changes which islands are left out, so the regions must be made again.`,
    );
  }
  const run = {
    ...opened.run,
    startedAt: startedAt - 1000 * seconds,
    preparedAt: preparedAt - 1000 * seconds,
  };
  const ended = { ...outcome, ...byFirstArea(solved), feasible: true, lostTasks: 0 };
  const result = await logged(job, options, async (log) => concludeFrom(ended, run, log), run);
  return publishResult({ ...opened, run }, result);
}
