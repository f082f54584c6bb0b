// Where things lie in the three buckets.
import type { RunName } from '../../statemachine/state.js';

// The input bucket.
export const JOBS = 'jobs/';
export const JOB_FILE = 'job.json';
export const jobFolder = (job: string): string => `${JOBS}${job}/`;

// The results bucket.
export const RESULTS = 'results/';
export const CLAIMS = 'claims/';
export const LATEST_FILE = 'latest.json';
export const SUMMARY_FILE = 'summary.json';
/** What an update reads of the result before it. */
export const PREVIOUS_FILES = ['assignments.csv', 'regions.csv', SUMMARY_FILE];
export const ERROR_FILE = 'error.json';
export const runFolder = ({ job, run }: RunName): string => `${RESULTS}${job}/${run}/`;
export const latestKey = (job: string): string => `${RESULTS}${job}/${LATEST_FILE}`;
export const errorKey = (name: RunName): string => runFolder(name) + ERROR_FILE;
export const claimFolder = (job: string): string => `${CLAIMS}${job}/`;
export const claimKey = (job: string, fingerprint: string): string =>
  `${claimFolder(job)}${fingerprint}.json`;

// The scratch bucket.
export const RECORDS = 'records/';
export const STORES = 'stores/';
export const TURNS = 'turns/';
/** In a run's store. */
export const ATTEMPTS = 'attempts/';
export const recordKey = ({ job, run }: RunName): string => `${RECORDS}${job}/${run}.json`;
export const storeFolder = ({ job, run }: RunName): string => `${STORES}${job}/${run}/`;

/** Everything of a job lies under its name in these. */
export const TOPS_BY_BUCKET = { input: [JOBS], results: [RESULTS, CLAIMS], scratch: [RECORDS, STORES] };

const LONGEST_NAME_BYTES = 200;

export const isJobName = (name: string): boolean =>
  /^(?!\.\.?$)[^/\\\p{Cc}]+$/u.test(name) && Buffer.byteLength(name) <= LONGEST_NAME_BYTES;

/** The job whose folder holds `key`, if any. */
export function jobOfKey(key: string): string | undefined {
  const [top, name, ...rest] = key.split('/');
  return `${top}/` === JOBS && rest.length > 0 && isJobName(name) ? name : undefined;
}
