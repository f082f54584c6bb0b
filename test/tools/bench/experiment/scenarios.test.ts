import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { irregularLattice, regularLattice } from '../../../../tools/bench/experiment/lattices.js';
import {
  nameOf,
  sampleScenarios,
  SCENARIOS,
  simulate,
} from '../../../../tools/bench/experiment/scenarios.js';
import { readSourceMap } from '../../../../tools/bench/experiment/source-map.js';
import { findPieces, groupBy, membersOf, neighborsOf } from '../../../../engine/solver/graph.js';
import { Random } from '../../../../engine/solver/random.js';

const ATLANTA = join(process.env.MAXP_DATA ?? '../shared/data', 'maps/atlanta');

function trueRegionsOf({ trueRegionByArea }) {
  const p = new Set(trueRegionByArea).size;
  return Array.from({ length: p }, (_, region) => [...membersOf(groupBy(trueRegionByArea, p), region)]);
}

function expectPlanted(lattice, p) {
  expect(trueRegionsOf(lattice).map((members) => members.length)).toEqual(Array(p).fill(25));
  expect(findPieces(lattice.graph, lattice.trueRegionByArea).count).toBe(p);
  expect(findPieces(lattice.graph).count).toBe(1);
}

test('there are 108 different scenarios, and a sample of any size can be taken', () => {
  expect(new Set(SCENARIOS.map(nameOf)).size).toBe(108);
  for (let count = 1; count <= 108; count++) expect(sampleScenarios(count)).toHaveLength(count);
  expect(new Set(sampleScenarios(6).map(({ areas, lattice }) => areas + lattice)).size).toBe(6);
});

describe('lattices', () => {
  test('a regular one has rook neighbours and square regions', () => {
    const lattice = regularLattice(225);
    expectPlanted(lattice, 9);
    expect([...neighborsOf(lattice.graph, 16)]).toEqual([1, 15, 17, 31]);
    expect(lattice.trueRegionByArea.slice(60, 90).join('')).toBe('000001111122222333334444455555');
  });

  test.each([225, 625, 900])('a generated one of %i areas has connected regions of 25', (areas) => {
    expectPlanted(irregularLattice(areas, undefined, new Random(1)), areas / 25);
  });

  test('one is cut from a larger map, and a smaller map is refused', () => {
    const { graph } = regularLattice(400);
    expectPlanted(irregularLattice(225, graph, new Random(1)), 9);
    expect(() => irregularLattice(625, graph, new Random(1))).toThrow('The map has no 625 connected areas');
  });

  test.skipIf(!existsSync(ATLANTA))("Atlanta's matches the paper's description", async () => {
    const lattice = irregularLattice(900, await readSourceMap(ATLANTA), new Random(1));
    expectPlanted(lattice, 36);
    expect(lattice.graph.neighbors.length / 900).toBeCloseTo(5.5, 1);
  });
});

describe('data', () => {
  const study = (levels) => simulate({ ...SCENARIOS[0], attributes: 3, ...levels }, regularLattice(225), 1);
  const regions = trueRegionsOf(regularLattice(225));

  test('each region has five areas of each population, or 2,000 in all of them', () => {
    const { population } = study({ population: 'varying' });
    const expected = [1000, 1500, 2000, 2500, 3000].flatMap((count) => Array(5).fill(count));
    for (const members of regions) expect(members.map((area) => population[area]).sort()).toEqual(expected);
    expect(new Set(study({ population: 'constant' }).population)).toEqual(new Set([2000]));
  });

  test.each([0, 50, 100])('attributes lie within %i of a level that is their region’s own', (jitter) => {
    const { attributes } = study({ jitter });
    const levelOf = (value) => 500 * Math.round(value / 500);
    const levels = attributes.map((values) =>
      regions.flatMap((members) => [...new Set(members.map((area) => levelOf(values[area])))]),
    );
    for (const byRegion of levels) {
      expect(byRegion.toSorted()).toEqual([1000, 1500, 2000, 2500, 3000, 3500, 4000, 4500, 5000]);
    }
    expect(new Set(levels.map(String)).size).toBe(3);
    const gaps = attributes.flatMap((values) => Array.from(values, (value) => value - levelOf(value)));
    expect(Math.max(...gaps)).toBeCloseTo(jitter, -1);
    expect(Math.min(...gaps)).toBeCloseTo(-jitter, -1);
  });
});
