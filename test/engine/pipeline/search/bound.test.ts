import { expect, test } from 'vitest';
import { capacityOf } from '../../../../engine/solver/bound.js';
import { floorOn, grid } from '../../solver/search/samples.js';
import { search } from './schedule.js';

/** A region takes three areas, and wastes 2 of their 12 people. */
const triples = (side: number) => ({
  graph: grid(side, side),
  rules: [floorOn(new Float64Array(side * side).fill(4), 10)],
  terms: [],
});

test('every effort but quick tightens the bound, and no round tries to pass it', async () => {
  const sample = triples(6);
  expect(capacityOf(sample).bound).toBe(14);
  expect((await search(sample)).bound).toBeUndefined();
  const { p, bound, history } = await search(sample, { effort: 'normal' });
  expect([p, bound]).toEqual([12, 12]);
  expect(history.length).toBeLessThan(6);
});

test('a large map is priced by several tasks, and a lost one only weakens the bound', async () => {
  const sample = triples(100);
  const settings = { method: 'paper', effort: 'normal', starts: 1, draws: 1, maxImproving: 1 } as const;
  const whole = await search(sample, settings);
  expect(whole.history[0].tasks).toBe(2);
  const lost = await search(sample, settings, { order: (tasks) => tasks.slice(0, 1) });
  expect(whole.bound).toBeGreaterThanOrEqual(3333);
  expect(lost.bound).toBeGreaterThan(whole.bound!);
  expect(lost.bound).toBeLessThan(capacityOf(sample).bound);
});
