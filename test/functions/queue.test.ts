// The real handlers queue many jobs, on a simulated clock, against the quota of Step Functions.
import { fakeStack } from './fake-stack.js';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { readStatus } from '../../apps/cli/cloud/job-status.js';
import { Random } from '../../engine/solver/random.js';
import { handler as claim } from '../../functions/claim.js';
import { handler as queue } from '../../functions/queue.js';
import { handler as schedule } from '../../functions/schedule.js';
import type { RunState } from '../../statemachine/state.js';

const sleep = vi.hoisted(() => (ms: number) => new Promise((resolve) => setTimeout(resolve, ms)));
vi.mock('node:timers/promises', () => ({ setTimeout: sleep }));

const RUN_MS = 60_000;

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'Date'] });
  const random = new Random('queue');
  vi.spyOn(Math, 'random').mockImplementation(() => random.next());
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

async function untilDone<T>(work: Promise<T>): Promise<T> {
  let isDone = false;
  const settled = Promise.allSettled([work]).then(() => (isDone = true));
  while (!isDone) await vi.advanceTimersByTimeAsync(1000);
  return settled.then(() => work);
}

async function stackOfJobs(count: number, settings = {}) {
  const stack = fakeStack(settings);
  const jobs = Array.from({ length: count }, (_, job) => `county-${job}`);
  for (const job of jobs) await stack.input.upload(`jobs/${job}/`, { 'job.json': { map: 'm' }, m: job });
  await vi.advanceTimersByTimeAsync(RUN_MS);
  const { executions } = stack.stepFunctions;
  const runs = { going: 0, most: 0, ended: 0 };

  function start(job: string) {
    const execution = `execution-${executions.size}`;
    executions.set(execution, { status: 'RUNNING', started: Date.now() });
    return { input: { job }, retries: 0, execution, started: new Date().toISOString() };
  }
  /** Does what the state machine does, but retries nothing. */
  async function execute(call: ReturnType<typeof start>, settleMs = 0) {
    await sleep(settleMs);
    let state = (await claim(call)) as RunState;
    while (state.next === 'queue') {
      await sleep(1000 * state.waitSeconds!);
      state = await queue({ input: state, retries: 0 });
    }
    if (state.next === 'prepare') {
      runs.most = Math.max(runs.most, ++runs.going);
      await sleep(RUN_MS);
      runs.going--;
      runs.ended++;
    }
    executions.get(call.execution)!.status = 'SUCCEEDED';
    return state;
  }
  return { ...stack, jobs, runs, start, execute };
}

test('500 jobs, each started by a submit and two uploads, run five at a time with no call throttled', async () => {
  const { jobs, runs, start, execute, stepFunctions } = await stackOfJobs(500);
  const began = Date.now();
  const all = jobs.flatMap((job) => [15_000, 15_000, 1].map((settleMs) => execute(start(job), settleMs)));
  const states = await untilDone(Promise.all(all));
  const seconds = (Date.now() - began) / 1000;

  expect(runs).toEqual({ going: 0, most: 5, ended: 500 });
  expect(stepFunctions.throttled).toBe(0);
  expect(stepFunctions.calls).toBeLessThanOrEqual(seconds);
  // With no gap between runs it would take 6,000 s.
  expect(seconds).toBeLessThan(7500);
  const waits = states.map(({ usage }) => usage?.waits ?? 0);
  expect(Math.max(...waits)).toBeGreaterThan(3 * (6000 / 300));
});

test('jobs go on waiting while the rest of the account uses up the quota', async () => {
  const { jobs, runs, start, execute, stepFunctions } = await stackOfJobs(20);
  Object.assign(stepFunctions, { tokens: 0, othersPerSecond: 10 });
  const all = Promise.all(jobs.map((job) => execute(start(job))));
  await vi.advanceTimersByTimeAsync(3_600_000);
  expect([runs.ended, stepFunctions.throttled > 0]).toEqual([5, true]);
  stepFunctions.othersPerSecond = 0;
  await untilDone(all);
  expect(runs).toEqual({ going: 0, most: 5, ended: 20 });
});

test('the schedule and maxp status get through 500 waiting jobs, though that is over the quota', async () => {
  const stack = await stackOfJobs(500);
  for (const job of stack.jobs) await claim(stack.start(job));
  await vi.advanceTimersByTimeAsync(RUN_MS);
  expect(await untilDone(schedule())).toEqual({ started: [], unchecked: [] });
  expect(stack.stepFunctions.throttled).toBeGreaterThan(0);
  const statuses = await untilDone(Promise.all(stack.jobs.map((job) => readStatus(stack as never, job))));
  expect(new Set(statuses.map(({ state }) => state))).toEqual(new Set(['running']));
});

test('an unknown execution keeps its claim and its turn while it is new, and loses both when it is old', async () => {
  const { jobs, start, stepFunctions } = await stackOfJobs(2, { maxRuns: 1 });
  await claim(start(jobs[0]));
  stepFunctions.executions.set('execution-0', { status: 'never known', started: Infinity });
  await vi.advanceTimersByTimeAsync(RUN_MS);
  expect(await claim(start(jobs[0]))).toMatchObject({ next: 'skip', reason: 'running' });
  const waiting = (await claim(start(jobs[1]))) as RunState;
  expect(waiting.next).toBe('queue');

  await vi.advanceTimersByTimeAsync(3_600_000);
  expect(await queue({ input: waiting, retries: 4 })).toMatchObject({ next: 'prepare', usage: { waits: 7 } });
  expect(await claim(start(jobs[0]))).toMatchObject({ next: 'queue' });
});
