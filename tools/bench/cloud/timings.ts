// Times a sample of a run's tasks in this process, where running them all would take many minutes.
import { diskFiles } from '../../../apps/node/disk.js';
import type { Job } from '../../../engine/job/job.js';
import { save } from '../../../engine/pipeline/storage/pack.js';
import { prepare } from '../../../engine/pipeline/prepare.js';
import { improve, reduce, select } from '../../../engine/pipeline/search/index.js';
import { keys } from '../../../engine/pipeline/search/records.js';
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
 * Times `perRound` evenly spaced tasks of each round of improvement, and gives the others those times in turn.
 * Their tiles stay as they were, which changes little, since budgets count work.
 */
export async function sampleImprovement(
  job: Job,
  perRound: number,
): Promise<{ timings: Timing[]; timed: number }> {
  const store = new MemoryStore();
  const timings: Timing[] = [];
  let timed = 0;
  let next: Round = await prepare(store, job, diskFiles);
  while (next.tasks > 0) {
    const { round, tasks } = next;
    for (let task = 0; task < tasks; task++) await save(store, keys.result(round, task), []);
    if (round === 0) {
      // With no start to choose from, reduce grows each tile itself.
      next = await reduce(store);
      continue;
    }
    const sample: number[] = [];
    for (let at = 0; at < Math.min(perRound, tasks); at++) {
      sample.push(await cpuSecondsOf(() => improve(store, round, Math.floor((at * tasks) / perRound))));
    }
    timed += sample.length;
    for (let task = 0; task < tasks; task++) {
      timings.push({ step: 'improve', round, cpuSeconds: sample[task % sample.length] });
    }
    const cpuSeconds = await cpuSecondsOf(async () => (next = await select(store, round)));
    timings.push({ step: 'select', round, cpuSeconds });
  }
  return { timings, timed };
}
