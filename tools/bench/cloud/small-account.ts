// Usage: npm run bench:cloud:small
// Deploys to MiniStack with the settings that docs/reference/cloud.md gives for a new account, solves the example and ever larger
// maps, and prints the memory that each took. No emulator limits memory, so a map that is too large ends here too.
import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { CloudWatchLogsClient } from '@aws-sdk/client-cloudwatch-logs';
import { aligned } from '../../../apps/cli/columns.js';
import type { CloudSummary } from '../../../functions/cloud/cost.js';
import { clientEnvironment, clientOptions } from '../../../infra/local/clients.js';
import { deploy } from '../../../infra/local/deploy.js';
import { startEmulator } from '../../../infra/local/emulator.js';
import { readLog } from '../../../infra/local/logs.js';

const [command] = /^npx cdk deploy -c memory=.*/m.exec(readFileSync('docs/reference/cloud.md', 'utf8'))!;
const settings = [...command.matchAll(/-c (\w+)=(\d+)/g)].map(
  ([, name, value]) => [name, Number(value)] as const,
);
const context = Object.fromEntries(settings);

/** Peaks vary from run to run, and Lambda's runtime needs some memory too. */
const USABLE_SHARE = 0.8;

const onMap = (path: string, options: string): string[] => [
  resolve(process.env.MAXP_DATA ?? '../shared/data', 'maps', path),
  ...`${options} --starts 4`.split(' '),
];

// A function's peak covers all its earlier calls, so the smallest map comes first.
const ARGUMENTS_BY_JOB = {
  example: ['examples/georgia.geojson', '--job', 'examples/georgia.json'],
  'us-counties': onMap('us_counties/natregimes.shp', '--id FIPS --min PO90=250000 --attrs HR90'),
  'california-tracts': onMap('ca_svi/ca_svi.geojson.gz', '--id FIPS --min E_TOTPOP=20000 --attrs E_HH'),
  'england-wales-lsoas': onMap(
    'ew_lsoa/ew_lsoa.geojson.gz',
    '--id LSOA11CD --min population=20000 --attrs imd_score',
  ),
  'us-tracts': onMap(
    'us_tracts/us_tracts.geojson.gz',
    '--id GEOID --min population=20000 --attrs fraction_poverty',
  ),
};

process.env.MAXP_EMULATOR = 'ministack';
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';
const emulator = await startEmulator();
await deploy(emulator, { context });

const rows = [['Job', 'Task MB', 'Step MB', 'Fits']];
for (const [job, args] of Object.entries(ARGUMENTS_BY_JOB)) {
  if (!existsSync(args[0])) {
    rows.push([job, '', '', 'skipped: set MAXP_DATA']);
    continue;
  }
  const submit = ['submit', ...args, '--name', job, '--wait', '--json', '--out', join(emulator.folder, job)];
  const options = { env: clientEnvironment(emulator), maxBuffer: 1e8 };
  const { stdout } = await promisify(execFile)(process.execPath, ['dist/maxp.js', ...submit], options);
  const { run, peakMegabytes: { task = 0 } = {} } = (JSON.parse(stdout) as { cloud: CloudSummary }).cloud;
  // The summary is written before publish has ended.
  const { lines } = await readLog(new CloudWatchLogsClient(clientOptions(emulator)));
  const calls = lines.filter((line) => line.run === run && line.message === 'Finished');
  const step = Math.max(...calls.map(({ peakMegabytes = 0 }) => peakMegabytes));
  rows.push([
    job,
    String(task),
    String(step),
    Math.max(task / context.taskMemory, step / context.memory) < USABLE_SHARE ? 'yes' : 'no',
  ]);
}
console.log(
  `${command}\nMeasured on MiniStack with Node ${process.version}; not run on AWS\n${aligned(rows)}`,
);
emulator.stop();
