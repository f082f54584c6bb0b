import { join } from 'node:path';
import { counted, estimate, InputError, shellWord } from '../../../engine/index.js';
import { jsonBytes } from '../../../functions/cloud/bucket.js';
import { checkEffort, checkInputSize, checkPlan } from '../../../functions/cloud/caps.js';
import { type Config, NO_CENSUS_SECRET } from '../../../functions/cloud/config.js';
import { formatCost, plannedUsage, PRICES_AS_OF } from '../../../functions/cloud/cost.js';
import { JOB_FILE, jobFolder } from '../../../functions/cloud/layout.js';
import { diskFiles } from '../../node/disk.js';
import type { Invocation } from '../job-command.js';
import { checkResultFolder } from '../save-results.js';
import type { Terminal } from '../terminal.js';
import { type Cloud, type StackFlags, withCloud } from './connection.js';
import { downloadRun, throwIfFailed } from './download.js';
import { nameJob, packJob, type Parcel } from './parcel.js';
import { describeStep, follow, type Followed } from './progress.js';

interface SubmitFlags extends StackFlags {
  job?: string;
  name?: string;
  out?: string;
  wait?: boolean;
  rerun?: boolean;
  dryRun?: boolean;
}

interface Estimate {
  tasks?: number;
  estimatedCostUsd?: number;
  estimatedLambdaSeconds?: number;
  warnings: string[];
}

export async function submit(call: Invocation): Promise<void> {
  const { job, command, terminal } = call;
  const flags = call.flags as unknown as SubmitFlags;
  const name = nameJob(job, flags);
  if (flags.out && !flags.wait)
    throw new InputError('usage', '--out needs --wait. Or get the result later with maxp download.');
  const out = command.out ?? join('out', name);
  if (flags.wait) checkResultFolder(job, out, { job: flags.job });

  await withCloud(flags, async (cloud) => {
    checkEffort(job, cloud.config);
    const { warnings, ...figures } = await check(call, cloud.config);
    const parcel = await packJob(job, diskFiles);
    checkInputSize(
      [...parcel.files.values()].reduce((sum, bytes) => sum + bytes.length, 0),
      cloud.config,
    );
    await warnOfReplacing(cloud, name, parcel, terminal);
    if (flags.dryRun) return terminal.result('Nothing was uploaded.', { job: name, ...figures });

    await upload(cloud, name, parcel, terminal);
    // The uploads start executions too. This one skips their wait, and can be followed.
    const execution = await cloud.executions.start(cloud.stateMachine, { job: name, rerun: flags.rerun });
    const followed = await watch(cloud, execution, terminal, flags.wait);
    const { run, earlier } = followed;
    if (earlier)
      terminal.log.note(
        'nothing-changed',
        `Nothing has changed since run ${run}. To run the job again, add --rerun.`,
      );
    if (flags.wait) return downloadRun(cloud, { job: name, run }, out, terminal, warnings);
    if (followed.status) await throwIfFailed(cloud, { job: name, run });
    const quoted = shellWord(name);
    terminal.result(
      `Job ${name}, run ${run}.\nFollow it with: maxp status ${quoted}\nGet it with: maxp download ${quoted} --out DIR`,
      { job: name, run, ...figures },
    );
  });
}

/** Reads the job here as the cloud will, so that a mistake costs no upload. */
async function check({ job, terminal, reading }: Invocation, config: Config): Promise<Estimate> {
  if (job.census && !config.censusKeySecret) throw new InputError(...NO_CENSUS_SECRET);
  if (job.updates && config.inputDays) {
    terminal.log.warn(
      'uploads-expire',
      `Uploads expire after ${config.inputDays} days on this stack, and the job's updates end then.`,
    );
  }
  if (job.census && !reading.censusAccess?.key) {
    terminal.log.warn(
      'no-estimate',
      'CENSUS_API_KEY is not set here, so the data is checked only in the cloud, and there is no estimate.',
    );
    return { warnings: [] };
  }
  const plan = await estimate(job, diskFiles, { ...reading, limits: { areas: config.maxAreas } });
  const estimatedCostUsd = checkPlan(plan, config);
  const estimatedLambdaSeconds = Math.round(plannedUsage(plan, config).seconds);
  terminal.log.note(
    'estimate',
    `${counted(plan.areas, 'area')}, ${counted(plan.totalTasks, 'task')}. ` +
      `Estimated cost: ${formatCost(estimatedCostUsd)}, at ${PRICES_AS_OF}.`,
  );
  return { tasks: plan.totalTasks, estimatedCostUsd, estimatedLambdaSeconds, warnings: plan.warnings };
}

async function warnOfReplacing(
  { input }: Cloud,
  name: string,
  { jobFile }: Parcel,
  terminal: Terminal,
): Promise<void> {
  const key = jobFolder(name) + JOB_FILE;
  const stored = await input.head(key);
  const bytes = stored && (await input.get(key, stored.version));
  if (!bytes || Buffer.compare(bytes, jsonBytes(jobFile)) === 0) return;
  terminal.log.warn(
    'replacing-job',
    `Submitting replaces the job ${name} of ${stored.modified.toISOString().slice(0, 16).replace('T', ' ')} UTC. ` +
      'Its results stay. To keep both jobs, give --name.',
  );
}

async function upload(
  { input, config }: Cloud,
  name: string,
  { files, jobFile }: Parcel,
  terminal: Terminal,
): Promise<void> {
  terminal.log.note('progress', `Uploading to s3://${input.name}/${jobFolder(name)}`);
  // A file that was left as it is would expire before the rest.
  const put = config.inputDays ? 'put' : 'putIfChanged';
  await Promise.all([...files].map(([file, bytes]) => input[put](jobFolder(name) + file, bytes)));
  await input.put(jobFolder(name) + JOB_FILE, jsonBytes(jobFile));
}

/** Follows an execution to its end, or without `wait` until its run has a name. */
function watch(
  { executions }: Cloud,
  execution: string,
  terminal: Terminal,
  wait?: boolean,
): Promise<Followed> {
  let shown: string | undefined;
  return follow(executions, execution, (state) => {
    if (!wait) return true;
    const step = describeStep(state);
    if (step !== shown) terminal.log.note('progress', step);
    shown = step;
    return false;
  });
}
