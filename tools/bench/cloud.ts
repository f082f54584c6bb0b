// Usage: npm run bench:cloud
// Runs US tracts through the stack on MiniStack, compares the result with `maxp run`, and estimates what the
// same job would take on AWS.
import { execFile } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { CloudWatchLogsClient } from '@aws-sdk/client-cloudwatch-logs';
import { aligned } from '../../apps/cli/columns.js';
import { formatCost, PRICES_AS_OF } from '../../functions/cloud/cost.js';
import { clientEnvironment, clientOptions } from '../../infra/local/clients.js';
import { deploy } from '../../infra/local/deploy.js';
import { startEmulator } from '../../infra/local/emulator.js';
import { readLog } from '../../infra/local/logs.js';
import { parseJob } from '../../engine/job/job.js';
import { STEPS } from '../../statemachine/state.js';
import { ALLOWANCES, isTask, project } from './cloud/projection.js';
import { sampleSearch, type Timing } from './cloud/timings.js';

const SAMPLED_TASKS_PER_ROUND = 2;
const MOST_MEGABYTES = 3008;

const job = {
  map: resolve(process.env.MAXP_DATA ?? '../shared/data', 'maps/us_tracts/us_tracts.geojson.gz'),
  id: 'GEOID',
  islands: 'separate',
  min: { population: 20_000 },
  attrs: [
    'median_income',
    'fraction_high_school_edu',
    'fraction_poverty',
    'fraction_no_health_ins',
    'fraction_vacant_housing',
  ],
};

async function runBothWays() {
  process.env.MAXP_EMULATOR = 'ministack';
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';
  const emulator = await startEmulator();
  // One task for each core, so that tasks do not slow each other.
  await deploy(emulator, {
    context: { concurrency: availableParallelism(), schedule: 'off' },
  });
  const path = (...names: string[]) => join(emulator.folder, ...names);
  writeFileSync(path('tracts.json'), JSON.stringify(job));
  const maxp = async (...args: string[]) => {
    const command = ['dist/maxp.js', ...args, '--job', path('tracts.json'), '--json'];
    return promisify(execFile)(process.execPath, command, {
      env: clientEnvironment(emulator),
      maxBuffer: 1e8,
    });
  };
  const planned = JSON.parse((await maxp('submit', '--dry-run')).stdout) as { estimatedCostUsd: number };
  const submitted = await maxp('submit', '--wait', '--out', path('cloud'));
  await maxp('run', '--no-report', '--out', path('local'));

  const { p, cloud } = JSON.parse(submitted.stdout) as { p: number; cloud: { run: string; tasks: number } };
  const { lines } = await readLog(new CloudWatchLogsClient(clientOptions(emulator)));
  const timings = lines.filter(({ message, run }) => message === 'Finished' && run === cloud.run) as Timing[];
  const logged = timings.filter(isTask).length;
  if (logged !== cloud.tasks) throw new Error(`The log has ${logged} of the run's ${cloud.tasks} tasks`);
  const same = readFileSync(path('cloud', 'assignments.csv')).equals(
    readFileSync(path('local', 'assignments.csv')),
  );
  emulator.stop();
  return { p, same, timings, forecast: formatCost(planned.estimatedCostUsd) };
}

const totalCpu = (timings: Timing[]): string =>
  timings.reduce((sum, { cpuSeconds }) => sum + cpuSeconds, 0).toFixed(1);
const longest = (timings: Timing[]): string =>
  Math.max(...timings.map(({ cpuSeconds }) => cpuSeconds)).toFixed(2);
const peak = (timings: Timing[]): number =>
  Math.max(...timings.map(({ peakMegabytes = 0 }) => peakMegabytes));

function printFunctions(timings: Timing[]): void {
  const rows = STEPS.flatMap((name) => {
    const calls = timings.filter(({ step }) => step === name);
    return calls.length > 0
      ? [[name, String(calls.length), totalCpu(calls), longest(calls), String(peak(calls))]]
      : [];
  });
  console.log(
    `\nMeasured at normal effort\n${aligned([['Function', 'Calls', 'CPU s', 'Longest s', 'Peak MB'], ...rows])}`,
  );
}

function printEstimates(timingsByEffort: Record<string, Timing[]>): void {
  const rows = Object.entries(timingsByEffort).map(([effort, timings]) => {
    const tasks = timings.filter(isTask);
    const estimates = [1, 2].map((slowdown) => project(timings, slowdown));
    const figures = estimates.map(
      ({ wallSeconds, usd }) => `${Math.round(wallSeconds)} s, ${formatCost(usd)}`,
    );
    return [effort, String(tasks.length), totalCpu(tasks), longest(tasks), ...figures];
  });
  const header = [
    'Effort',
    'Tasks',
    'Task CPU s',
    'Longest s',
    'On a core like this one',
    'On one half as fast',
  ];
  console.log(
    `\nEstimated for 100 Lambdas at once, at ${PRICES_AS_OF}; not run on AWS\n${aligned([header, ...rows])}`,
  );
  const allowances = Object.entries(ALLOWANCES).map(([name, seconds]) => `${name} ${seconds} s`);
  console.log(`Assumed on top of processor time: ${allowances.join(', ')}.`);
}

if (existsSync(job.map)) {
  console.log(
    `US tracts on MiniStack: ${availableParallelism()} × ${cpus()[0].model}, Node ${process.version}`,
  );
  const { p, same, timings, forecast } = await runBothWays();
  console.log(
    `${p} regions. assignments.csv is ${same ? 'byte for byte the same as' : 'NOT the same as'} that of maxp run.`,
  );
  printFunctions(timings);

  const sampled = await sampleSearch(parseJob({ ...job, effort: 'thorough' }), SAMPLED_TASKS_PER_ROUND);
  const common = timings.filter(({ step }) => ['claim', 'prepare', 'publish'].includes(step));
  printEstimates({ normal: timings, thorough: [...common, ...sampled.timings] });
  console.log(`Before the normal run, maxp submit estimated ${forecast}.`);
  console.log(
    `thorough is a sample: ${sampled.timed} of its ${sampled.timings.filter(isTask).length} tasks were ` +
      'timed, in this process. Its other steps are taken from the normal run.',
  );
  if (!same || peak(timings) >= MOST_MEGABYTES) process.exitCode = 1;
} else {
  console.log(`Skipped: there is no ${job.map}. Set MAXP_DATA to the folder of the benchmark's maps.`);
}
