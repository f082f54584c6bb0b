// A claim says which execution runs one fingerprint of a job. Conditional writes let only one hold it.
import type { Failure, RunName, Skip } from '../../statemachine/state.js';
import type { Bucket } from './bucket.js';
import type { Holder, IsRunning } from './executions.js';
import { hashOf, type Snapshot } from './folder.js';
import { type Latest, readLatest } from './latest.js';
import { claimFolder, claimKey, errorKey, runFolder, SUMMARY_FILE } from './layout.js';

/** How many runs the same inputs get, when each crashes or is stopped. */
export const MOST_TRIES = 3;

export interface HeldRun extends Holder {
  run: string;
}

export interface Claim extends RunName, HeldRun {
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
  displaced?: HeldRun[];
}

/** The content of error.json. */
export interface ErrorFile extends RunName, Failure {
  formatVersion: 1;
}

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

/**
 * Releases 1 and 2 filed a refused folder under a hash of the refusal's words. Their error.json has those words, so
 * this gives a refused snapshot the hash of such a claim, if it has one.
 */
export async function withEarlierHash(results: Bucket, job: string, snapshot: Snapshot): Promise<Snapshot> {
  if (!snapshot.refusal) return snapshot;
  for (const claim of await readClaims(results, job)) {
    const inputs = hashOf(snapshot.refusal.jobFileEtag, (await readError(results, claim))?.message);
    if (inputs === claim.inputs) return { ...snapshot, inputs };
  }
  return snapshot;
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

export async function stillRunning(claim: Claim, isRunning: IsRunning): Promise<HeldRun[]> {
  const { run, execution, claimed, displaced = [] } = claim;
  const holders = [{ run, execution, claimed }, ...displaced];
  const running = await Promise.all(holders.map(isRunning));
  return holders.filter((_, at) => running[at]);
}

/** What stands after a claim's run, or undefined while it goes on. Step Functions is asked only if no file tells. */
export async function readEnding(
  results: Bucket,
  claim: Claim,
  isRunning: IsRunning,
): Promise<{ latest?: Latest; failure?: ErrorFile } | undefined> {
  const read = async () => ({
    latest: await readLatest(results, claim.job),
    failure: await readError(results, claim),
  });
  const ending = await read();
  if (ending.failure || ending.latest?.run === claim.run) return ending;
  // It may have ended since the first reading.
  return (await isRunning(claim)) ? undefined : read();
}

/** Why a claimed fingerprint needs no new run under `setup`, or undefined if it does. */
export async function reasonToSkip(
  results: Bucket,
  held: Claim,
  isRunning: IsRunning,
  setup?: string,
): Promise<Skip | undefined> {
  const { run, execution } = held;
  const ending = await readEnding(results, held, isRunning);
  if (!ending) return { reason: 'running', run, execution };
  const { latest, failure } = ending;
  if (latest?.fingerprint === held.fingerprint) return { reason: 'solved', run: latest.run };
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
