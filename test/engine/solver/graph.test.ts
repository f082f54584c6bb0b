import { expect, test } from 'vitest';
import {
  areaCount,
  findPieces,
  type Graph,
  graphFromPairs,
  groupBy,
  membersOf,
  neighborsOf,
  pairsOf,
  subgraph,
} from '../../../engine/solver/graph.js';
import { isConnected, regionsOf } from './search/oracle.js';
import { chain, forRandom, randomGraph, range } from './search/samples.js';

const listsOf = (graph: Graph) => range(areaCount(graph)).map((area) => [...neighborsOf(graph, area)]);

test('links become two-way and sorted, without repeats or loops', () => {
  forRandom(100, (random) => {
    const areas = 1 + random.below(12);
    const links = range(random.below(40)).map(() => [random.below(areas), random.below(areas)]);
    const linked = (a: number, b: number) =>
      a !== b && links.some((link) => link.includes(a) && link.includes(b));
    const graph = graphFromPairs(areas, links.flat());
    expect(listsOf(graph)).toEqual(range(areas).map((a) => range(areas).filter((b) => linked(a, b))));
    expect(pairsOf(graph)).toHaveLength(graph.neighbors.length);
    expect(graphFromPairs(areas, pairsOf(graph))).toEqual(graph);
  });
});

test('pairs can be filtered', () => {
  expect([...pairsOf(chain(4), (a) => a !== 1)]).toEqual([0, 1, 2, 3]);
});

test('a subgraph keeps the links among its areas, in any order, and leaves its scratch zeroed', () => {
  forRandom(100, (random) => {
    const graph = randomGraph(15, random);
    const areas = random.permutation(15).slice(0, random.below(16));
    const scratch = new Int32Array(15);
    const named = listsOf(subgraph(graph, areas, scratch)).map((list) => list.map((at) => areas[at]));
    expect(named).toEqual(
      [...areas].map((area) => listsOf(graph)[area].filter((next) => areas.includes(next))),
    );
    expect(scratch).toEqual(new Int32Array(15));
  });
});

test('pieces are the largest connected groups within a label', () => {
  forRandom(100, (random) => {
    const graph = randomGraph(20, random);
    const labels = Int32Array.from(range(20), () => random.below(4) - 1);
    const { count, pieceByArea } = findPieces(graph, labels);
    const pieces = regionsOf(pieceByArea).filter(([area]) => labels[area] >= 0);
    expect(pieces.map(([area]) => pieceByArea[area])).toEqual(range(count));
    expect(pieces.every((areas) => isConnected(graph, areas))).toBe(true);
    listsOf(graph).forEach((list, area) => {
      for (const next of list)
        expect(pieceByArea[next] === pieceByArea[area]).toBe(labels[next] === labels[area]);
    });
  });
});

test('grouping skips negative labels and keeps empty groups', () => {
  const groups = groupBy(Int32Array.of(2, -1, 0, 2), 3);
  expect(range(3).map((group) => [...membersOf(groups, group)])).toEqual([[2], [], [0, 3]]);
});
