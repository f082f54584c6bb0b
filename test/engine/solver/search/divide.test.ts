import { expect, test } from 'vitest';
import { capacityOf } from '../../../../engine/solver/bound.js';
import { divide } from '../../../../engine/solver/search/start/divide.js';
import { cutPath } from '../../../../engine/solver/search/start/path-cuts.js';
import { isConnected } from './oracle.js';
import {
  ceilingOn,
  chain,
  forRandom,
  integers,
  randomGraph,
  range,
  sideBySide,
  star,
  total,
} from './samples.js';

test('on any map, a division has connected parts that hold every area once, and the regions asked for', () => {
  forRandom(100, (random) => {
    const pieces = range(1 + random.below(3)).map(() =>
      [randomGraph, chain, star][random.below(3)](1 + random.below(40), random),
    );
    const graph = sideBySide(pieces);
    const areas = graph.offsets.length - 1;
    const problem = { graph, rules: [ceilingOn(integers(areas, 0, 9, random), 1000)], terms: [] };
    const regions = pieces.length + random.below(areas - pieces.length + 1);
    const largest = 1 + random.below(3);
    const parts = divide(problem, capacityOf(problem), regions, { trees: 3, largest }, random);
    expect(parts.flatMap((part) => [...part.areas]).sort((a, b) => a - b)).toEqual(range(areas));
    expect(total(parts.map((part) => part.regions))).toBe(regions);
    for (const part of parts) {
      expect(isConnected(graph, [...part.areas])).toBe(true);
      expect(part.regions).toBeGreaterThan(0);
      expect(part.regions).toBeLessThanOrEqual(Math.min(largest, part.areas.length));
    }
  });
});

test('a row is cut into a number of runs just when trying every way finds one', () => {
  let possible = 0;
  forRandom(200, (random) => {
    const loads = integers(11, 0, 6, random);
    const least = random.below(12);
    const most = least + random.below(8);
    const sumsOf = (runs: number[]) =>
      range(runs[10] + 1).map((run) => total(runs.map((own, at) => (own === run ? loads[at] : 0))));
    const fits = (runs: number[]) => sumsOf(runs).every((sum) => sum >= least && sum <= most);
    const ways = range(1024).map((cuts) =>
      range(11).map((at) => total(range(at).map((cut) => (cuts >> cut) & 1))),
    );
    const counts = new Set(ways.filter(fits).map((runs) => runs[10] + 1));
    for (const count of range(11).map((less) => less + 1)) {
      const runs = cutPath({ loads, least, most }, count, random);
      expect(runs !== undefined).toBe(counts.has(count));
      if (runs) expect([runs[10] + 1, fits([...runs])]).toEqual([count, true]);
    }
    possible += counts.size;
  });
  expect(possible).toBeGreaterThan(100);
});
