// AWS's limits, which MiniStack does not enforce.
import { expect, test } from 'vitest';
import { InputError } from '../../engine/messages/errors.js';
import { capacityOf } from '../../engine/solver/bound.js';
import { graphFromPairs } from '../../engine/solver/graph.js';
import { estimateCost } from '../../functions/cloud/cost.js';
import {
  crashOf,
  failureOf,
  firstState,
  stateFor,
  withoutResults,
} from '../../functions/shared/run-state.js';
import { LONGEST_WAIT_SECONDS } from '../../functions/shared/turns.js';
import { parseJob } from '../../engine/job/job.js';
import { planSearch } from '../../engine/pipeline/search/index.js';
import { defineStateMachine } from '../../statemachine/definition.js';
import type { Step } from '../../statemachine/state.js';

const STATE_BYTES = 256 * 1024;
const [MOST_TASKS, MOST_ROUNDS] = [1000, 40];
const bytesOf = (value: unknown) => Buffer.byteLength(JSON.stringify(value));

const fullRound = {
  ...firstState({ job: '\u{1F5FA}'.repeat(50), run: '20261225T023245Z-0123456789' }),
  ...stateFor({ round: MOST_ROUNDS, rounds: MOST_ROUNDS, tasks: MOST_TASKS }),
  results: Array(MOST_TASKS).fill({
    seconds: 899.999,
    gigabyteSeconds: 8999.991,
    retries: 2,
    waits: 240,
    megabytes: 10_240,
  }),
};

test('the largest state, with the longest message and cause, fits', () => {
  const failure = failureOf(new InputError('long', '\u0001'.repeat(1e6)))!;
  const error = { Error: 'Error', Cause: '語'.repeat(32_768) };
  expect(bytesOf({ ...fullRound, failure })).toBeLessThan(STATE_BYTES);
  expect(bytesOf({ ...fullRound, error })).toBeLessThan(STATE_BYTES);
  for (const { message } of [failure, crashOf(error)]) expect(message.length).toBeLessThan(32_768);
});

test("a round's results are added up and dropped, so states do not grow", () => {
  const results = [
    { seconds: 2, gigabyteSeconds: 3 },
    { lost: 'memory' as const, retries: 3, waits: 7 },
    { seconds: 1, gigabyteSeconds: 1.5 },
  ];
  const next = withoutResults({ ...withoutResults({ ...fullRound, results }), results });
  expect(next.usage).toEqual({ tasks: 6, rounds: 2, retries: 6, waits: 14, seconds: 6, gigabyteSeconds: 9 });
  expect(next.losses).toEqual({ memory: 2 });
  expect(bytesOf(withoutResults(fullRound))).toBeLessThan(500);
});

test('the history of the longest run stays under 25,000 events, with every retry used', () => {
  const definition = defineStateMachine({
    arnByStep: {} as Record<Step, string>,
    concurrency: 100,
    settleSeconds: 1,
  });
  const states = JSON.parse(JSON.stringify(definition)).States;
  function eventsOf(name: string): number {
    const { Type, Retry, ItemProcessor } = states[name];
    if (Type === 'Map') {
      const [task] = Object.values(ItemProcessor.States) as { Retry: { MaxAttempts: number }[] }[];
      // A child execution has a history of its own.
      return ItemProcessor.ProcessorConfig.Mode === 'DISTRIBUTED' ? 6 : MOST_TASKS * taskEvents(task.Retry);
    }
    return Type === 'Task' ? taskEvents(Retry) : 2;
  }
  // Entered and exited, and for each attempt: scheduled, started and ended.
  const taskEvents = (retries: { MaxAttempts: number }[]) =>
    2 + 3 * retries.reduce((attempts, { MaxAttempts }) => attempts + MaxAttempts, 1);
  const sum = (names: string[]) => names.reduce((events, name) => events + eventsOf(name), 0);
  // A day in the queue, at 9 events a wait, and 30 shorter waits at first.
  const queueing = 9 * (30 + (24 * 3600) / (LONGEST_WAIT_SECONDS / 2));
  expect(
    queueing + sum(Object.keys(states)) + MOST_ROUNDS * sum(['Another round?', 'Improve', 'Select']),
  ).toBeLessThan(25_000);
});

test('a million areas are planned in rounds of at most 1,000 short tasks, at the highest efforts', () => {
  const [side, areas] = [1000, 1e6];
  const pairs = new Int32Array(4 * areas);
  for (let area = 0; area < areas; area++) {
    pairs.set([area, area % side > 0 ? area - 1 : area, area, area >= side ? area - side : area], 4 * area);
  }
  const columns = [{ merge: 'sum' as const, values: new Float64Array(areas).fill(1) }];
  const rules = [{ kind: 'sumFloor', label: 'areas', columns, params: { floor: 10 } }];
  const problem = { graph: graphFromPairs(areas, pairs), rules, terms: [] };
  const capacity = capacityOf(problem);
  const [thorough, extreme] = ['thorough', 'extreme'].map((effort) =>
    planSearch({ problem, capacity, settings: parseJob({ map: 'm', effort }) }),
  );
  for (const plan of [thorough, extreme]) {
    expect(plan.tasks).toBeLessThanOrEqual(MOST_TASKS);
    expect(plan.rounds).toBeLessThanOrEqual(MOST_ROUNDS);
    expect(plan.longestTaskSeconds).toBeLessThan(90);
  }
  expect(thorough.totalTasks).toBeLessThanOrEqual(10_000);

  // The paper's method has eight draws here. A hundred short starts must not hide how long they are.
  const paper = planSearch({ problem, capacity, settings: parseJob({ map: 'm', method: 'paper' }) });
  expect(paper.longestTaskSeconds).toBeGreaterThan((5 * paper.estimatedSeconds) / paper.totalTasks);
});

test('the cost of a run follows the list prices', () => {
  // 30,000 GB-s are $0.40, and 3,000 transitions $0.075; requests add about $0.018.
  expect(estimateCost({ tasks: 1000, rounds: 5, seconds: 0, gigabyteSeconds: 30_000 })).toBe(0.49);
});
