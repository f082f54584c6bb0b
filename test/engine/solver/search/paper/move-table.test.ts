import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MoveTable } from '../../../../../engine/solver/search/paper/move-table.js';
import { PartitionList, ReturnList } from '../../../../../engine/solver/search/paper/tabu-lists.js';
import { allMoves, isFeasible, objectiveOf, randomProblem, subjectOf } from './recount.js';

const STEPS = 40;
const ROUNDING = 1e-9;

const cases = fc.record({
  seed: fc.nat(),
  side: fc.integer({ min: 3, max: 6 }),
  floor: fc.integer({ min: 2, max: 14 }),
  headroom: fc.constantFrom(Infinity, 10),
  compactness: fc.constantFrom(0, 0.03),
  length: fc.integer({ min: 1, max: 20 }),
});

test.each([
  {
    name: 'returns',
    listOf: (areas, length) => new ReturnList(areas, length),
    bans: (past, move, best) =>
      past.area === move.area && past.from === move.to && move.value >= best - ROUNDING,
  },
  {
    name: 'partitions',
    listOf: (_areas, length) => new PartitionList(length),
    bans: (past, move) => past.before.join() === move.after.join(),
  },
])('under a list of $name, the best move is always that of a rescan', ({ listOf, bans }) => {
  const property = fc.property(cases, ({ seed, headroom, length, ...options }) => {
    const problem = randomProblem(seed, { ...options, ceiling: options.floor + headroom });
    const { partition, objective, contiguity } = subjectOf(problem);
    const labels = partition.regionByArea;
    fc.pre(isFeasible(problem, labels));
    const table = new MoveTable(partition, objective, contiguity, listOf(labels.length, length));
    const history = [];
    let best = Infinity;
    while (history.length < STEPS) {
      const current = objectiveOf(problem, labels);
      best = Math.min(best, current);
      const open = allMoves(problem, labels).filter(
        (move) => !history.slice(-length).some((past) => bans(past, move, best)),
      );
      expect(table.findBest(best - ROUNDING - current)).toBe(open.length > 0);
      if (open.length === 0) return;
      const chosen = open.find(({ area, to }) => area === table.area && to === table.target);
      expect(chosen?.value).toBeCloseTo(open[0].value, 10);
      expect(current + table.delta).toBeCloseTo(chosen.value, 10);
      history.push({ ...chosen, before: labels.slice() });
      table.applyBest();
      expect(labels.join()).toBe(chosen.after.join());
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('a step costs no more on a map of nine times the areas', () => {
  const workPerStep = (side) => {
    const { partition, objective, contiguity } = subjectOf(randomProblem(1, { side, floor: 10 }));
    const table = new MoveTable(partition, objective, contiguity, new ReturnList(side * side, 20));
    const before = partition.work;
    for (let step = 0; step < STEPS && table.findBest(0); step++) table.applyBest();
    return (partition.work - before) / STEPS;
  };
  expect(workPerStep(60)).toBeLessThan(2 * workPerStep(20));
});
