// Projects measured processor times onto Lambda. The allowances are assumptions: nothing here was run on AWS.
import { estimateCost, gigabytes } from '../../../functions/cloud/cost.js';
import { resolveSettings } from '../../../infra/settings.js';
import type { Timing } from './timings.js';

export const ALLOWANCES = {
  /** A task's calls to S3. */
  task: 0.15,
  /** The calls to S3 of a step between rounds, and its transitions. */
  step: 0.5,
  /** Moving the map or the outputs to and from S3, in claim, prepare and publish. */
  transfer: 2,
  /** Starting and ending a Distributed Map. */
  map: 3,
  /** The first call of each function. */
  coldStart: 0.6,
};

const { concurrency, memory, taskMemory } = resolveSettings({});

export const isTask = ({ step }: Timing): boolean => step === 'initialize' || step === 'improve';
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** When the last of these tasks ends, if each takes the first free Lambda. */
function makespan(seconds: number[]): number {
  const freeAt = new Array<number>(concurrency).fill(0);
  for (const task of seconds) freeAt[freeAt.indexOf(Math.min(...freeAt))] += task;
  return Math.max(...freeAt);
}

/** `slowdown` is how many times longer Lambda's core takes than this machine's. */
export function project(timings: Timing[], slowdown: number): { wallSeconds: number; usd: number } {
  const secondsOf = (timing: Timing): number => {
    const movesMap = ['claim', 'prepare', 'publish'].includes(timing.step);
    const allowance = isTask(timing) ? ALLOWANCES.task : movesMap ? ALLOWANCES.transfer : ALLOWANCES.step;
    return timing.cpuSeconds * slowdown + allowance;
  };
  const tasks = timings.filter(isTask);
  const rounds = [...new Set(tasks.map(({ round }) => round))];
  const inTasks = sum(tasks.map(secondsOf));
  const inSteps = sum(timings.filter((timing) => !isTask(timing)).map(secondsOf));
  const inMaps = rounds.map((round) => makespan(tasks.filter((task) => task.round === round).map(secondsOf)));
  const coldStarts = new Set(timings.map(({ step }) => step)).size * ALLOWANCES.coldStart;
  return {
    wallSeconds: inSteps + sum(inMaps) + rounds.length * ALLOWANCES.map + coldStarts,
    usd: estimateCost({
      tasks: tasks.length,
      rounds: rounds.length,
      seconds: inTasks + inSteps,
      gigabyteSeconds: inTasks * gigabytes(taskMemory) + inSteps * gigabytes(memory),
    }),
  };
}
