import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findPieces, graphFromPairs } from '../../../../../engine/solver/graph.js';
import { Random } from '../../../../../engine/solver/random.js';
import { startPaper } from '../../../../../engine/solver/search/paper/paper.js';
import { grid, isFeasible, objectiveOf, path, problemOf, randomProblem, totalsOf } from './recount.js';

const startsOf = (problem) => Array.from({ length: 100 }, (_, seed) => startPaper(problem, new Random(seed)));
const shapesOf = (starts) => [...new Set(starts.map(({ labels }) => labels.join('')))].sort();

test('every start is connected and complete, and reports its p, feasibility and objective truly', () => {
  const cases = fc.record({
    seed: fc.nat(),
    side: fc.integer({ min: 2, max: 8 }),
    floor: fc.integer({ min: 2, max: 20 }),
    headroom: fc.constantFrom(Infinity, 3, 10),
  });
  const property = fc.property(cases, ({ seed, side, floor, headroom }) => {
    const problem = randomProblem(seed, { side, floor, ceiling: floor + headroom });
    const { labels, p, violation, objective } = startPaper(problem, new Random(seed));
    expect(labels).not.toContain(-1);
    expect([new Set(labels).size, findPieces(problem.graph, labels).count]).toEqual([p, p]);
    expect(violation === 0).toBe(isFeasible(problem, labels));
    expect(objective).toBeCloseTo(objectiveOf(problem, labels), 10);
    // Under a floor alone, growth cannot fail where the whole map reaches it.
    const [total] = totalsOf(problem, labels.slice().fill(0));
    if (headroom === Infinity && total >= floor) expect(violation).toBe(0);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a seed that is feasible alone stays alone', () => {
  const starts = startsOf(problemOf({ graph: path(3), people: [5, 6, 7], floor: 5 }));
  expect(shapesOf(starts)).toEqual(['012']);
});

test('a region stops growing as soon as it is feasible', () => {
  const everyPair = [0, 1, 2, 3, 4, 5].flatMap((a, _, areas) => areas.flatMap((b) => [a, b]));
  const problem = problemOf({ graph: graphFromPairs(6, everyPair), people: Array(6).fill(1), floor: 2 });
  for (const { labels } of startsOf(problem)) expect(totalsOf(problem, labels)).toEqual([2, 2, 2]);
});

test('seeds and neighbours are random', () => {
  const starts = startsOf(problemOf({ graph: grid(2), people: [1, 1, 1, 1], floor: 2 }));
  expect(shapesOf(starts)).toEqual(['0011', '0101']);
});

test('leftovers join through one another', () => {
  const starts = startsOf(problemOf({ graph: path(7), people: [9, 9, 1, 1, 1, 1, 1], floor: 9 }));
  expect(shapesOf(starts)).toEqual(['0111111']);
});

test('a leftover joins only a region that stays feasible with it', () => {
  // The 2 would take the 9 over the ceiling, so it always ends up with the 5.
  const starts = startsOf(problemOf({ graph: path(3), people: [9, 2, 5], floor: 5, ceiling: 10 }));
  expect(shapesOf(starts)).toEqual(['011']);
});

test('a region is tested again as each leftover joins', () => {
  // Both 2s touch both regions. Either region has room for one of them, and not for two.
  const graph = graphFromPairs(4, [0, 2, 0, 3, 1, 2, 1, 3]);
  const starts = startsOf(problemOf({ graph, people: [5, 5, 2, 2], floor: 5, ceiling: 8 }));
  expect(shapesOf(starts)).toEqual(['0101', '0110']);
});

test('a pocket that breaks a ceiling as a whole still gives the regions that it holds', () => {
  // Once the 5 is a region, growth from the 2 takes all that is left and fails. Yet the 9 is a region by itself.
  const starts = startsOf(problemOf({ graph: path(3), people: [5, 2, 9], floor: 5, ceiling: 10 }));
  expect(starts.filter(({ violation }) => violation > 0)).toEqual([]);
});

test('a start that fails still places every area, and says that it failed', () => {
  const islands = problemOf({ graph: graphFromPairs(4, [0, 1, 2, 3]), people: [3, 3, 1, 1], floor: 5 });
  const crowded = problemOf({ graph: path(3), people: [9, 2, 9], floor: 5, ceiling: 10 });
  expect(shapesOf(startsOf(islands))).toEqual(['0011']);
  expect(shapesOf(startsOf(crowded))).toEqual(['001', '011']);
  for (const { violation } of [islands, crowded].flatMap(startsOf)) expect(violation).toBeGreaterThan(0);
});
