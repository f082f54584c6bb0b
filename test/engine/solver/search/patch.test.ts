import { expect, test } from 'vitest';
import { Random } from '../../../../engine/solver/random.js';
import { startFast } from '../../../../engine/solver/search/fast.js';
import { moveSurplus } from '../../../../engine/solver/search/raise/move-surplus.js';
import { repairByPatches } from '../../../../engine/solver/search/repair/by-patches.js';
import { Patcher } from '../../../../engine/solver/search/patch/patcher.js';
import { lowerByPatches } from '../../../../engine/solver/search/lower/by-patches.js';
import { allConnected, bruteForce, isFeasible, objectiveOf } from './oracle.js';
import {
  forRandom,
  grid,
  randomGraph,
  randomRegions,
  randomSample,
  type Sample,
  withFloor,
  workspaceOf,
} from './samples.js';

function started(sample: Sample, random: Random, cap = Infinity) {
  const { labels } = startFast(
    sample,
    { repair: 1e5, raise: 0, lower: 0, heat: 0, patches: false },
    cap,
    random,
  );
  const space = workspaceOf(sample, labels, random);
  return { space, patcher: new Patcher(space, sample), labels: space.partition.regionByArea };
}

test('under any rules and criteria, lowering by patches keeps p and feasibility, and never raises the objective', () => {
  let gains = 0;
  forRandom(25, (random) => {
    const sample = randomSample(randomGraph(20 + random.below(120), random), random);
    const { space, patcher, labels } = started(sample, random);
    if (!isFeasible(sample, labels)) return;
    const [p, before] = [space.partition.p, objectiveOf(sample, labels)];
    lowerByPatches(space, patcher, 3e5);
    expect([space.partition.p, allConnected(sample.graph, labels), isFeasible(sample, labels)]).toEqual([
      p,
      true,
      true,
    ]);
    expect(objectiveOf(sample, labels)).toBeLessThanOrEqual(before + 1e-12);
    gains += Number(objectiveOf(sample, labels) < before - 1e-9);
  });
  expect(gains).toBeGreaterThan(10);
});

test('patches alone reach the proved optimum of nearly every tiny map', () => {
  let [tried, reached] = [0, 0];
  forRandom(25, (random) => {
    const sample = withFloor(randomGraph(9, random), 22, random);
    const best = bruteForce(sample)!;
    const { space, patcher, labels } = started(sample, random);
    moveSurplus(space, patcher, 2e5, best.p);
    lowerByPatches(space, patcher, 1e5);
    tried++;
    reached += Number(space.partition.p === best.p && objectiveOf(sample, labels) < best.objective + 1e-9);
  });
  expect(reached / tried).toBeGreaterThan(0.85);
});

test('moving surplus adds feasible regions, up to the cap', () => {
  const random = new Random('moving surplus');
  const sample = withFloor(grid(14, 14), 45, random);
  const { space, patcher, labels } = started(sample, random);
  const cap = space.partition.p + 2;
  moveSurplus(space, patcher, 2e7, cap);
  expect([space.partition.p, allConnected(sample.graph, labels), isFeasible(sample, labels)]).toEqual([
    cap,
    true,
    true,
  ]);
});

test('repairing any partition keeps regions connected and within the cap, and never adds violation', () => {
  forRandom(25, (random) => {
    const sample = randomSample(randomGraph(40, random), random);
    const cap = 1 + random.below(14);
    const space = workspaceOf(sample, randomRegions(sample.graph, cap, random), random);
    const before = space.partition.violation();
    repairByPatches(space, sample, random.below(5e5));
    expect(space.partition.violation()).toBeLessThanOrEqual(before + 1e-12);
    expect(space.partition.p).toBeLessThanOrEqual(cap);
    expect(allConnected(sample.graph, space.partition.regionByArea)).toBe(true);
    expect(space.partition.broken.size === 0).toBe(isFeasible(sample, space.partition.regionByArea));
  });
});
