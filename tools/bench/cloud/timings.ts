// Times a sample of a run's tasks in this process, where running them all would take many minutes.
import { diskFiles } from '../../../apps/node/disk.js';
import type { Job } from '../../../engine/job/job.js';
import { save } from '../../../engine/pipeline/storage/pack.js';
import { prepare } from '../../../engine/pipeline/prepare.js';
import { improve, select } from '../../../engine/pipeline/search/index.js';
import { keys } from '../../../engine/pipeline/search/records.js';
import type { TaskResult } from '../../../engine/solver/solve/records.js';
import type { Round } from '../../../engine/solver/solve/types.js';
import { MemoryStore } from '../../../engine/pipeline/storage/store.js';

export interface Timing {
  step: string;
  round?: number;
  cpuSeconds: number;
  peakMegabytes?: number;
}

export async function cpuSecondsOf(work: () => Promise<unknown>): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

/**
 * Times all of round 0, whose few tasks that tighten the bound are unlike the rest. Of each later round it times `perRound`
 * evenly spaced tasks, and gives the others those times in turn. Their tiles stay as they were, which changes little,
 * since budgets count work.
 */
export async function sampleSearch(
  job: Job,
  perRound: number,
): Promise<{ timings: Timing[]; timed: number }> {
  const store = new MemoryStore();
  const timings: Timing[] = [];
  let timed = 0;
  let next: Round = await prepare(store, job, diskFiles);
  while (next.tasks > 0) {
    const { round, tasks } = next;
    const [step, closing] = round === 0 ? ['initialize', 'reduce'] : ['improve', 'select'];
    const nothing: TaskResult = { attempts: [], priced: [] };
    for (let task = 0; task < tasks; task++) await save(store, keys.result(round, task), nothing);
    const size = round === 0 ? tasks : Math.min(perRound, tasks);
    const sample: number[] = [];
    for (let at = 0; at < size; at++) {
      sample.push(await cpuSecondsOf(() => improve(store, round, Math.floor((at * tasks) / size))));
    }
    timed += size;
    for (let task = 0; task < tasks; task++) timings.push({ step, round, cpuSeconds: sample[task % size] });
    const cpuSeconds = await cpuSecondsOf(async () => (next = await select(store, round)));
    timings.push({ step: closing, round, cpuSeconds });
  }
  return { timings, timed };
}
