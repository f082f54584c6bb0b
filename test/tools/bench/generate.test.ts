import { expect, test } from 'vitest';
import { generateColumns, generateMap } from '../../../tools/bench/generate/map.js';
import { asChain, asIslands, withHub } from '../../../tools/bench/generate/shapes.js';
import { findPieces, graphFromPairs } from '../../../engine/solver/graph.js';
import { range, total } from '../../engine/solver/search/samples.js';

const AREAS = 3000;
const map = generateMap(AREAS);
const linksOf = (neighbors: number[][]) =>
  neighbors.flatMap((list, area) => list.map((next) => [area, next]));

test.each([
  ['plain', map.neighbors, 1],
  ['chain', asChain(map), 1],
  ['hub', withHub(map, 1000), 1],
  ['islands', asIslands(map, 6), 500],
])('the %s map has two-way links and the pieces that it should', (_, neighbors, pieces) => {
  const links = linksOf(neighbors);
  const graph = graphFromPairs(AREAS, links.flat());
  expect(graph.neighbors).toHaveLength(links.length);
  expect(findPieces(graph).count).toBe(pieces);
});

test('neighbours are irregular, and a hub has as many as were asked for', () => {
  expect(new Set(map.neighbors.map((list) => list.length)).size).toBeGreaterThan(6);
  expect(withHub(map, 1000)[0]).toHaveLength(1000);
});

test('outlines share a border just where areas are neighbours', () => {
  const areaByEdge = new Map<string, number>();
  const rings = range(AREAS).map(map.outline);
  rings.forEach((ring, area) => ring.slice(1).forEach((to, at) => areaByEdge.set(`${ring[at]} ${to}`, area)));
  const across = rings.map(
    (ring) => new Set(ring.slice(1).flatMap((to, at) => areaByEdge.get(`${to} ${ring[at]}`) ?? [])),
  );
  expect(across.map((areas) => [...areas].sort().join())).toEqual(
    map.neighbors.map((list) => list.toSorted().join()),
  );
});

test('populations vary, neighbours are alike, and the same map comes every time', () => {
  const [people, attribute] = generateColumns(map, 1);
  expect(Math.min(...people)).toBe(0);
  expect(Math.max(...people)).toBeGreaterThan(8000);
  const mean = total([...attribute]) / AREAS;
  const links = linksOf(map.neighbors);
  const covariance =
    total(links.map(([a, b]) => (attribute[a] - mean) * (attribute[b] - mean))) / links.length;
  const moransI = covariance / (total([...attribute].map((value) => (value - mean) ** 2)) / AREAS);
  expect(moransI).toBeGreaterThan(0.5);
  expect(moransI).toBeLessThan(0.85);
  expect(generateColumns(generateMap(AREAS), 1).join()).toBe([people, attribute].join());
});
