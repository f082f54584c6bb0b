import { expect, test } from 'vitest';
import { kindOf } from '../../../../engine/solver/criteria/index.js';
import { neighborsOf } from '../../../../engine/solver/graph.js';
import { objectiveOf, regionsOf } from '../search/oracle.js';
import { forRandom, randomGraph, randomRegions, randomSample, total } from '../search/samples.js';

test("the costs of a partition's sets of areas add up to its objective", () => {
  forRandom(100, (random) => {
    const sample = randomSample(randomGraph(20, random), random);
    const { graph, terms } = sample;
    const labels = randomRegions(graph, 1 + random.below(8), random);
    const costs = terms.flatMap((term) => {
      const cost = kindOf(term).setCost(term, graph);
      return regionsOf(labels).map((areas) => {
        const totals = Float64Array.from(cost.columns, (values) => total(areas.map((area) => values[area])));
        const ends = areas
          .flatMap((area) => [...neighborsOf(graph, area)])
          .filter((end) => areas.includes(end));
        return cost.value(totals, 0, ends.length / 2, 0);
      });
    });
    expect(total(costs)).toBeCloseTo(objectiveOf(sample, labels), 9);
  });
});
