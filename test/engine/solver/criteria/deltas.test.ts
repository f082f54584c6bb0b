import { describe, expect, test } from 'vitest';
import { Objective } from '../../../../engine/solver/criteria/objective.js';
import { scatterCost, scatterOf } from '../../../../engine/solver/criteria/scatter.js';
import { Stability } from '../../../../engine/solver/criteria/stability.js';
import type { Term } from '../../../../engine/solver/problem.js';
import type { Random } from '../../../../engine/solver/random.js';
import { Partition } from '../../../../engine/solver/state/partition.js';
import { RuleSet } from '../../../../engine/solver/state/rule-set.js';
import { objectiveOf } from '../search/oracle.js';
import { everyTerm, forRandom, randomGraph, range, ssdTerm } from '../search/samples.js';

const AREAS = 9;
/** So many for so few areas that regions often start or end empty. */
const LABELS = 5;

type Setup = (partition: Partition, random: Random) => [Objective, recount: () => number];

const ofTerms =
  (termsOf: (random: Random) => Term[]): Setup =>
  (partition, random) => {
    const problem = { graph: partition.graph, rules: [], terms: termsOf(random) };
    return [new Objective(partition, problem.terms), () => objectiveOf(problem, partition.regionByArea)];
  };

const stability: Setup = (partition, random) => {
  const homes = Int32Array.from(range(AREAS), () => random.below(LABELS + 1) - 1);
  const objective = new Objective(partition, []);
  const criterion = new Stability(partition, 0.7, homes);
  objective.add(criterion);
  function recount() {
    const away = homes.filter((home, area) => home >= 0 && home !== partition.regionByArea[area]).length;
    expect(criterion.away).toBe(away);
    return 0.7 * away;
  }
  return [objective, recount];
};

function weighted(random: Random): Term {
  const term = ssdTerm(AREAS, random, 0.1);
  const mass = () => [0, 1, random.between(0, 3)][random.below(3)];
  return { ...term, ...scatterOf(term.columns, Float64Array.from(range(AREAS), mass)) };
}

describe.each<[string, Setup]>([
  ['SSD', ofTerms((random) => [ssdTerm(AREAS, random)])],
  ['SSD with a few missing values', ofTerms((random) => [ssdTerm(AREAS, random, 0.08)])],
  ['SSD with most values missing', ofTerms((random) => [ssdTerm(AREAS, random, 0.7)])],
  ['SSD with masses', ofTerms((random) => [weighted(random)])],
  ['cuts', ofTerms((random) => [everyTerm(AREAS, random)[1]])],
  ['balance', ofTerms((random) => [everyTerm(AREAS, random)[2]])],
  ['all terms together', ofTerms((random) => everyTerm(AREAS, random))],
  ['stability', stability],
])('%s', (_, setUp) => {
  /** `change` makes one change and returns the delta that was promised for it. */
  function holdToRecount(change: (partition: Partition, objective: Objective, random: Random) => number) {
    forRandom(15, (random) => {
      const labels = Int32Array.from(range(AREAS), () => random.below(LABELS));
      const partition = new Partition(randomGraph(AREAS, random), new RuleSet([], AREAS), labels);
      const [objective, recount] = setUp(partition, random);
      for (let step = 0; step < 30; step++) {
        const before = recount();
        const delta = change(partition, objective, random);
        expect(delta).toBeCloseTo(recount() - before, 10);
        expect(objective.value()).toBeCloseTo(recount(), 10);
      }
    });
  }
  const another = (region: number, random: Random) => (region + 1 + random.below(LABELS - 1)) % LABELS;

  test("a move's delta equals a recount", () => {
    holdToRecount((partition, objective, random) => {
      const area = random.below(AREAS);
      const from = partition.regionByArea[area];
      const to = another(from, random);
      const delta = objective.moveDelta(area, from, to);
      partition.move(area, to);
      return delta;
    });
  });

  test("an exchange's delta equals a recount", () => {
    holdToRecount((partition, objective, random) => {
      const a = random.below(LABELS);
      const b = another(a, random);
      const movers = random
        .permutation(AREAS)
        .filter((area) => [a, b].includes(partition.regionByArea[area]));
      const count = random.below(movers.length + 1);
      const delta = objective.exchangeDelta(movers, count, a, b);
      partition.exchange(movers, count, a, b);
      return delta;
    });
  });
});

test('the cost of a set with masses equals a recount', () => {
  forRandom(20, (random) => {
    const term = weighted(random);
    const { columns, value } = scatterCost(term);
    const totals = Float64Array.from(columns, (column) => column.reduce((sum, item) => sum + item));
    const problem = { graph: randomGraph(AREAS, random), rules: [], terms: [term] };
    expect(value(totals, 0, 0, 0)).toBeCloseTo(objectiveOf(problem, new Int32Array(AREAS)), 10);
  });
});
