import { describe, expect, test } from 'vitest';
import { homesOf } from '../../../../engine/solver/search/update/inherit.js';
import { Random } from '../../../../engine/solver/random.js';
import { USUAL_TILE } from '../../../../engine/solver/tiles/tiles.js';
import { bruteForce, objectiveOf, regionsOf } from '../../solver/search/oracle.js';
import {
  ceilingOn,
  chain,
  floorOn,
  grid,
  randomGraph,
  randomSample,
  range,
  type Sample,
  sideBySide,
  withFloor,
} from '../../solver/search/samples.js';
import { search } from './schedule.js';

const ones = (areas: number) => new Float64Array(areas).fill(1);
const LARGE = grid(40, USUAL_TILE.areas / 25);

describe.each(['fast', 'paper'] as const)('the %s method', (method) => {
  test('a single area is a region, or is not', async () => {
    const alone = (floor: number) =>
      search({ graph: chain(1), rules: [floorOn(ones(1), floor)], terms: [] }, { method });
    expect(await alone(1)).toMatchObject({ p: 1, feasible: true });
    expect(await alone(2)).toMatchObject({ feasible: false });
  });

  test('with no rules every area is a region, unless regions are capped', async () => {
    const sample = { ...withFloor(grid(6, 5), 1, new Random()), rules: [] };
    expect((await search(sample, { method })).p).toBe(30);
    for (const maxRegions of [1, 4])
      expect((await search(sample, { method, maxRegions })).p).toBe(maxRegions);
    expect((await search({ ...sample, terms: [] }, { method, maxRegions: 4 })).p).toBe(4);
  });

  test('an infeasible problem ends, and claims no proof', async () => {
    const sample = { graph: grid(4, 4), rules: [floorOn(ones(16), 6), ceilingOn(ones(16), 7)], terms: [] };
    expect(await search(sample, { method })).toMatchObject({ feasible: false, exact: false });
  });

  test('a cap that a ceiling cannot meet is infeasible, not exceeded', async () => {
    const sample = { graph: grid(5, 4), rules: [ceilingOn(ones(20), 4)], terms: [] };
    expect(await search(sample, { method, maxRegions: 4 })).toMatchObject({ feasible: false });
  });
});

test('a tiny map is solved exactly, or proved infeasible, in one round', async () => {
  for (const seed of range(40)) {
    const random = new Random('tiny', seed);
    const pieces = range(1 + random.below(2)).map(() => randomGraph(2 + random.below(4), random));
    const sample = randomSample(sideBySide(pieces), random);
    const maxRegions = seed % 2 ? pieces.length + random.below(2) : undefined;
    const best = bruteForce(sample, maxRegions);
    const outcome = await search(sample, { maxRegions });
    expect(outcome).toMatchObject({ exact: true, feasible: best !== undefined, history: [{ round: 0 }] });
    if (!best) continue;
    expect(outcome.p).toBe(best.p);
    expect(objectiveOf(sample, outcome.regionByArea)).toBeCloseTo(best.objective, 10);
  }
});

test('a tiny island beside a mainland keeps its best partition', async () => {
  const sample = withFloor(sideBySide([grid(4, 2), grid(7, 7)]), 25, new Random('island'));
  const island: Sample = { ...sample, graph: grid(4, 2) };
  const labels = (await search(sample)).regionByArea.slice(0, 8);
  const found = { p: regionsOf(labels).length, objective: expect.closeTo(objectiveOf(island, labels), 10) };
  expect(bruteForce(island)).toEqual(found);
});

test('a window is met on tiles', async () => {
  const outcome = await search(withFloor(LARGE, 60, new Random('window'), 70));
  expect(outcome.feasible).toBe(true);
  expect(outcome.history[0].tiles).toBeGreaterThan(1);
});

describe('a cap on regions', () => {
  const large = withFloor(LARGE, 40, new Random('cap'));

  test('is met exactly over several tiles, whether by merging down or by raising p', async () => {
    const free = await search(large);
    const raisedTo = free.history[0].p + 3;
    expect(raisedTo).toBeLessThan(free.p);
    for (const maxRegions of [USUAL_TILE.areas / 5, raisedTo]) {
      const outcome = await search(large, { maxRegions });
      expect(outcome).toMatchObject({ p: maxRegions, feasible: true });
      expect(outcome.history.at(-1)?.tiles).toBeGreaterThan(1);
    }
  });

  test('is met under a ceiling, which merging alone would break', async () => {
    const sample = withFloor(grid(15, 12), 40, new Random('ceiling'), 65);
    expect(await search(sample, { maxRegions: 31 })).toMatchObject({ p: 31, feasible: true });
  });

  test('is shared among many tiny islands', async () => {
    const islands = withFloor(sideBySide(range(100).map(() => grid(3, 2))), 15, new Random('islands'));
    const free = await search(islands);
    expect(free).toMatchObject({ exact: true, feasible: true });
    for (const maxRegions of [100, 170]) {
      expect(await search(islands, { maxRegions })).toMatchObject({
        p: maxRegions,
        feasible: true,
        exact: false,
      });
    }
    expect((await search(islands, { maxRegions: 1000 })).regionByArea).toEqual(free.regionByArea);
  });
});

describe('thorough is never worse than normal', () => {
  test.each<[string, number | undefined, number | undefined]>([
    ['a floor', undefined, undefined],
    ['a window', 55, undefined],
    ['a cap', undefined, 9],
  ])('under %s', async (name, ceiling, maxRegions) => {
    for (const seed of range(2)) {
      const sample = withFloor(grid(8, 6), 40, new Random(name, seed), ceiling);
      const [normal, thorough] = [
        await search(sample, { effort: 'normal', seed, maxRegions, draws: 1 }),
        await search(sample, { effort: 'thorough', seed, maxRegions, draws: 1 }),
      ];
      expect(thorough.history.slice(0, normal.history.length)).toEqual(normal.history);
      expect([normal.feasible, thorough.feasible]).toEqual([true, true]);
      const [best] = thorough.history.toSorted((a, b) => b.p - a.p || a.objective - b.objective);
      if (!ceiling) expect(objectiveOf(sample, thorough.regionByArea)).toBeCloseTo(best.objective, 10);
      expect(thorough.p).toBeGreaterThanOrEqual(normal.p);
      if (thorough.p > normal.p) continue;
      const [before, after] = [normal, thorough].map(({ regionByArea }) => objectiveOf(sample, regionByArea));
      expect(after).toBeLessThanOrEqual(before + 1e-12);
    }
  });
});

describe('an update', () => {
  test('on tiles mends what broke, and most areas keep their neighbours', async () => {
    const earlier = withFloor(LARGE, 60, new Random('update'));
    const previous = (await search(earlier, { maxRegions: Math.floor(USUAL_TILE.areas / 4.2) })).regionByArea;
    const people = earlier.rules[0].columns[0].values.map((count, area) => (area % 50 === 0 ? 0 : count));
    const later = { ...earlier, rules: [floorOn(people, 60)] };
    const { feasible, history, regionByArea } = await search(later, {}, { previous });
    expect(feasible).toBe(true);
    expect(history[0].tiles).toBeGreaterThan(1);
    const keepsLink = (area: number) =>
      (previous[area] === previous[area + 1]) === (regionByArea[area] === regionByArea[area + 1]);
    expect(range(previous.length - 1).filter(keepsLink).length / previous.length).toBeGreaterThan(0.85);
  });

  const sample = withFloor(grid(6, 6), 40, new Random('previous'));
  const previous = Int32Array.from(range(36), (area) => Math.floor(area / 6));

  test('obeys a lower cap', async () => {
    expect(await search(sample, { maxRegions: 4 }, { previous })).toMatchObject({ p: 4, feasible: true });
  });

  test('obeys it with the fewest moves at stability 1', async () => {
    const sizes = [12, 12, 6, 6];
    const uneven = Int32Array.from(sizes.flatMap((size, region) => range(size).map(() => region)));
    const { regionByArea } = await search(sample, { maxRegions: 3, stability: 1 }, { previous: uneven });
    expect(homesOf(regionByArea, uneven).filter((home, area) => home !== regionByArea[area])).toHaveLength(6);
  });

  test('adds regions at stability 1 only where their number is fixed', async () => {
    const settings = { maxRegions: 8, stability: 1 };
    expect((await search(sample, settings, { previous })).regionByArea).toEqual(previous);
    expect(await search(sample, { ...settings, isCountFixed: true }, { previous })).toMatchObject({
      p: 8,
      feasible: true,
    });
  });

  test('with no stability is a fresh run', async () => {
    expect(await search(sample, { stability: 0 }, { previous })).toEqual(await search(sample));
  });

  test("is refused by the paper's method", async () => {
    await expect(search(sample, { method: 'paper' }, { previous })).rejects.toThrow('--method fast');
  });
});
