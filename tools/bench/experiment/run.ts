import { SingleBar } from 'cli-progress';
import { Piscina } from 'piscina';
import { loadOutcome, saveOutcome } from './archive.js';
import type { Outcome, Result, Trial } from './trials.js';

const LOG_INTERVAL_MS = 30_000;

/** Runs on worker threads whichever trials `folder` does not hold yet. */
export async function runTrials(trials: Trial[], folder: string, threads: number): Promise<Result[]> {
  const saved = trials.map((trial) => loadOutcome(folder, trial));
  const resumed = saved.filter(Boolean).length;
  if (resumed > 0) console.error(`${resumed} of ${trials.length} trials are already in ${folder}.`);

  const filename = new URL('./thread.js', import.meta.url).href;
  const pool = new Piscina<Trial, Outcome>({ filename, minThreads: threads, maxThreads: threads });
  const bar = new SingleBar({
    format: '{bar} {value} of {total} trials, {duration_formatted}',
    noTTYOutput: true,
    notTTYSchedule: LOG_INTERVAL_MS,
    linewrap: true,
  });
  const run = async (trial: Trial): Promise<Outcome> => {
    const outcome = await pool.run(trial);
    saveOutcome(folder, trial, outcome);
    bar.increment();
    return outcome;
  };
  bar.start(trials.length, resumed);
  try {
    return await Promise.all(
      trials.map(async (trial, at) => ({ ...trial, ...(saved[at] ?? (await run(trial))) })),
    );
  } finally {
    bar.stop();
    await pool.destroy();
  }
}
