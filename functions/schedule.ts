// Looks over every job, and starts those whose inputs have no result yet.
import { cancelledWhileBlocked, type Claim, reasonToSkip, withEarlierHash } from './cloud/claims.js';
import { STATE_MACHINE_VARIABLE } from './cloud/config.js';
import { snapshotFolder } from './cloud/folder.js';
import { readLatest } from './cloud/latest.js';
import { claimKey, isJobName, JOBS } from './cloud/layout.js';
import { buckets, config, logger } from './shared/environment.js';
import { executions } from './shared/executions.js';
import { notify } from './shared/notices.js';
import { logged } from './shared/step.js';
import { fingerprinter } from './shared/vintage.js';

const JOBS_AT_ONCE = 8;
const MOST_FAULTS_SHOWN = 50;

export async function handler(): Promise<{ started: string[]; unchecked: string[] }> {
  const [result] = await logged('schedule', {}, checkJobs);
  return result;
}

async function checkJobs() {
  const waiting = (await buckets.input.list(JOBS)).folders.filter(isJobName);
  const fingerprintOf = fingerprinter();
  const started: string[] = [];
  const faultByJob = new Map<string, string>();
  const checkInTurn = async () => {
    for (let job = waiting.shift(); job !== undefined; job = waiting.shift()) {
      try {
        if (!(await isDue(job, fingerprintOf))) continue;
        await executions.start(process.env[STATE_MACHINE_VARIABLE]!, { job });
        started.push(job);
      } catch (error) {
        logger.error('Could not check a job', { job, error });
        faultByJob.set(job, (error as Error).message.slice(0, 1000));
      }
    }
  };
  await Promise.all(Array.from({ length: JOBS_AT_ONCE }, checkInTurn));

  if (faultByJob.size > 0) {
    const faults = [...faultByJob].slice(0, MOST_FAULTS_SHOWN).map(([job, fault]) => `${job}: ${fault}`);
    await notify('some jobs could not be checked for new data', [
      `Jobs that could not be checked: ${faultByJob.size}. Their results stay, and the next check tries again.`,
      ...faults,
    ]);
  }
  return { started: started.sort(), unchecked: [...faultByJob.keys()].sort() };
}

async function isDue(job: string, fingerprintOf: ReturnType<typeof fingerprinter>): Promise<boolean> {
  const latest = await readLatest(buckets.results, job);
  const snapshot = await snapshotFolder(buckets.input, job, config, latest?.files);
  if ('incomplete' in snapshot) {
    // Someone relies on such a job to stay current, and must be told that it cannot.
    if (snapshot.spec?.updates && latest) throw new Error(snapshot.incomplete);
    return false;
  }
  // Only a job that is marked for updates follows new vintages.
  if (!snapshot.spec?.updates && latest?.inputs === snapshot.inputs) return false;
  if (snapshot.spec?.census && (await cancelledWhileBlocked(buckets.results, job, snapshot.inputs)))
    return false;
  const { fingerprint, setup, obstacle } = await fingerprintOf(
    await withEarlierHash(buckets.results, job, snapshot),
  );
  if (obstacle && !obstacle.final) throw new Error(obstacle.message);
  const key = claimKey(job, fingerprint);
  const held = await buckets.results.getJson<Claim>(key);
  return !held || !(await reasonToSkip(buckets.results, held.value, executions.isRunning, setup));
}
