import { expect, test } from 'vitest';
import { type Graph, areaCount } from '../../../../engine/solver/graph.js';
import { Random } from '../../../../engine/solver/random.js';
import {
  ceilingOn,
  chain,
  floorOn,
  grid,
  integers,
  range,
  sideBySide,
  ssdTerm,
  total,
} from '../../solver/search/samples.js';
import { search } from './schedule.js';

function within(
  share: number,
  regions: number,
  graph: Graph,
  people = integers(areaCount(graph), 1000, 7000, new Random(1)),
) {
  const mean = total([...people]) / regions;
  const rules = [
    floorOn(people, Math.ceil(mean * (1 - share))),
    ceilingOn(people, Math.floor(mean * (1 + share))),
  ];
  return { graph, rules, terms: [ssdTerm(people.length, new Random(2))] };
}

test.each([
  ['a square of several tiles', grid(80, 80), 211, 0.01],
  ['a corridor three areas wide', grid(3, 1500), 150, 0.01],
  ['a corridor two areas wide', grid(2, 1500), 120, 0.02],
  ['a square with a window far under an area', grid(40, 40), 20, 0.001],
  ['two pieces and a tiny one', sideBySide([grid(30, 30), grid(15, 20), chain(12)]), 101, 0.14],
])('%s gets exactly the regions asked for', async (_, graph, regions, share) => {
  const outcome = await search(within(share, regions, graph), { maxRegions: regions });
  expect(outcome).toMatchObject({ feasible: true, p: regions });
});

test('a chain gets the only cuts that fit', async () => {
  const random = new Random(3);
  const runs = range(200).map(() => [...integers(10 + random.below(10), 1000, 5000, random)]);
  const people = Float64Array.from(runs.flatMap((run) => [...run, 100_000 - total(run)]));
  const outcome = await search(within(0.001, 200, chain(people.length), people), { maxRegions: 200 });
  expect(outcome).toMatchObject({ feasible: true, p: 200 });
});

test('a narrow window with no cap is met on a corridor', async () => {
  const outcome = await search(within(0.01, 200, grid(3, 1500)));
  expect(outcome.feasible).toBe(true);
  expect(outcome.p).toBeGreaterThanOrEqual(200);
});
