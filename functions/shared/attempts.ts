// An attempt that is killed cannot say what it used. So each notes its start, and is charged until the next begins.
import { type Bucket, jsonBytes } from '../cloud/bucket.js';
import { causeOf } from '../cloud/causes.js';
import { FUNCTION_SECONDS } from '../cloud/config.js';
import { gigabytes } from '../cloud/cost.js';
import { ATTEMPTS, storeFolder } from '../cloud/layout.js';
import {
  type Call,
  type Caught,
  MOST_THROTTLED_RETRIES,
  type RunState,
  type Spent,
  type TaskInput,
} from '../../statemachine/state.js';

interface Attempts {
  starts: number[];
  /** The retries that Lambda turned away, and which so never started. */
  waits: number;
}

/** A step is known by its input, which is all that the handler of its failure has. */
const keyOf = (input: TaskInput | RunState): string =>
  `${storeFolder(input)}${ATTEMPTS}${input.round}-${'task' in input ? input.task : input.next}.json`;

export interface Failed {
  seconds: number;
  attempts: number;
  waits: number;
}

const failedBy = (end: number, { starts, waits }: Attempts): Failed => ({
  seconds: starts.reduce(
    (sum, start, at) => sum + Math.min(((starts[at + 1] ?? end) - start) / 1000, FUNCTION_SECONDS),
    0,
  ),
  attempts: starts.length,
  waits,
});

/** Notes an attempt's start, and returns the attempts before it. */
export async function beginAttempt(
  scratch: Bucket,
  { input, retries }: Call<TaskInput | RunState>,
  now = Date.now(),
): Promise<Failed> {
  const key = keyOf(input);
  const isFirst = await scratch.swapJson(key, undefined, { starts: [now], waits: retries });
  const starts = isFirst ? [] : (await scratch.requireJson<Attempts>(key)).starts;
  const waits = Math.max(0, retries - starts.length);
  if (!isFirst) await scratch.put(key, jsonBytes({ starts: [...starts, now], waits }));
  return failedBy(now, { starts, waits });
}

/** All the attempts of what has just failed for good, with `error`. */
export async function failedAttempts(
  scratch: Bucket,
  input: TaskInput | RunState,
  error: Caught,
  now = Date.now(),
): Promise<Failed> {
  const { starts = [], waits = 0 } = (await scratch.getJson<Attempts>(keyOf(input)))?.value ?? {};
  return failedBy(now, { starts, waits: causeOf(error) === 'throttling' ? MOST_THROTTLED_RETRIES : waits });
}

const rounded = (value: number): number => Number(value.toFixed(3));

/** What the failed attempts and one of `seconds` more come to, in a function with this much memory. */
export const spentOn = (failed: Failed, seconds: number, memory: number): Spent => ({
  seconds: rounded(failed.seconds + seconds),
  gigabyteSeconds: rounded((failed.seconds + seconds) * gigabytes(memory)),
  ...(failed.attempts > 0 && { retries: failed.attempts }),
  ...(failed.waits > 0 && { waits: failed.waits }),
});
