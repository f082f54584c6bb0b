import { expect, test } from 'vitest';
import { capacityOf } from '../../../../engine/solver/bound.js';
import { type Graph, membersOf } from '../../../../engine/solver/graph.js';
import { listSmallestSets } from '../../../../engine/solver/prices/list.js';
import { boundFromPrices, planPrices } from '../../../../engine/solver/prices/price-bound.js';
import { priceTile, provedPrices } from '../../../../engine/solver/prices/prove.js';
import { ONE_REGION } from '../../../../engine/solver/prices/tile.js';
import type { Problem } from '../../../../engine/solver/problem.js';
import { Random } from '../../../../engine/solver/random.js';
import { bruteForce, isConnected } from '../search/oracle.js';
import {
  type CheckedRule,
  floorOn,
  forRandom,
  grid,
  integers,
  randomGraph,
  randomSample,
  range,
  star,
  total,
} from '../search/samples.js';

const PLENTY = 1e7;
type Cut = Parameters<typeof planPrices>[3];

function boundOf(problem: Omit<Problem, 'terms'>, work: number, cut?: Cut): number {
  const { plan, tiles } = planPrices(problem, work, new Random(), cut)!;
  return boundFromPrices(plan, tiles.map(priceTile));
}

/** Every set of areas that could be a region. */
function regionsOf(graph: Graph, rules: CheckedRule[]): number[][] {
  const areas = range(graph.offsets.length - 1);
  return range(1 << areas.length)
    .map((mask) => areas.filter((area) => (mask >> area) & 1))
    .filter((set) => rules.every((rule) => rule.holds(set)) && isConnected(graph, set));
}

const floors = (areas: number, random: Random) =>
  range(1 + random.below(2)).map(() => floorOn(integers(areas, 0, 9, random), 14));

test('every region holds a listed set, each listed set is a region, and none is listed twice', () => {
  forRandom(60, (random) => {
    const [graph, rules] = [randomGraph(10, random), floors(10, random)];
    const { sets } = listSmallestSets(planPrices({ graph, rules }, PLENTY, random)!.tiles[0], PLENTY);
    const maskOf = (areas: number[]) => total(areas.map((area) => 1 << area));
    const listed = range(sets.offsets.length - 1).map((set) => maskOf([...membersOf(sets, set)]));
    const regions = regionsOf(graph, rules).map(maskOf);
    expect(regions).toEqual(expect.arrayContaining(listed));
    expect(new Set(listed).size).toBe(listed.length);
    expect(regions.filter((region) => !listed.some((set) => (set & region) === set))).toEqual([]);
  });
});

test('every region costs 1 or more, with small tiles, few roots listed and any prices to start from', () => {
  const seen = { listed: 0, unlisted: 0, crossing: 0 };
  forRandom(250, (random) => {
    const [graph, rules] = [randomGraph(11, random), floors(11, random)];
    const cut = { tileAreas: 2 + random.below(10), reach: random.below(4) };
    const { plan, tiles } = planPrices({ graph, rules }, 0, random, cut)!;
    const prices = new Int32Array(11);
    tiles.forEach((tile, at) => {
      const listing = listSmallestSets(tile, tile.own * random.below(150));
      const found = Float64Array.from(range(tile.own), () => random.between(-0.5, 0.3) * ONE_REGION);
      provedPrices(found, listing, tile.shares).forEach(
        (price, own) => (prices[plan.areasByTile[at][own]] = price),
      );
      for (const isListed of listing.isListed) seen[isListed ? 'listed' : 'unlisted']++;
      seen.crossing += listing.dues.filter((due) => due < ONE_REGION).length;
    });
    expect(Math.min(...prices)).toBeGreaterThanOrEqual(0);
    const costs = regionsOf(graph, rules).map((areas) => total(areas.map((area) => prices[area])));
    expect(Math.min(...costs)).toBeGreaterThanOrEqual(ONE_REGION);
  });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(300);
});

test('no partition passes the bound, whatever the work and the tiles, and it often beats the plain one', () => {
  let tighter = 0;
  forRandom(150, (random) => {
    const sample = { ...randomSample(randomGraph(10, random), random), terms: [] };
    const plain = capacityOf(sample).bound;
    const bounds = [10, 300, 1000, 3000, PLENTY].flatMap((work) => [
      boundOf(sample, work, { tileAreas: 4, reach: 2 }),
      boundOf(sample, work),
    ]);
    expect(Math.min(...bounds)).toBeGreaterThanOrEqual(bruteForce(sample)?.p ?? 0);
    expect(Math.max(...bounds)).toBeLessThanOrEqual(plain);
    if (bounds.at(-1)! < plain) tighter++;
  });
  expect(tighter).toBeGreaterThan(15);
});

test('areas that meet only through one hub make one region', () => {
  const problem = { graph: star(20), rules: [floorOn(new Float64Array(20).fill(1), 2)] };
  expect([capacityOf(problem).bound, boundOf(problem, PLENTY)]).toEqual([10, 1]);
});

test('areas with too many sets to list do not spoil the bound of the rest', () => {
  // A region takes two areas of the upper half, where 4 of its 14 people are wasted, or a hundred of the lower.
  const people = Float64Array.from(range(800), (area) => (area < 400 ? 7 : 0.125));
  const problem = { graph: grid(20, 40), rules: [floorOn(people, 10)] };
  expect(capacityOf(problem).bound).toBe(285);
  expect(boundOf(problem, PLENTY)).toBeLessThan(220);
});

test('the plain bound stands where regions are too large to list, and where no tile was priced', () => {
  const problem = { graph: grid(30, 30), rules: [floorOn(new Float64Array(900).fill(1), 40)] };
  expect(boundOf(problem, PLENTY)).toBe(22);
  const hub = { graph: star(20), rules: [floorOn(new Float64Array(20).fill(1), 2)] };
  expect(boundFromPrices(planPrices(hub, PLENTY, new Random())!.plan, [])).toBe(10);
});
