// Usage: npm run cloud:verify [-- --stack NAME --region NAME --profile NAME --starts N --keep]
// Tries a deployed stack as its users will, and prints what the example took beside what was estimated.
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs, promisify } from 'node:util';
import { type Cloud, withCloud } from '../../../apps/cli/cloud/connection.js';
import { readStatus } from '../../../apps/cli/cloud/job-status.js';
import { follow } from '../../../apps/cli/cloud/progress.js';
import { aligned } from '../../../apps/cli/columns.js';
import { jsonBytes } from '../../../functions/cloud/bucket.js';
import { readClaims } from '../../../functions/cloud/claims.js';
import { DEFAULT_STACK } from '../../../functions/cloud/config.js';
import { type CloudSummary, formatCost, PRICES_AS_OF } from '../../../functions/cloud/cost.js';
import { JOB_FILE, jobFolder } from '../../../functions/cloud/layout.js';

const [JOB, MAP] = ['examples/georgia.json', 'georgia.geojson'];
/** Upload events take about five minutes to start flowing from a new bucket. */
const UPLOAD_MINUTES = 15;
/** A stopped execution can be described as running for a while. */
const STOP_SECONDS = 60;
const FEW_STARTS = 2;

const { values: flags } = parseArgs({
  options: {
    stack: { type: 'string', default: process.env.MAXP_STACK ?? DEFAULT_STACK },
    region: { type: 'string' },
    profile: { type: 'string' },
    starts: { type: 'string', default: '100' },
    keep: { type: 'boolean' },
    maxp: { type: 'string', default: 'dist/maxp.js' },
  },
});
const awsFlags = (['stack', 'region', 'profile'] as const).flatMap((name) =>
  flags[name] ? [`--${name}`, flags[name]] : [],
);
const folder = mkdtempSync(join(tmpdir(), 'maxp-verify-'));

async function maxp<T>(command: string, ...args: string[]): Promise<T> {
  const all = [flags.maxp, command, ...args, ...(command === 'run' ? [] : awsFlags), '--json'];
  const { stdout } = await promisify(execFile)(process.execPath, all).catch(
    ({ stderr }: { stderr: string }) => {
      throw new Error(`maxp ${command} failed: ${stderr.trim()}`);
    },
  );
  return JSON.parse(stdout) as T;
}

/** Throws unless the result that was downloaded for `job` is that of a local run with `options`. */
async function compareWithLocal(job: string, ...options: string[]): Promise<void> {
  await maxp('run', '--job', JOB, ...options, '--no-report', '--out', join(folder, `${job}-local`));
  const [remote, local] = [job, `${job}-local`].map((name) =>
    readFileSync(join(folder, name, 'assignments.csv')),
  );
  if (!remote.equals(local)) throw new Error('assignments.csv is not that of maxp run.');
}

async function trySubmit({ config }: Cloud, job: string): Promise<string> {
  const submit = ['--job', JOB, '--starts', flags.starts, '--name', job];
  type Estimate = { tasks: number; estimatedLambdaSeconds: number; estimatedCostUsd: number };
  const planned = await maxp<Estimate>('submit', ...submit, '--dry-run');
  const began = performance.now();
  const { cloud } = await maxp<{ cloud: CloudSummary }>(
    'submit',
    ...submit,
    '--wait',
    '--out',
    join(folder, job),
  );
  const seconds = Math.round((performance.now() - began) / 1000);
  await compareWithLocal(job, '--starts', flags.starts);
  const table = aligned([
    ['', 'Measured', 'Expected'],
    ['Submit to download', `${seconds} s`, ''],
    ['Search tasks', String(cloud.tasks), String(planned.tasks)],
    ['Time in functions', `${cloud.lambdaSeconds} s`, `${planned.estimatedLambdaSeconds} s`],
    ['Memory of a task', `${cloud.peakMegabytes?.task} MB`, `under ${config.taskMemory} MB`],
    ['Memory of a step', `${cloud.peakMegabytes?.step} MB`, `under ${config.memory} MB`],
    ['Cost', formatCost(cloud.estimatedCostUsd), formatCost(planned.estimatedCostUsd)],
  ]);
  return `the assignments are those of maxp run.\n\n${table}\n\nBoth costs are at ${PRICES_AS_OF}, and are not a bill.\n`;
}

async function tryUpload(cloud: Cloud, job: string): Promise<string> {
  const spec = { ...(JSON.parse(readFileSync(JOB, 'utf8')) as object), starts: FEW_STARTS };
  const began = performance.now();
  await cloud.input.put(jobFolder(job) + MAP, readFileSync(join('examples', MAP)));
  await cloud.input.put(jobFolder(job) + JOB_FILE, jsonBytes(spec));
  for (;;) {
    const { state, message } = await readStatus(cloud, job);
    if (state === 'solved') break;
    if (state !== 'pending' && state !== 'running') throw new Error(`The job is ${state}. ${message}`);
    if (performance.now() - began > UPLOAD_MINUTES * 60_000) {
      throw new Error(
        `The job is still ${state}. If the stack is new, its upload events may not have been flowing yet.`,
      );
    }
    await sleep(2000);
  }
  const seconds = Math.round((performance.now() - began) / 1000);
  await maxp('download', job, '--out', join(folder, job));
  await compareWithLocal(job, '--starts', String(FEW_STARTS));
  return `an upload alone gave the right result, in ${seconds} s.`;
}

async function tryCancel({ executions, results, stateMachine }: Cloud, job: string): Promise<string> {
  await maxp('submit', '--job', JOB, '--name', job);
  await maxp('cancel', job);
  const [{ run, execution }] = await readClaims(results, job);
  for (let waited = 0; waited < STOP_SECONDS && (await executions.isRunning({ execution })); waited++) {
    await sleep(1000);
  }
  const status = (await executions.describe(execution))?.status;
  if (status !== 'ABORTED') throw new Error(`The execution is ${status}, not ABORTED.`);
  const again = await follow(executions, await executions.start(stateMachine, { job }), () => true);
  if (again.run !== run) throw new Error('The job ran again.');
  return 'the run stopped, and did not start again.';
}

await withCloud(flags, async (cloud) => {
  console.log(`Trying the stack ${flags.stack} on ${process.env.AWS_ENDPOINT_URL ?? 'AWS'}`);
  for (const [name, trial] of Object.entries({ submit: trySubmit, upload: tryUpload, cancel: tryCancel })) {
    const job = `verify-${Date.now().toString(36)}-${name}`;
    try {
      console.log(`${name} passed: ${await trial(cloud, job)}`);
      if (!flags.keep) await maxp('delete', job, '--yes');
    } catch (error) {
      console.log(
        `${name} FAILED: ${(error as Error).message}\nSee maxp status ${job}, and maxp logs ${job}.`,
      );
      process.exitCode = 1;
    }
  }
})
  .catch((error: Error) => {
    console.error(`Error: ${error.message}`);
    process.exitCode = 2;
  })
  .finally(() => rmSync(folder, { recursive: true }));
