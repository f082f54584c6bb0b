// Usage: npm run bench:tuning -- TOPIC [SEEDS] [JOB]. Switches off each part of the search in turn,
// gives its work to the others, and prints the mean result and its standard error. It runs on one thread.
import { diskFiles } from '../../../apps/node/disk.js';
import { parseJob } from '../../../engine/job/job.js';
import { prepare } from '../../../engine/pipeline/prepare.js';
import { beginSearch, improve, readOutcome, select } from '../../../engine/pipeline/search/index.js';
import { keys } from '../../../engine/pipeline/search/records.js';
import { load } from '../../../engine/pipeline/storage/pack.js';
import { MemoryStore } from '../../../engine/pipeline/storage/store.js';
import { capacityOf } from '../../../engine/solver/bound.js';
import { DEFAULT_TUNING, type Tuning } from '../../../engine/solver/search/tuning.js';
import type { RoundState, Whole } from '../../../engine/solver/solve/records.js';
import type { Effort, Round, Score } from '../../../engine/solver/solve/types.js';
import { loadShared } from '../shared.js';
import { markdown, type Row } from '../table.js';
import { jobsOf } from './jobs.js';

const always = (share: number) => ({ loneFloor: share, otherRules: share });

const VARIANTS = {
  raising: {
    'listing of cuts': { listedAreas: 0 },
    'split-and-repair': { splitShare: always(0) },
    gathering: { splitShare: always(1) },
  },
  'raising-longer': { patches: { raisingPatchShare: always(0) } },
  repairing: {
    'listing of cuts': { listedAreas: 0 },
    'first mergers': { mergeBroken: false },
    'mergers and splits': { repairPatience: Infinity },
    recuts: { repairRecutShare: 0 },
    patches: { repairRecutShare: 1 },
  },
  lowering: {
    'listing of cuts': { listedAreas: 0 },
    recuts: { recutWork: 0 },
    relocation: { relocateShare: 0 },
    'soft limits': { softLimits: false },
    patches: { lowerByPatches: false },
    tabu: { tabuShare: 0 },
  },
} satisfies Record<string, Record<string, Partial<Tuning>>>;

const [topic, seeds = '5', only = ''] = process.argv.slice(2) as [keyof typeof VARIANTS, string?, string?];
if (!Object.hasOwn(VARIANTS, topic)) throw new Error(`Name one of ${Object.keys(VARIANTS).join(', ')}.`);

const effort: Effort = topic === 'raising-longer' ? 'thorough' : 'normal';

/** Undefined if no partition was found. Unless the topic is the objective, it stops where p is settled. */
async function search({ problem, plan }: Whole, seed: number, tuning: Tuning): Promise<Score | undefined> {
  const store = new MemoryStore();
  const settings = { ...plan.settings, effort, seed, tuning };
  let next: Round = await beginSearch(store, { problem, capacity: capacityOf(problem), settings });
  const { rounds } = (await load<Whole>(store, keys.whole)).plan;
  while (next.tasks > 0) {
    const { nextPlanned, best, orders } = await load<RoundState>(store, keys.state(next.round));
    const isSettled =
      orders[0].budget.lower > 0 && rounds.slice(nextPlanned).every(({ raise }) => raise === 0);
    if (topic !== 'lowering' && isSettled) return best;
    for (let task = 0; task < next.tasks; task++) await improve(store, next.round, task);
    next = await select(store, next.round);
  }
  const { feasible, p, history } = await readOutcome(store);
  const objective = Math.min(...history.filter((round) => round.p === p).map((round) => round.objective));
  return feasible ? { p, objective } : undefined;
}

function meanOf(values: number[], digits: number): string {
  const mean = values.reduce((a, b) => a + b) / values.length;
  const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1);
  const error = values.length > 1 ? ` ± ${Math.sqrt(variance / values.length).toFixed(digits)}` : '';
  return `${mean.toFixed(digits)}${error}`;
}

async function cellOf(whole: Whole, changes: Partial<Tuning>): Promise<string> {
  const values: number[] = [];
  for (let seed = 1; seed <= Number(seeds); seed++) {
    const score = await search(whole, seed, { ...DEFAULT_TUNING, ...changes });
    if (score) values.push(topic === 'lowering' ? score.objective : score.p);
  }
  if (values.length === 0) return 'unsolved';
  const solved = values.length < Number(seeds) ? ` (${values.length} solved)` : '';
  return meanOf(values, topic === 'lowering' ? 3 : 1) + solved;
}

const rows: Row[] = [];
for (const [name, optionsOf] of Object.entries(jobsOf(await loadShared())[topic])) {
  if (!name.includes(only)) continue;
  const store = new MemoryStore();
  await prepare(store, parseJob(optionsOf()), diskFiles);
  const whole = await load<Whole>(store, keys.whole);
  const row: Row = { Job: name, 'Whole search': await cellOf(whole, {}) };
  for (const [part, changes] of Object.entries(VARIANTS[topic]))
    row[`No ${part}`] = await cellOf(whole, changes);
  console.error(Object.values(row).join(' | '));
  rows.push(row);
}
console.log(markdown(rows));
