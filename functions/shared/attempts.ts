// An attempt that is killed cannot say what it used. So each notes its start, and is charged until the next begins.
import { type Bucket, jsonBytes } from '../cloud/bucket.js';
import { FUNCTION_SECONDS } from '../cloud/config.js';
import { gigabytes } from '../cloud/cost.js';
import { ATTEMPTS, storeFolder } from '../cloud/layout.js';
import type { RunState, Spent, TaskInput } from '../../statemachine/state.js';

/** A step is known by its input, which is all that the handler of its failure has. */
const keyOf = (input: TaskInput | RunState): string =>
  `${storeFolder(input)}${ATTEMPTS}${input.round}-${'task' in input ? input.task : input.next}.json`;

const secondsFrom = (starts: number[], end: number): number =>
  starts.reduce(
    (sum, start, at) => sum + Math.min(((starts[at + 1] ?? end) - start) / 1000, FUNCTION_SECONDS),
    0,
  );

export interface Failed {
  seconds: number;
  attempts: number;
}

/** Notes an attempt's start, and returns the attempts before it. */
export async function beginAttempt(
  scratch: Bucket,
  input: TaskInput | RunState,
  now = Date.now(),
): Promise<Failed> {
  const key = keyOf(input);
  if (await scratch.swapJson(key, undefined, [now])) return { seconds: 0, attempts: 0 };
  const starts = await scratch.requireJson<number[]>(key);
  await scratch.put(key, jsonBytes([...starts, now]));
  return { seconds: secondsFrom(starts, now), attempts: starts.length };
}

/** All the attempts of what has just failed for good. */
export async function failedAttempts(
  scratch: Bucket,
  input: TaskInput | RunState,
  now = Date.now(),
): Promise<Failed> {
  const starts = (await scratch.getJson<number[]>(keyOf(input)))?.value ?? [];
  return { seconds: secondsFrom(starts, now), attempts: starts.length };
}

const rounded = (value: number): number => Number(value.toFixed(3));

/** What the failed attempts and one of `seconds` more come to, in a function with this much memory. */
export const spentOn = (failed: Failed, seconds: number, memory: number): Spent => ({
  seconds: rounded(failed.seconds + seconds),
  gigabyteSeconds: rounded((failed.seconds + seconds) * gigabytes(memory)),
  ...(failed.attempts > 0 && { retries: failed.attempts }),
});
