import { expect, test } from 'vitest';
import { checkPlan, overspent } from '../../functions/cloud/caps.js';
import { causeOf } from '../../functions/cloud/causes.js';
import { beginAttempt, failedAttempts, spentOn } from '../../functions/shared/attempts.js';
import { crashOf, failureOf } from '../../functions/shared/run-state.js';
import { takeTurn } from '../../functions/shared/turns.js';
import { CAPS, memoryBucket } from './memory-s3.js';

const caught = (errorType: string, errorMessage: string) => ({
  Error: errorType,
  Cause: JSON.stringify({ errorType, errorMessage }),
});

test('an attempt is charged until the next begins, and for 900 s at most', async () => {
  const scratch = memoryBucket();
  const task = { job: 'j', run: 'r', round: 1, task: 0 };
  expect(await beginAttempt(scratch, task, 0)).toEqual({ seconds: 0, attempts: 0 });
  expect(await beginAttempt(scratch, { ...task, task: 1 }, 5000)).toEqual({ seconds: 0, attempts: 0 });
  expect(await beginAttempt(scratch, task, 20_000)).toEqual({ seconds: 20, attempts: 1 });
  const failed = await failedAttempts(scratch, task, 3_000_000);
  expect(spentOn(failed, 10, 2048)).toEqual({ seconds: 930, gigabyteSeconds: 1860, retries: 2 });
});

test('maxCostUsd refuses a plan, and a run, until the settings change', () => {
  const plan = { round: 0, rounds: 1, tasks: 100, totalTasks: 100, estimatedSeconds: 30_000, areas: 10 };
  const config = { ...CAPS, memory: 1024, taskMemory: 1024 };
  expect(checkPlan(plan, { ...config, maxCostUsd: 0.5 })).toBe(0.41);
  expect(() => checkPlan(plan, { ...config, maxCostUsd: 0.4 })).toThrow('cost $0.41');
  const usage = { tasks: 100, rounds: 1, seconds: 0, gigabyteSeconds: 30_000 };
  expect(overspent(usage, { ...CAPS, maxCostUsd: 0.5 })).toBeUndefined();
  expect(failureOf(overspent(usage, { ...CAPS, maxCostUsd: 0.4 }))).toMatchObject({
    final: true,
    untilChanged: true,
  });
});

test('of many racers, as many get a turn as there are slots, and an ended run frees one', async () => {
  const scratch = memoryBucket();
  const running = new Set(['a', 'b', 'c', 'd']);
  const ask = (name: string) =>
    takeTurn(scratch, name, { slots: 2, isRunning: async (other) => running.has(other) });
  const names = [...running];
  const turns = await Promise.all(names.map(ask));
  expect(turns.filter(Boolean)).toHaveLength(2);
  expect(await Promise.all(names.map(ask))).toEqual(turns);
  running.delete(names[turns.indexOf(true)]);
  const waiting = names.filter((_, at) => !turns[at]);
  expect((await Promise.all(waiting.map(ask))).sort()).toEqual([false, true]);
});

test.each([
  ['Sandbox.Timedout', 'RequestId: 1 Error: Task timed out after 900.00 seconds', 'timeout'],
  ['Lambda.Unknown', '2026-01-01T00:00:00Z 1 Task timed out after 900.10 seconds', 'timeout'],
  ['Runtime.OutOfMemory', 'Runtime exited with error: signal: killed', 'memory'],
  ['Runtime.ExitError', 'Runtime exited with error: signal: aborted', 'memory'],
  ['RangeError', 'Array buffer allocation failed', 'memory'],
  ['TimeoutError', 'Socket timed out', 'crash'],
])('%s: %s is a case of %s', (type, message, cause) => {
  expect(causeOf(caught(type, message))).toBe(cause);
});

test("a step's crash is not blamed on the few tasks that were lost before it", () => {
  const results = [{ lost: 'timeout' as const }, { seconds: 1 }];
  expect(crashOf({ error: caught('Runtime.OutOfMemory', 'killed'), results })).toMatchObject({
    message: expect.stringContaining('higher memory'),
    final: false,
  });
});
