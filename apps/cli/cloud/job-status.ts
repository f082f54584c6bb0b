// Works out where a job stands, from its folder, its claims and its latest result.
import { InputError, nearestName, sample } from '../../../engine/index.js';
import { isDenied } from '../../../functions/cloud/bucket.js';
import {
  type Claim,
  MOST_TRIES,
  readClaims,
  readEnding,
  withEarlierHash,
} from '../../../functions/cloud/claims.js';
import { snapshotFolder } from '../../../functions/cloud/folder.js';
import { type Latest, readLatest } from '../../../functions/cloud/latest.js';
import { JOBS, RESULTS } from '../../../functions/cloud/layout.js';
import type { Cloud } from './connection.js';
import { describeStep, readState } from './progress.js';

interface Standing {
  state: 'incomplete' | 'pending' | 'running' | 'solved' | 'failed' | 'stopped' | 'cancelled';
  run?: string;
  message?: string;
}

export interface JobStatus extends Standing {
  job: string;
  latest?: Pick<Latest, 'run' | 'p' | 'censusYear'>;
}

const DAY_MS = 24 * 60 * 60 * 1000;

const undefinedIfDenied = (error: unknown): undefined => {
  if (!isDenied(error)) throw error;
};

/** The jobs that the user may see: readers cannot list the inputs, and some people only a prefix. */
export async function listJobs({ input, results, jobPrefixes }: Cloud): Promise<string[]> {
  const list = (prefix: string) => [input.list(JOBS, prefix), results.list(RESULTS, prefix)];
  const listings = await Promise.allSettled(['', ...jobPrefixes].flatMap(list));
  const errors = listings.flatMap((listing) =>
    listing.status === 'rejected' ? [listing.reason as Error] : [],
  );
  const fault = errors.length === listings.length ? errors[0] : errors.find((error) => !isDenied(error));
  if (fault) throw fault;
  const names = listings.flatMap((listing) => (listing.status === 'fulfilled' ? listing.value.folders : []));
  return [...new Set(names)].sort();
}

export async function requireJob(cloud: Cloud, job: string): Promise<void> {
  const jobs = await listJobs(cloud);
  if (jobs.includes(job)) return;
  const nearest = nearestName(job, jobs);
  const known = jobs.length > 0 ? `The jobs are ${sample(jobs)}.` : 'Send one with maxp submit.';
  throw new InputError(
    'no-such-job',
    `There is no job "${job}". ${nearest ? `Did you mean "${nearest}"?` : known}`,
  );
}

async function standingOfClaim({ results, executions }: Cloud, claim: Claim): Promise<Standing> {
  const { run, execution, tries = 1 } = claim;
  const ending = await readEnding(results, claim, executions.isRunning);
  if (!ending)
    return { state: 'running', run, message: `${describeStep(await readState(executions, execution))}.` };
  const { latest, failure } = ending;
  if (latest?.run === run) return { state: 'solved', run };
  if (failure) return { state: failure.cancelled ? 'cancelled' : 'failed', run, message: failure.message };
  // It was a rerun, and its inputs already had a result.
  if (latest?.fingerprint === claim.fingerprint) return { state: 'solved', run: latest.run };
  const message =
    tries < MOST_TRIES
      ? 'The next upload, submit or scheduled check runs it again.'
      : `That was the last of ${MOST_TRIES} tries. To run it again, submit it with --rerun.`;
  return { state: 'stopped', run, message };
}

async function standingOf(cloud: Cloud, job: string, latest?: Latest): Promise<Standing> {
  const { input, config } = cloud;
  // Someone who may not read the inputs is told of the newest run.
  const snapshot = await snapshotFolder(input, job, config, latest?.files).catch(undefinedIfDenied);
  if (snapshot && 'incomplete' in snapshot) {
    const hasExpired =
      latest && config.inputDays && Date.now() - Date.parse(latest.claimed) > (config.inputDays - 1) * DAY_MS;
    if (hasExpired && !snapshot.spec)
      return { state: 'solved', run: latest.run, message: 'Its inputs have expired.' };
    return { state: 'incomplete', message: snapshot.incomplete };
  }
  const claims = await readClaims(cloud.results, job);
  const current = snapshot && (await withEarlierHash(cloud.results, job, snapshot));
  const claim = claims.find(({ inputs }) => !current || !inputs || inputs === current.inputs);
  if (!claim) return { state: 'pending', message: 'The current files have not been run yet.' };
  const standing = await standingOfClaim(cloud, claim);
  // The stored refusal may quote a size or a cap that has changed since.
  if (current?.refusal && standing.state === 'failed')
    return { ...standing, message: current.refusal.message };
  if (!claim.blocked || standing.state !== 'failed' || !latest) return standing;
  if (latest.inputs !== (snapshot ?? claim).inputs) return standing;
  return {
    state: 'solved',
    run: latest.run,
    message: `A later check, ${claim.run}, failed: ${standing.message}`,
  };
}

export async function readStatus(cloud: Cloud, job: string): Promise<JobStatus> {
  const standing = await standingOf(cloud, job, await readLatest(cloud.results, job));
  const latest = await readLatest(cloud.results, job);
  return {
    job,
    ...standing,
    latest: latest && { run: latest.run, p: latest.p, censusYear: latest.censusYear },
  };
}

export const describeState = ({ state, message }: JobStatus): string =>
  `The job ${state === 'failed' ? 'has' : 'is'} ${state}${message ? `: ${message}` : '.'}`;
