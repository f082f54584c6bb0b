// Decides whether an execution has anything to run, and if so pins its inputs.
import { cancelledWhileBlocked, MOST_TRIES, takeClaim, withEarlierHash } from './cloud/claims.js';
import type { IsRunning } from './cloud/executions.js';
import { listFolder, pinFiles } from './cloud/folder.js';
import { readLatest } from './cloud/latest.js';
import type { ClaimResult, Failure, Request, Start } from '../statemachine/state.js';
import { buckets, config, logger } from './shared/environment.js';
import { executions } from './shared/executions.js';
import { nameRun, type RunRecord, writeRecord } from './shared/record.js';
import { firstState, givenUp, shorten } from './shared/run-state.js';
import { logged } from './shared/step.js';
import { readTrigger } from './shared/trigger.js';
import { nextWait, takeTurn } from './shared/turns.js';
import { fingerprinter } from './shared/vintage.js';

/** A run that began after this execution already covers its upload, so Step Functions need not be asked. */
const runningSince =
  ({ started }: Start): IsRunning =>
  async (holder) =>
    Date.parse(holder.claimed ?? '') > Date.parse(started) || executions.isRunning(holder);

export async function handler(start: Start): Promise<ClaimResult> {
  const request = await readTrigger(buckets.input, start.input);
  if (!request) return { next: 'skip', reason: 'incomplete', message: "The file is in no job's folder." };
  const [result] = await logged('claim', request, () => claim(request, start));
  return result;
}

async function claim({ job, rerun }: Request, start: Start): Promise<ClaimResult> {
  const claimed = new Date().toISOString();
  const listing = await listFolder(buckets.input, job, config);
  // Without hashes, only a pause tells that optional files, such as a .prj, are not still to come.
  const settledBefore = Date.now() - config.settleSeconds * 1000;
  if ('versions' in listing && !listing.hashes && listing.modified.getTime() > settledBefore) {
    return { next: 'settle', job, rerun };
  }

  const latest = await readLatest(buckets.results, job);
  const snapshot =
    'versions' in listing ? await pinFiles(buckets.input, job, listing, latest?.files) : listing;
  if ('incomplete' in snapshot) {
    return { next: 'skip', job, reason: 'incomplete', message: shorten(snapshot.incomplete) };
  }

  const cancelled =
    snapshot.spec?.census && !rerun && (await cancelledWhileBlocked(buckets.results, job, snapshot.inputs));
  if (cancelled) return { next: 'skip', job, reason: 'refused', run: cancelled };

  const pinned = await fingerprinter()(await withEarlierHash(buckets.results, job, snapshot));
  const { inputs, fingerprint, setup, obstacle } = pinned;
  const named = { job, run: nameRun(start, fingerprint), execution: start.execution, claimed };
  const taken = await takeClaim(
    buckets.results,
    { formatVersion: 1, ...named, inputs, fingerprint, setup, blocked: obstacle && true },
    { isRunning: runningSince(start), rerun },
  );
  if ('reason' in taken) return { next: 'skip', job, ...taken };

  logger.appendKeys({ run: named.run, execution: start.execution });
  const previousRun = pinned.spec?.updates ? latest?.run : undefined;
  const record = { ...pinned, ...named, tries: taken.tries ?? 1, previousRun };
  await writeRecord(record);
  const first = firstState(named);
  const state = { ...first, usage: { ...first.usage, waits: start.retries } };
  const failure = reasonToFail(record);
  if (failure) return { ...state, next: 'fail', failure };
  const turns = { maxRuns: config.maxRuns, isRunning: executions.mayBeRunning };
  if (await takeTurn(buckets.scratch, start.execution, turns)) return state;
  return { ...state, next: 'queue', waitSeconds: nextWait(config.settleSeconds) };
}

function reasonToFail({ refusal, obstacle, tries }: RunRecord): Failure | undefined {
  if (refusal) return { exitCode: 2, code: refusal.code, message: shorten(refusal.message), final: true };
  if (obstacle || tries <= MOST_TRIES) return obstacle;
  // A last try that failed would have given up by itself.
  return givenUp({ exitCode: 1, message: 'The last one was aborted, or cut off after a day.' });
}
