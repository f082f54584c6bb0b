import { expect, test } from 'vitest';
import { startBreadthFirst } from '../../../../tools/bench/experiment/breadth-first.js';
import { regularLattice } from '../../../../tools/bench/experiment/lattices.js';
import { SCENARIOS, simulate } from '../../../../tools/bench/experiment/scenarios.js';
import { problemOf } from '../../../../tools/bench/experiment/trials.js';
import { findPieces } from '../../../../engine/solver/graph.js';
import { Random } from '../../../../engine/solver/random.js';
import { startPaper } from '../../../../engine/solver/search/paper/paper.js';

test('breadth-first starts are feasible, and hold more regions than random ones', () => {
  const problem = problemOf(simulate(SCENARIOS[0], regularLattice(225), 1));
  const [ordered, random] = [startBreadthFirst, startPaper].map((start) =>
    Array.from({ length: 50 }, (_, seed) => start(problem, new Random(seed))),
  );
  for (const { labels, p, violation } of ordered) {
    expect([violation, labels.includes(-1), findPieces(problem.graph, labels).count]).toEqual([0, false, p]);
  }
  const regions = (starts) => starts.reduce((sum, { p }) => sum + p, 0);
  expect(regions(ordered)).toBeGreaterThan(regions(random));
});
