import { expect, onTestFinished, test, vi } from 'vitest';
import { checkPlan, OverCap, overspent } from '../../functions/cloud/caps.js';
import { causeOf } from '../../functions/cloud/causes.js';
import { plannedUsage } from '../../functions/cloud/cost.js';
import { beginAttempt, failedAttempts, spentOn } from '../../functions/shared/attempts.js';
import { failureOf, firstState, lossOf, withoutResults } from '../../functions/shared/run-state.js';
import { takeTurn } from '../../functions/shared/turns.js';
import { CAPS, memoryBucket } from './memory-s3.js';

const caught = (errorType: string, errorMessage: string) => ({
  Error: errorType,
  Cause: JSON.stringify({ errorType, errorMessage }),
});

const TASK = { job: 'j', run: 'r', round: 1, task: 0 };
const CRASH = caught('Error', 'crash');

test('an attempt is charged until the next begins, and for 900 s at most', async () => {
  const scratch = memoryBucket();
  const begin = (input: typeof TASK, retries: number, now: number) =>
    beginAttempt(scratch, { input, retries }, now);
  expect(await begin(TASK, 0, 0)).toEqual({ seconds: 0, attempts: 0, waits: 0 });
  expect(await begin({ ...TASK, task: 1 }, 0, 5000)).toEqual({ seconds: 0, attempts: 0, waits: 0 });
  expect(await begin(TASK, 1, 20_000)).toEqual({ seconds: 20, attempts: 1, waits: 0 });
  const failed = await failedAttempts(scratch, TASK, CRASH, 3_000_000);
  expect(spentOn(failed, 10, 2048)).toEqual({ seconds: 930, gigabyteSeconds: 1860, retries: 2 });
});

test('retries that Lambda turned away count as transitions, towards maxCostUsd', async () => {
  const scratch = memoryBucket();
  expect(await beginAttempt(scratch, { input: TASK, retries: 30 })).toMatchObject({ attempts: 0, waits: 30 });
  expect(await beginAttempt(scratch, { input: TASK, retries: 51 })).toMatchObject({ attempts: 1, waits: 50 });
  expect(await failedAttempts(scratch, TASK, CRASH)).toMatchObject({ attempts: 2, waits: 50 });

  const throttled = caught('Lambda.TooManyRequestsException', 'Rate Exceeded.');
  const spent = spentOn(await failedAttempts(scratch, { ...TASK, task: 1 }, throttled), 0, 1024);
  const { usage } = withoutResults({ ...firstState(TASK), results: Array(1000).fill(spent) });
  // 120,000 transitions are $3, and the tasks' own requests $0.09.
  expect(overspent(usage, { ...CAPS, maxCostUsd: 3 })?.message).toContain('$3.10');
  expect(overspent({ ...usage, waits: 0 }, { ...CAPS, maxCostUsd: 3 })).toBeUndefined();
});

const PLAN = {
  round: 0,
  rounds: 1,
  tasks: 100,
  totalTasks: 100,
  estimatedSeconds: 17_366,
  longestTaskSeconds: 173.66,
  areas: 10,
};

test('under a full core, work takes longer in proportion and costs the same; over it, no less time and more', () => {
  const [small, full, large] = [512, 1769, 3538].map((memory) =>
    plannedUsage(PLAN, { memory, taskMemory: memory }),
  );
  expect(small.seconds / full.seconds).toBeCloseTo(1769 / 512);
  expect(small.gigabyteSeconds).toBeCloseTo(full.gigabyteSeconds);
  expect([large.seconds, large.gigabyteSeconds]).toEqual([full.seconds, 2 * full.gigabyteSeconds]);
});

test.each([
  ['taskMemory', PLAN, /task.*about 600 s.*higher taskMemory/],
  ['memory', { ...PLAN, areas: 1.2e6 }, /results.*about 518 s.*higher memory/],
])(
  'work that would time out with a %s of 512 is refused, until the settings change',
  (setting, plan, message) => {
    const config = { ...CAPS, memory: 1769, taskMemory: 1769 };
    expect(() => checkPlan(plan, config)).not.toThrow();
    expect(() => checkPlan(plan, { ...config, [setting]: 512 })).toThrow(message);
    expect(() => checkPlan(plan, { ...config, [setting]: 512 })).toThrow(OverCap);
  },
);

test('maxCostUsd refuses a plan, and a run, until the settings change', () => {
  // 30,000 GB-s.
  const config = { ...CAPS, memory: 1769, taskMemory: 1769 };
  expect(checkPlan(PLAN, { ...config, maxCostUsd: 0.5 })).toBe(0.41);
  expect(() => checkPlan(PLAN, { ...config, maxCostUsd: 0.4 })).toThrow('cost $0.41');
  const usage = { tasks: 100, rounds: 1, seconds: 0, gigabyteSeconds: 30_000 };
  expect(overspent(usage, { ...CAPS, maxCostUsd: 0.5 })).toBeUndefined();
  expect(failureOf(overspent(usage, { ...CAPS, maxCostUsd: 0.4 }))).toMatchObject({
    final: true,
    untilChanged: true,
  });
});

test('of many racers, as many get a turn as maxRuns allows, and an ended run frees one', async () => {
  const scratch = memoryBucket();
  const running = new Set(['a', 'b', 'c', 'd']);
  const ask = (name: string) =>
    takeTurn(scratch, name, { maxRuns: 2, isRunning: async ({ execution }) => running.has(execution) });
  const names = [...running];
  const turns = await Promise.all(names.map(ask));
  expect(turns.filter(Boolean)).toHaveLength(2);
  expect(await Promise.all(names.map(ask))).toEqual(turns);
  running.delete(names[turns.indexOf(true)]);
  vi.setSystemTime(Date.now() + 2000);
  onTestFinished(() => void vi.useRealTimers());
  const waiting = names.filter((_, at) => !turns[at]);
  expect((await Promise.all(waiting.map(ask))).sort()).toEqual([false, true]);
});

test.each([
  ['Sandbox.Timedout', 'RequestId: 1 Error: Task timed out after 900.00 seconds', 'timeout'],
  ['Lambda.Unknown', '2026-01-01T00:00:00Z 1 Task timed out after 900.10 seconds', 'timeout'],
  ['Runtime.OutOfMemory', 'Runtime exited with error: signal: killed', 'memory'],
  ['Runtime.ExitError', 'Runtime exited with error: signal: aborted', 'memory'],
  ['RangeError', 'Array buffer allocation failed', 'memory'],
  ['Lambda.TooManyRequestsException', 'Rate Exceeded.', 'throttling'],
  ['TimeoutError', 'Socket timed out', 'crash'],
])('%s: %s is a case of %s', (type, message, cause) => {
  expect(causeOf(caught(type, message))).toBe(cause);
});

test('a round that lost its tasks to the quota is tried again, and one that lost them to time is not', () => {
  expect(lossOf([{ lost: 'throttling' }])).toMatchObject({
    final: false,
    message: expect.stringContaining('lower concurrency'),
  });
  expect(lossOf([{ lost: 'timeout' }, { seconds: 1 }])).toMatchObject({ final: true, untilChanged: true });
});
