import { expect, test } from 'vitest';
import { AllCuts } from '../../../../engine/solver/search/moves/all-cuts.js';
import { isConnected, meetsRules, regionsOf } from './oracle.js';
import { forRandom, randomGraph, randomRegions, randomSample, range, workspaceOf } from './samples.js';

test('under any rules, every other feasible cut of two regions is listed once, and can be made', () => {
  let listed = 0;
  forRandom(150, (random) => {
    const sample = randomSample(randomGraph(4 + random.below(8), random), random);
    const labels = randomRegions(sample.graph, 2, random);
    const areas = range(labels.length);
    const nameOf = (sides: ArrayLike<number>) => regionsOf(sides).join(' | ');
    const isRegion = (side: number[]) => isConnected(sample.graph, side) && meetsRules(sample, side);
    const expected = range(2 ** (areas.length - 1))
      .slice(1)
      .map((mask) => areas.map((area) => (mask >> area) & 1))
      .filter((sides) => regionsOf(sides).every(isRegion) && nameOf(sides) !== nameOf(labels));

    const { partition, load } = workspaceOf(sample, labels, random);
    const cuts = new AllCuts(partition, load);
    cuts.list(0, 1, 1);
    const found = range(cuts.end)
      .slice(1)
      .flatMap((cut) => {
        const count = cuts.collectMovers(cut);
        partition.exchange(cuts.movers, count, 0, 1);
        const promised = [cuts.adequacyBelow(cut), cuts.adequacyAbove(cut)];
        expect([...partition.adequacyByRegion.subarray(0, 2)]).toEqual(
          cuts.belowIsA ? promised : promised.reverse(),
        );
        const name = partition.broken.size === 0 ? [nameOf(partition.regionByArea)] : [];
        partition.exchange(cuts.movers, count, 0, 1);
        return name;
      });
    expect(found.sort()).toEqual(expected.map(nameOf).sort());
    listed += found.length;
  });
  expect(listed).toBeGreaterThan(200);
});
