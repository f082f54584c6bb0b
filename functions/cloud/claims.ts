// A claim says which execution runs one fingerprint of a job. Conditional writes let only one hold it.
import type { Failure, RunName, Skip } from '../../statemachine/state.js';
import type { Bucket } from './bucket.js';
import { readLatest } from './latest.js';
import { claimFolder, claimKey, errorKey, runFolder, SUMMARY_FILE } from './layout.js';

/** How many runs the same inputs get, when each crashes or is stopped. */
export const MOST_TRIES = 3;

export interface Holder {
  run: string;
  execution: string;
}

export interface Claim extends RunName, Holder {
  formatVersion: 1;
  /** Absent if the job's folder could not be read. */
  inputs?: string;
  fingerprint: string;
  claimed: string;
  /** A hash of the settings and the Census key's version. With others, a run that failed may succeed. */
  setup?: string;
  /** Counts this run and the failed ones just before it. Absent means 1. */
  tries?: number;
  /** The run failed before its true fingerprint was known, so it says nothing against a result of its inputs. */
  blocked?: boolean;
  /** The runs that were still going when a rerun took the claim from them. */
  displaced?: Holder[];
}

/** The content of error.json. */
export interface ErrorFile extends RunName, Failure {
  formatVersion: 1;
}

export type IsRunning = (execution: string) => Promise<boolean>;

export const readError = async (results: Bucket, name: RunName): Promise<ErrorFile | undefined> =>
  (await results.getJson<ErrorFile>(errorKey(name)))?.value;

/** A job's claims, newest first. */
export async function readClaims(results: Bucket, job: string): Promise<Claim[]> {
  const { files } = await results.list(claimFolder(job));
  const claims = await Promise.all(files.map((file) => results.getJson<Claim>(claimFolder(job) + file)));
  return claims
    .flatMap((claim) => (claim ? [claim.value] : []))
    .sort((a, b) => (a.claimed < b.claimed ? 1 : -1));
}

/** The newest run of these inputs, if it was cancelled before it had the fingerprint that would keep it stopped. */
export async function cancelledWhileBlocked(
  results: Bucket,
  job: string,
  inputs: string,
): Promise<string | undefined> {
  const newest = (await readClaims(results, job)).find((claim) => claim.inputs === inputs);
  return newest?.blocked && (await readError(results, newest))?.cancelled ? newest.run : undefined;
}

export async function stillRunning(claim: Claim, isRunning: IsRunning): Promise<Holder[]> {
  const holders = [{ run: claim.run, execution: claim.execution }, ...(claim.displaced ?? [])];
  const running = await Promise.all(holders.map(({ execution }) => isRunning(execution)));
  return holders.filter((_, at) => running[at]);
}

/** Why a claimed fingerprint needs no new run under `setup`, or undefined if it does. */
export async function reasonToSkip(
  results: Bucket,
  held: Claim,
  isRunning: IsRunning,
  setup?: string,
): Promise<Skip | undefined> {
  const { job, run, execution } = held;
  // Asked first, since an execution that has ended has written all that it will.
  if (await isRunning(execution)) return { reason: 'running', run, execution };
  const latest = await readLatest(results, job);
  if (latest?.fingerprint === held.fingerprint) return { reason: 'solved', run: latest.run };
  const failure = await readError(results, held);
  const stands = failure?.final && !(failure.untilChanged && held.setup !== setup);
  return stands ? { reason: 'refused', run } : undefined;
}

async function triesAfter(results: Bucket, held: Claim, setup?: string): Promise<number> {
  const startsAfresh = held.setup !== setup || (await results.head(runFolder(held) + SUMMARY_FILE));
  return startsAfresh ? 1 : (held.tries ?? 1) + 1;
}

/** Takes the claim and returns it as stored, or says why not. Taking one's own claim again succeeds. */
export async function takeClaim(
  results: Bucket,
  wanted: Claim,
  { isRunning, rerun }: { isRunning: IsRunning; rerun?: boolean },
): Promise<Claim | Skip> {
  const key = claimKey(wanted.job, wanted.fingerprint);
  for (;;) {
    const { value: held, etag } = (await results.getJson<Claim>(key)) ?? {};
    if (held?.execution === wanted.execution) return held;
    const claim = { ...wanted, tries: 1 };
    if (held && rerun) claim.displaced = await stillRunning(held, isRunning);
    else if (held) {
      const skip = await reasonToSkip(results, held, isRunning, wanted.setup);
      if (skip) return skip;
      claim.tries = await triesAfter(results, held, wanted.setup);
      claim.displaced = held.displaced;
    }
    if (await results.swapJson(key, etag, claim)) return claim;
  }
}
