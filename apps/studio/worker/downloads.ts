import {
  DRAFT_ASSIGNMENTS,
  InputError,
  type Job,
  openRun,
  publishPartition,
  publishResult,
  warningsIn,
} from '../../../engine/index.js';
import type { Edited, Requests, Source, Work } from '../types.js';
import { withDecisions } from './decisions.js';
import { blobOf, filesFor, filesIn, READING } from './files.js';
import { jobOf, jobText } from './job.js';
import { searchByTicket } from './search.js';

/** What `maxp run` writes, if this is a search as it ended. */
async function ofSearch({ settings }: Work, ticket = -1) {
  const search = searchByTicket.get(ticket);
  if (!search || jobText(search.run.job) !== jobText(jobOf(settings))) return undefined;
  // The time that the result stood on the page is no part of its timings.
  const idle = Date.now() - search.endedAt;
  const { startedAt, preparedAt, messages } = search.run;
  const run = {
    ...search.run,
    messages: [...messages],
    startedAt: startedAt + idle,
    preparedAt: preparedAt + idle,
  };
  return publishResult({ ...search, run }, search.result);
}

/** What `maxp publish` writes. */
async function ofDraft(work: Work, edited: Edited) {
  const { job, sources } = await withDecisions(work, edited);
  return publishPartition(job, filesIn([...work.sources, ...sources()]), DRAFT_ASSIGNMENTS, READING);
}

export const outputs: Requests['outputs'] = async (work, edited, ticket) => {
  const { files, messages } = (await ofSearch(work, ticket)) ?? (await ofDraft(work, edited));
  return {
    files: new Map([...files].map(([name, bytes]) => [name, blobOf(bytes)])),
    warnings: warningsIn(messages),
  };
};

/** An update whose problem is unchanged keeps its regions, so this job gives the draft's. */
async function pinned(work: Work, edited: Edited): Promise<{ job: Job; made: Source[] }> {
  const decided = await withDecisions(work, edited);
  const job = { ...decided.job, previous: DRAFT_ASSIGNMENTS };
  const posedWith = async (problemHash?: string) => {
    const made = decided.sources(problemHash);
    return { made, ...(await openRun(job, filesFor(job, [...work.sources, ...made]), READING)).run };
  };
  const { made, unchanged } = await posedWith((await posedWith()).problemHash);
  if (unchanged) return { job, made };
  throw new InputError(
    'broken-rules',
    'These regions break a rule, so no job can give them. Mend them, or solve the rest.',
  );
}

export const jobFiles: Requests['jobFiles'] = async (work, edited) => {
  const { job, made } = edited ? await pinned(work, edited) : { job: jobOf(work.settings), made: [] };
  return new Map([
    ['job.json', blobOf(jobText(job))],
    ...made.map(({ name, blob }) => [name, blob] as const),
  ]);
};
