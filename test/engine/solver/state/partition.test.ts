import { expect, test } from 'vitest';
import type { Random } from '../../../../engine/solver/random.js';
import { Contiguity } from '../../../../engine/solver/state/contiguity.js';
import { Journal } from '../../../../engine/solver/state/journal.js';
import { SpanningTree } from '../../../../engine/solver/search/moves/spanning-tree.js';
import { Partition } from '../../../../engine/solver/state/partition.js';
import { RuleSet } from '../../../../engine/solver/state/rule-set.js';
import { isConnected, meetsRules, regionsOf } from '../search/oracle.js';
import {
  forRandom,
  grid,
  integers,
  randomGraph,
  randomRegions,
  randomSample,
  range,
  rangeCeilingOn,
  type Sample,
  total,
} from '../search/samples.js';

const AREAS = 14;
const LABELS = 6;
const MERGERS = {
  sum: total,
  min: (values: number[]) => Math.min(...values),
  max: (values: number[]) => Math.max(...values),
};

function setUp(random: Random, regions = 4) {
  const sample = randomSample(randomGraph(AREAS, random), random);
  if (random.next() < 0.5) sample.rules.push(rangeCeilingOn(integers(AREAS, -9, 9, random), 6));
  const labels = randomRegions(sample.graph, regions, random);
  return { sample, partition: new Partition(sample.graph, new RuleSet(sample.rules, AREAS), labels) };
}

const stateOf = ({ rules }: Sample, areas: number[]) =>
  Float64Array.from(
    rules.flatMap((rule) => rule.columns),
    ({ merge, values }) => MERGERS[merge](areas.map((area) => values[area])),
  );

const adequacyOf = (sample: Sample, { rules }: Partition, areas: number[]) =>
  Math.min(areas.length, rules.adequacy(stateOf(sample, areas), 0));

const areasIn = ({ regionByArea }: Partition, region: number) =>
  range(regionByArea.length).filter((area) => regionByArea[area] === region);

function expectRecount(sample: Sample, partition: Partition): void {
  const { width } = partition.rules;
  const list = new Int32Array(AREAS);
  const kept = range(LABELS).map((region) => ({
    areas: [...list.slice(0, partition.list(region, list)).sort()],
    size: partition.sizeByRegion[region],
    state: partition.state.slice(region * width, (region + 1) * width).join(),
    adequacy: partition.regions.has(region) ? partition.adequacyByRegion[region] : undefined,
    broken: partition.broken.has(region),
  }));
  const counted = range(LABELS).map((region) => {
    const areas = areasIn(partition, region);
    return {
      areas,
      size: areas.length,
      state: stateOf(sample, areas).join(),
      adequacy: areas.length > 0 ? adequacyOf(sample, partition, areas) : undefined,
      broken: areas.length > 0 && !meetsRules(sample, areas),
    };
  });
  expect(kept).toEqual(counted);
  expect(partition.p).toBe(regionsOf(partition.regionByArea).length);
  expect(areasIn(partition, partition.spareRegion())).toEqual([]);
  expect(partition.violation()).toBeCloseTo(
    total(counted.map(({ adequacy = 1 }) => Math.max(0, 1 - adequacy))),
    12,
  );
}

function changeAtRandom(partition: Partition, random: Random): void {
  const area = random.below(AREAS);
  const a = partition.regionByArea[area];
  const b = (a + 1 + random.below(LABELS - 1)) % LABELS;
  const movers = random.permutation(AREAS).filter((other) => [a, b].includes(partition.regionByArea[other]));
  const choice = random.next();
  if (choice < 0.6) partition.move(area, b);
  else if (choice < 0.9) partition.exchange(movers, random.below(movers.length + 1), a, b);
  else partition.assign(partition.regionByArea.map(() => random.below(LABELS)));
}

test('members, sums, extremes and adequacies equal a recount after every change', () => {
  forRandom(30, (random) => {
    const { sample, partition } = setUp(random);
    for (let step = 0; step < 20; step++) {
      expectRecount(sample, partition);
      changeAtRandom(partition, random);
    }
  });
});

test('the adequacy that a move or a merger would give equals a recount', () => {
  forRandom(60, (random) => {
    const { sample, partition } = setUp(random);
    const adequacy = (areas: number[]) => adequacyOf(sample, partition, areas);
    for (const area of range(AREAS)) {
      const from = partition.regionByArea[area];
      const to = (from + 1) % 4;
      const [giver, taker] = [areasIn(partition, from), areasIn(partition, to)];
      expect(partition.adequacyWith(to, area)).toBe(adequacy([...taker, area]));
      expect(partition.adequacyOfUnion(from, to)).toBe(adequacy([...giver, ...taker]));
      if (giver.length < 2) continue;
      expect(partition.adequacyWithout(from, area)).toBe(adequacy(giver.filter((other) => other !== area)));
    }
  });
});

test('the journal undoes all changes since the last commit, until it is closed', () => {
  forRandom(40, (random) => {
    const { sample, partition } = setUp(random);
    const journal = new Journal(partition);
    const shuffle = () => range(5).forEach(() => changeAtRandom(partition, random));
    shuffle();
    journal.commit();
    const committed = partition.regionByArea.slice();
    for (let attempt = 0; attempt < 2; attempt++) {
      shuffle();
      journal.undo();
      expect(partition.regionByArea).toEqual(committed);
    }
    expectRecount(sample, partition);
    journal.close();
    expect(partition.listeners).toEqual([]);
  });
});

test('an area can leave just if the rest of its region stays connected', () => {
  forRandom(100, (random) => {
    const { partition } = setUp(random, 1 + random.below(4));
    const contiguity = new Contiguity(partition);
    const hasty = new Contiguity(partition, 1);
    for (const area of range(AREAS)) {
      const rest = areasIn(partition, partition.regionByArea[area]).filter((other) => other !== area);
      const stays = rest.length > 0 && isConnected(partition.graph, rest);
      expect(contiguity.canLeave(area)).toBe(stays);
      if (!stays) expect(hasty.canLeave(area)).toBe(false);
    }
  });
});

test('a search that runs out of reach says no', () => {
  const ring = Int32Array.from(range(25), (area) => +([1, 2, 3].includes(area % 5) && area > 4 && area < 20));
  const partition = new Partition(grid(5, 5), new RuleSet([], 25), ring);
  expect(new Contiguity(partition).canLeave(0)).toBe(true);
  expect(new Contiguity(partition, 5).canLeave(0)).toBe(false);
});

test('every cut of a spanning tree gives two connected sides, with the adequacies that it promised', () => {
  forRandom(60, (random) => {
    const { sample, partition } = setUp(random, 1 + random.below(4));
    const { regionByArea, graph } = partition;
    const start = regionByArea.slice();
    const root = random.below(AREAS);
    const a = regionByArea[root];
    const beside = regionByArea[graph.neighbors[graph.offsets[root]]];
    const b = beside === a ? partition.spareRegion() : beside;
    const tree = new SpanningTree(partition, random);
    tree.draw(root, b);
    expect(tree.size).toBe(areasIn(partition, a).length + areasIn(partition, b).length);
    for (let cut = 1; cut < tree.size; cut++) {
      const count = tree.collectMovers(cut, a);
      expect(2 * count).toBeLessThanOrEqual(tree.size);
      partition.exchange(tree.movers, count, a, b);
      const sides = (tree.belowIsA ? [a, b] : [b, a]).map((region) => areasIn(partition, region));
      expect(sides.every((areas) => areas.length > 0 && isConnected(graph, areas))).toBe(true);
      expect([tree.adequacyBelow(cut), tree.adequacyAbove(cut)]).toEqual(
        sides.map((areas) => adequacyOf(sample, partition, areas)),
      );
      partition.assign(start);
    }
  });
});
