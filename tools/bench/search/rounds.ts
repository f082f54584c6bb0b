// Usage: npm run bench:rounds -- CASE [EFFORT] [SEED]. Runs one search on one thread, and prints p and the SSD ratio
// against processor time after each round; then the recount of its result, and an estimate for Lambda.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { diskFiles } from '../../../apps/node/disk.js';
import { formatCost } from '../../../functions/cloud/cost.js';
import type { RoundState } from '../../../engine/solver/solve/records.js';
import type { Round } from '../../../engine/solver/solve/types.js';
import { parseJob } from '../../../engine/job/job.js';
import { load } from '../../../engine/pipeline/storage/pack.js';
import { prepare } from '../../../engine/pipeline/prepare.js';
import { improve, readOutcome, select } from '../../../engine/pipeline/search/index.js';
import { keys } from '../../../engine/pipeline/search/records.js';
import { MemoryStore } from '../../../engine/pipeline/storage/store.js';
import { isTask, project } from '../cloud/projection.js';
import { cpuSecondsOf, type Timing } from '../cloud/timings.js';
import { CACHE } from '../options.js';
import { filesIn } from '../problems.js';
import { floor } from '../rules.js';
import { loadShared, readFrontier } from '../shared.js';
import { number, seconds, verdictCells } from '../table.js';
import { verify } from '../verify.js';

const EXTREME_TARGET = { case: 'us_tracts_20k', p: 14_950, ratio: 0.245, wallSeconds: 300, usd: 1 };

const [name, effort = 'extreme', seed = '1'] = process.argv.slice(2);
const { tools, cases } = await loadShared();
const spec = [...cases, ...readFrontier()].find((item) => item.case === name);
if (!spec) throw new Error('Name a case of peers.json or frontier.json, such as us_tracts_20k.');
const folder = join(CACHE, name);
mkdirSync(folder, { recursive: true });
tools.writeCase(spec, folder);
const { table, gal } = filesIn(folder);
const { id, attrs } = spec;
const { column, value } = spec.floor;
const job = parseJob({
  map: table,
  neighbors: gal,
  id,
  attrs,
  min: { [column]: value },
  effort,
  seed: Number(seed),
});

const store = new MemoryStore();
const timings: Timing[] = [];
const time = async (step: string, round: number | undefined, work: () => Promise<unknown>): Promise<void> =>
  void timings.push({ step, round, cpuSeconds: await cpuSecondsOf(work) });
const total = (some: Timing[]): number => some.reduce((sum, { cpuSeconds }) => sum + cpuSeconds, 0);
const longest = (some: Timing[]): number => Math.max(...some.map(({ cpuSeconds }) => cpuSeconds));

let next: Round = { round: 0, tasks: 0, rounds: 0 };
await time('prepare', undefined, async () => {
  const plan = await prepare(store, job, diskFiles);
  console.log(`Planned: ${plan.totalTasks} tasks and ${Math.round(plan.estimatedSeconds)} s.\n`);
  next = plan;
});
console.log(
  '| Round | Tasks | Longest task s | CPU s | p | SSD ratio |\n| --: | --: | --: | --: | --: | --: |',
);
while (next.tasks > 0) {
  const { round, tasks } = next;
  for (let task = 0; task < tasks; task++) {
    await time(round === 0 ? 'initialize' : 'improve', round, () => improve(store, round, task));
  }
  const slowest = longest(timings.slice(-tasks));
  await time('select', round, async () => (next = await select(store, round)));
  const { history } = await (next.tasks > 0
    ? load<RoundState>(store, keys.state(next.round))
    : readOutcome(store));
  const { p, objective } = history[round];
  console.log(
    `| ${[round, tasks, seconds(slowest), seconds(total(timings)), number(p), objective.toFixed(4)].join(' | ')} |`,
  );
}

const truth = {
  table: tools.readCsv(table),
  neighbors: tools.readGal(gal),
  attrs,
  rules: [floor(column, value)],
};
const { regionByArea } = await readOutcome(store);
const regionOf = new Map(truth.table.rows.map(([area], at) => [area, String(regionByArea[at])]));
const { p, ratio, faults } = verify(tools, truth, regionOf);
console.log(`\nRecounted: ${number(p)} regions at ${ratio}, with ${faults.length} faults.`);
if (faults.length > 0) process.exitCode = 1;

const [even, slow] = [1, 2].map((slowdown) => project(timings, slowdown));
const describe = ({ wallSeconds, usd }: typeof even): string =>
  `${Math.round(wallSeconds)} s and ${formatCost(usd)}`;
console.log(
  `Estimated for ${timings.filter(isTask).length} tasks on 100 Lambdas, without publish and not run on AWS: ` +
    `${describe(even)} on a core like this one, ${describe(slow)} on one half as fast.`,
);
if (name === EXTREME_TARGET.case && effort === 'extreme') {
  const { Target, Result } = verdictCells([
    [`p ≥ ${number(EXTREME_TARGET.p)}`, p >= EXTREME_TARGET.p],
    [`ratio ≤ ${EXTREME_TARGET.ratio}`, ratio <= EXTREME_TARGET.ratio],
    [`${EXTREME_TARGET.wallSeconds} s`, even.wallSeconds < EXTREME_TARGET.wallSeconds],
    [formatCost(EXTREME_TARGET.usd), even.usd < EXTREME_TARGET.usd],
  ]);
  console.log(`${Target}: ${Result}`);
}
