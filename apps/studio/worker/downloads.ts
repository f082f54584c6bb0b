import {
  DRAFT_ASSIGNMENTS,
  InputError,
  type Job,
  openRun,
  type Message,
  publishAgain,
  publishPartition,
  reasonsAfterEdits,
  secrecyOf,
  type Summary,
  warningsIn,
} from '../../../engine/index.js';
import type { Edited, Outputs, Requests, Source, Work } from '../types.js';
import { withDecisions } from './edits/decisions.js';
import { blobOf, filesFor, filesIn, READING } from './files.js';
import { jobOf, jobText } from './job.js';
import { modelOf } from './edits/judge.js';

interface Written {
  files: Map<string, Uint8Array>;
  summary: Summary;
  messages: Message[];
}

const outputsOf = ({ files, summary, messages }: Written, more: Source[] = []): Outputs => ({
  files: new Map([
    ...[...files].map(([name, bytes]) => [name, blobOf(bytes)] as const),
    ...more.map(({ name, blob }) => [name, blob] as const),
  ]),
  names: summary.regionNames ?? {},
  warnings: warningsIn(messages),
});

export const outputsOfSearch: Requests['outputsOfSearch'] = async (work, { regions, bound, search }) => {
  const job = jobOf(work.settings);
  const { exact, history, seconds } = search!;
  const ended = { regionByArea: regions.regionByArea, bound, exact, history, seconds };
  return outputsOf(await publishAgain(job, filesFor(job, work.sources), ended, READING));
};

export const outputsOfDraft: Requests['outputsOfDraft'] = async (work, edited) => {
  const { draft, searched = draft } = edited;
  const [model, { job, sources }] = [await modelOf(work), await withDecisions(work, edited)];
  const made = sources();
  const written = await publishPartition(job, filesIn([...work.sources, ...made]), DRAFT_ASSIGNMENTS, {
    ...READING,
    explain: (previous) => reasonsAfterEdits(model, previous, searched, draft),
  });
  return outputsOf(written, made);
};

/** An update whose problem is unchanged keeps its regions, so this job gives the draft's. */
async function pinned(work: Work, edited: Edited): Promise<{ job: Job; made: Source[] }> {
  const decided = await withDecisions(work, edited);
  if (decided.job.previous !== undefined && secrecyOf(decided.job).isStrict) {
    throw new InputError(
      'incompatible-options',
      'A job for these edits could not allow for the earlier regions when it hides counts. Publish the downloaded results, which do.',
    );
  }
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
