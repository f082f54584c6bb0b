import { expect, test } from 'vitest';
import { Random } from '../../../../engine/solver/random.js';
import { isFeasible, regionsOf } from '../../solver/search/oracle.js';
import {
  ceilingOn,
  floorOn,
  grid,
  meanFloorOn,
  randomGraph,
  randomRegions,
  range,
  rangeCeilingOn,
  ssdTerm,
  total,
} from '../../solver/search/samples.js';
import { search } from './schedule.js';

const AREAS = 48;
const REGIONS = 9;

/** Data that suits a hidden partition, under rules that it only just meets. */
function plant(random: Random) {
  const graph = random.next() < 0.5 ? grid(8, AREAS / 8) : randomGraph(AREAS, random);
  const labels = randomRegions(graph, REGIONS, random);
  const regions = regionsOf(labels);
  const column = (valuesOf: (count: number) => number[]) => {
    const values = new Float64Array(AREAS);
    for (const areas of regions)
      valuesOf(areas.length).forEach((value, at) => (values[areas[at]] = Math.round(value)));
    return values;
  };
  const sharing = (count: number) => {
    const shares = range(count).map(() => random.between(1, 4));
    const whole = random.between(1000, 1060);
    return shares.map((share) => (whole * share) / total(shares));
  };
  const near = (count: number) => {
    const least = random.below(30);
    return range(count).map(() => least + random.below(20));
  };
  const over = (values: Float64Array, figure: (own: number[]) => number) =>
    regions.map((areas) => figure(areas.map((area) => values[area])));
  const [people, beds, ages, scores] = [sharing, sharing, near, near].map(column);
  const further = [
    ceilingOn(people, Math.max(...over(people, total))),
    floorOn(beds, Math.min(...over(beds, total))),
    rangeCeilingOn(ages, Math.max(...over(ages, (own) => Math.max(...own) - Math.min(...own)))),
    meanFloorOn(scores, Math.floor(Math.min(...over(scores, (own) => total(own) / own.length)))),
  ];
  const rules = [
    floorOn(people, Math.min(...over(people, total))),
    ...further.filter(() => random.next() < 0.5),
  ];
  return { sample: { graph, rules, terms: [ssdTerm(AREAS, random)] }, labels };
}

test.each(range(12))('a partition planted under random mixed rules is matched (%i)', async (seed) => {
  const { sample, labels } = plant(new Random('planted', seed));
  expect(isFeasible(sample, labels)).toBe(true);
  const { feasible, p } = await search(sample, { effort: 'normal', seed });
  expect(feasible).toBe(true);
  expect(p).toBeGreaterThanOrEqual(REGIONS);
});
