import { jsonBytes } from '../../../functions/cloud/bucket.js';
import { type ErrorFile, readClaims, readError, stillRunning } from '../../../functions/cloud/claims.js';
import { errorKey } from '../../../functions/cloud/layout.js';
import { Terminal } from '../terminal.js';
import { type Cloud, type StackFlags, withCloud } from './connection.js';
import { describeState, readStatus, requireJob } from './job-status.js';
import { follow } from './progress.js';

export interface CancelFlags extends StackFlags {
  json?: boolean;
}

/** A final error, so that no upload, submit or scheduled check takes over the run's claim. */
function markCancelled({ results }: Cloud, job: string, run: string): Promise<void> {
  const message = 'It was cancelled. To run it again, submit it with --rerun.';
  const file: ErrorFile = { formatVersion: 1, job, run, exitCode: 1, message, final: true, cancelled: true };
  return results.put(errorKey(file), jsonBytes(file));
}

/** Stops the job's runs, those of earlier files too. Returns their names. */
export async function stopRuns(cloud: Cloud, job: string): Promise<string[]> {
  const claims = await readClaims(cloud.results, job);
  const running = (
    await Promise.all(claims.map((claim) => stillRunning(claim, cloud.executions.isRunning)))
  ).flat();
  for (const { run, execution } of running) {
    // Marked first, or a check could find the run stopped and start it again.
    await markCancelled(cloud, job, run);
    await cloud.executions.stop(execution);
  }
  return running.map(({ run }) => run);
}

async function cancelRuns(cloud: Cloud, job: string): Promise<string[]> {
  const { state, run } = await readStatus(cloud, job);
  const claim = (await readClaims(cloud.results, job)).find((held) => held.run === run);
  // An upload's own execution, or the schedule, would claim these files. Only a claim on them can prevent that.
  if (state === 'pending' || (claim && !claim.inputs)) {
    await follow(cloud.executions, await cloud.executions.start(cloud.stateMachine, { job }), () => true);
  }
  const stopped = await stopRuns(cloud, job);
  const isBetweenTries =
    run &&
    (state === 'stopped' || (state === 'failed' && !(await readError(cloud.results, { job, run }))?.final));
  if (!isBetweenTries) return stopped;
  await markCancelled(cloud, job, run);
  return [...new Set([...stopped, run])];
}

export function cancel(job: string, flags: CancelFlags): Promise<void> {
  return withCloud(flags, async (cloud) => {
    await requireJob(cloud, job);
    const cancelled = await cancelRuns(cloud, job);
    const text =
      cancelled.length > 0
        ? `Cancelled run ${cancelled.join(', ')}. The job stays stopped until its data changes, or you submit it with --rerun.`
        : `There is nothing to cancel. ${describeState(await readStatus(cloud, job))}`;
    new Terminal(flags).result(text, { job, cancelled });
  });
}
