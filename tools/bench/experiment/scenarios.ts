// The 108 input data scenarios of section 4.1.
import { groupBy, membersOf } from '../../../engine/solver/graph.js';
import { Random } from '../../../engine/solver/random.js';
import { type Lattice, REGION_SIZE } from './lattices.js';

export const FLOOR = 46_000;
const POPULATIONS = { constant: [2000], varying: [1000, 1500, 2000, 2500, 3000] };

export const LEVELS = {
  areas: [225, 625, 900],
  lattice: ['regular', 'irregular'],
  attributes: [1, 3, 9],
  jitter: [0, 50, 100],
  population: ['constant', 'varying'],
} as const;

export type Scenario = { [Dimension in keyof typeof LEVELS]: (typeof LEVELS)[Dimension][number] };

export const SCENARIOS: Scenario[] = LEVELS.areas.flatMap((areas) =>
  LEVELS.lattice.flatMap((lattice) =>
    LEVELS.attributes.flatMap((attributes) =>
      LEVELS.jitter.flatMap((jitter) =>
        LEVELS.population.map((population) => ({ areas, lattice, attributes, jitter, population })),
      ),
    ),
  ),
);

export const nameOf = ({ areas, lattice, attributes, jitter, population }: Scenario): string =>
  `${areas}-${lattice}-attrs${attributes}-jitter${jitter}-${population}`;

export const plantedP = ({ areas }: Scenario): number => areas / REGION_SIZE;

/** `count` scenarios, the same every time, that take each of the six maps in turn. */
export function sampleScenarios(count: number): Scenario[] {
  const maps = LEVELS.areas.length * LEVELS.lattice.length;
  const perMap = SCENARIOS.length / maps;
  // The stride shares no factor with `perMap`, so it reaches all of a map's scenarios, well mixed.
  const indexOf = (pick: number): number =>
    (pick % maps) * perMap + ((7 * (Math.floor(pick / maps) + 2 * (pick % maps))) % perMap);
  const picked = new Set(Array.from({ length: count }, (_, pick) => indexOf(pick)));
  return SCENARIOS.filter((_, index) => picked.has(index));
}

export interface StudyArea extends Lattice {
  population: Float64Array;
  attributes: Float64Array[];
}

export function simulate(scenario: Scenario, lattice: Lattice, seed: number): StudyArea {
  const random = new Random(seed, 'data', nameOf(scenario));
  const p = plantedP(scenario);
  const regions = groupBy(lattice.trueRegionByArea, p);
  const counts = POPULATIONS[scenario.population];
  const population = new Float64Array(scenario.areas);
  for (let region = 0; region < p; region++) {
    const order = random.permutation(REGION_SIZE);
    membersOf(regions, region).forEach((area, at) => (population[area] = counts[order[at] % counts.length]));
  }
  const attributes = Array.from({ length: scenario.attributes }, () => {
    const rankByRegion = random.permutation(p);
    return Float64Array.from(
      lattice.trueRegionByArea,
      (region) => 1000 + 500 * rankByRegion[region] + random.between(-scenario.jitter, scenario.jitter),
    );
  });
  return { ...lattice, population, attributes };
}
