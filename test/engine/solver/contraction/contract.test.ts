import { expect, test } from 'vitest';
import { adequacyBy } from '../../../../engine/solver/constraints/adequacy.js';
import {
  commonestLabels,
  contract,
  objectiveWithin,
} from '../../../../engine/solver/contraction/contract.js';
import { Objective } from '../../../../engine/solver/criteria/objective.js';
import { pick } from '../../../../engine/solver/graph.js';
import { Partition } from '../../../../engine/solver/state/partition.js';
import { RuleSet } from '../../../../engine/solver/state/rule-set.js';
import { everyTerm, forRandom, grid, randomRegions, randomSample } from '../search/samples.js';

const objectiveOf = ({ graph, terms }, labels: Int32Array) =>
  new Objective(new Partition(graph, new RuleSet([], labels.length), labels), terms).value();

test('nodes are judged and scored as their areas are, with missing values and parallel links', () => {
  forRandom(60, (random) => {
    const whole = { ...randomSample(grid(6, 5), random), terms: everyTerm(30, random) };
    const nodes = { count: 12, groupByArea: randomRegions(whole.graph, 12, random) };
    const contracted = contract(whole, nodes);
    const labels = randomRegions(contracted.graph, 4, random);
    const expanded = pick(labels, nodes.groupByArea);
    expect(objectiveOf(contracted, labels) + objectiveWithin(whole, contracted, nodes)).toBeCloseTo(
      objectiveOf(whole, expanded),
      10,
    );
    expect(contracted.rules.map((rule) => adequacyBy(rule, { count: 4, groupByArea: labels }))).toEqual(
      whole.rules.map((rule) => adequacyBy(rule, { count: 4, groupByArea: expanded })),
    );
  });
});

test('a node takes the label that most of its areas have', () => {
  const nodes = { count: 3, groupByArea: Int32Array.of(0, 0, 0, 1, 1, 2) };
  expect([...commonestLabels(Int32Array.of(4, 2, 2, -1, 4, -1), nodes)]).toEqual([2, 4, -1]);
});
