import type { Job } from '../../../engine/job/job.js';
import { InputError } from '../../../engine/messages/errors.js';
import { collecting } from '../../../engine/messages/warnings.js';
import { save } from '../../../engine/pipeline/storage/pack.js';
import { publishPartition } from '../../../engine/pipeline/publish/given.js';
import { publishResult } from '../../../engine/pipeline/publish/publish.js';
import { pose, SHAPES_KEY } from '../../../engine/pipeline/run.js';
import { MemoryStore } from '../../../engine/pipeline/storage/store.js';
import type { Edited, Requests, Source, Work } from '../types.js';
import { ASSIGNMENTS, asResult, withDecisions } from './decisions.js';
import { blobOf, filesIn } from './files.js';
import { Heard } from './heard.js';
import { jobOf, jobText } from './job.js';
import { modelOf } from './judge.js';
import { readAll, readJoined } from './reading.js';
import { searchByTicket } from './search.js';

/** What `maxp run` writes, if this is a search as it ended. */
async function ofSearch({ settings, sources }: Work, ticket = -1) {
  const search = searchByTicket.get(ticket);
  if (!search || jobText(search.run.job) !== jobText(jobOf(settings))) return undefined;
  // The time that the result stood on the page is no part of its timings.
  const idle = Date.now() - search.endedAt;
  const { startedAt, preparedAt, warnings } = search.run;
  const run = {
    ...search.run,
    warnings: [...warnings],
    startedAt: startedAt + idle,
    preparedAt: preparedAt + idle,
  };
  const { dataset } = await readJoined(run.job, sources);
  const shapes = dataset.shapes ?? dataset.points;
  const store = new MemoryStore();
  if (shapes) await save(store, SHAPES_KEY, shapes);
  return publishResult(store, run, search.result, collecting(run.warnings));
}

/** What `maxp publish` writes. */
async function ofDraft(work: Work, edited: Edited) {
  const { job, made } = await withDecisions(work, edited);
  const result = asResult(job, (await modelOf(work)).ids, edited);
  return publishPartition(job, filesIn([...work.sources, ...made, ...result]), ASSIGNMENTS);
}

export const outputs: Requests['outputs'] = async (work, edited, ticket) => {
  const { files, summary } = (await ofSearch(work, ticket)) ?? (await ofDraft(work, edited));
  return {
    files: new Map([...files].map(([name, bytes]) => [name, blobOf(bytes)])),
    warnings: summary.warnings,
  };
};

/** An update whose problem is unchanged keeps its regions, so this job gives the draft's. */
async function pinned(work: Work, edited: Edited): Promise<{ job: Job; made: Source[] }> {
  const decided = await withDecisions(work, edited);
  const job = { ...decided.job, previous: ASSIGNMENTS };
  const { ids } = await modelOf(work);
  const posedWith = async (problemHash?: string) => {
    const made = [...decided.made, ...asResult(job, ids, edited, problemHash)];
    return {
      made,
      ...(await pose(job, await readAll(job, [...work.sources, ...made], new Heard()), () => {})),
    };
  };
  const { made, unchanged } = await posedWith((await posedWith()).problemHash);
  if (unchanged) return { job, made };
  throw new InputError('These regions break a rule, so no job can give them. Mend them, or solve the rest.');
}

export const jobFiles: Requests['jobFiles'] = async (work, edited) => {
  const { job, made } = edited ? await pinned(work, edited) : { job: jobOf(work.settings), made: [] };
  return new Map([
    ['job.json', blobOf(jobText(job))],
    ...made.map(({ name, blob }) => [name, blob] as const),
  ]);
};
