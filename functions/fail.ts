// Leaves error.json in the folder of a run that has no result.
import { overspent } from './cloud/caps.js';
import { textOf } from './cloud/causes.js';
import { type Claim, type ErrorFile, MOST_TRIES, takeClaim } from './cloud/claims.js';
import { readLatest } from './cloud/latest.js';
import { errorKey, recordKey } from './cloud/layout.js';
import type { Call, Caught, Failure, RunState, Start, Usage } from '../statemachine/state.js';
import { failedAttempts, spentOn } from './shared/attempts.js';
import { buckets, config } from './shared/environment.js';
import { notify, resultsUrl } from './shared/notices.js';
import { logEnd, nameRun, type RunRecord } from './shared/record.js';
import { addUsage, crashOf, failureOf, firstState, givenUp, withoutResults } from './shared/run-state.js';
import { logged } from './shared/step.js';
import { readTrigger } from './shared/trigger.js';

/** The fingerprint under which a job's failures to claim are filed. */
const UNREAD = 'unread';

export async function handler(call: Call<RunState> | Start): Promise<Partial<RunState>> {
  const state = 'execution' in call ? await claimForFailure(call) : call.input;
  const { job, run } = state;
  const [failure] = await logged('fail', { job, run }, () => recordFailure(state));
  return { job, run, failure };
}

/** The step that claims has crashed. A claim of its own lets `maxp status` find the error. */
async function claimForFailure(start: Start): Promise<RunState> {
  const { error } = start.input as { error: Caught };
  const request = await readTrigger(buckets.input, start.input);
  if (!request) throw new Error(textOf(error));
  const claim: Claim = {
    formatVersion: 1,
    job: request.job,
    run: nameRun(start, UNREAD),
    fingerprint: UNREAD,
    execution: start.execution,
    claimed: new Date().toISOString(),
    blocked: true,
  };
  await takeClaim(buckets.results, claim, { rerun: true, isRunning: () => Promise.resolve(false) });
  return { ...firstState(claim), error };
}

async function usageOf(state: RunState): Promise<Usage> {
  const { usage } = withoutResults(state);
  if (!state.error) return usage;
  return addUsage(
    usage,
    spentOn(await failedAttempts(buckets.scratch, state, state.error), 0, config.memory),
  );
}

/** A temporary failure becomes final once the run has used up its money, or the job its tries. */
function judge(failure: Failure, usage: Usage, tries: number): Failure {
  if (failure.final) return failure;
  const refusal = failureOf(overspent(usage, config));
  if (refusal)
    return { ...refusal, exitCode: failure.exitCode, message: `${refusal.message}\n${failure.message}` };
  return tries >= MOST_TRIES ? givenUp(failure) : failure;
}

async function recordFailure(state: RunState): Promise<Failure> {
  const { job, run } = state;
  const record = (await buckets.scratch.getJson<RunRecord>(recordKey(state)))?.value;
  const usage = await usageOf(state);
  const failure = judge(state.failure ?? crashOf(state.error!), usage, record?.tries ?? 1);
  const latest = await readLatest(buckets.results, job);
  // Only the notice of a published result can have failed.
  if (latest?.run === run) return failure;
  const file: ErrorFile = { formatVersion: 1, job, run, ...failure };
  // A cancellation that came first stays.
  await buckets.results.swapJson(errorKey(state), undefined, file);

  // The message may quote the data, so it stays in the bucket.
  const { exitCode, final, untilChanged } = failure;
  const cause = state.error && textOf(state.error);
  logEnd('Failed', record?.claimed ?? new Date().toISOString(), usage, { exitCode, final, cause });
  if (record?.spec?.updates || untilChanged) {
    const subject = `${job} ${record?.spec?.updates ? 'could not be updated' : 'was given up'}`;
    await notify(subject, [
      `${subject}. The reason is in ${resultsUrl(errorKey(state))}`,
      ...(untilChanged
        ? ['It is not tried again until its files or the settings change, or you submit it with --rerun.']
        : []),
      ...(latest ? [`The last good result stays: ${resultsUrl(latest.folder)}`] : []),
    ]);
  }
  return failure;
}
