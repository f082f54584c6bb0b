import { expect, test } from 'vitest';
import { areaCount, type Graph } from '../../../../engine/solver/graph.js';
import { Random } from '../../../../engine/solver/random.js';
import { cutIntoTiles } from '../../../../engine/solver/tiles/bisect.js';
import { packLists, drawTiles, USUAL_TILE } from '../../../../engine/solver/tiles/tiles.js';
import { isConnected } from '../search/oracle.js';
import {
  chain,
  forRandom,
  grid,
  randomGraph,
  randomRegions,
  range,
  sideBySide,
  star,
} from '../search/samples.js';

const areasOf = (tiles: Int32Array[]) => Int32Array.from(tiles.flatMap((tile) => [...tile])).sort();

function expectTiling(graph: Graph, tiles: Int32Array[]): void {
  expect(areasOf(tiles).join()).toBe(range(areaCount(graph)).join());
  expect(tiles.every((tile) => tile.length > 0 && isConnected(graph, [...tile]))).toBe(true);
}

function tilesOfAreas(graph: Graph, areasPerRegion: number, seed = 1): Int32Array[] {
  const count = areaCount(graph);
  const regionsIn = (_: number, nodes: number) => nodes / areasPerRegion;
  return drawTiles(graph, { nodeByArea: Int32Array.from(range(count)), count, regionsIn }, new Random(seed));
}

const LARGE = grid(100, (4 * USUAL_TILE.areas) / 100);

test('tiles are connected and disjoint, and cover the graph', () => {
  forRandom(200, (random) => {
    const areas = 1 + random.below(80);
    const graph = [randomGraph(areas, random), chain(areas), star(areas), grid(areas, 3)][random.below(4)];
    const weights = Int32Array.from(range(areaCount(graph)), () => 1 + random.below(20));
    const count = 1 + random.below(9);
    const tiles = cutIntoTiles(graph, weights, count, random);
    expectTiling(graph, tiles);
    expect(tiles.length).toBeLessThanOrEqual(count);
  });
});

test('a large map is cut into tiles of similar size, largest first, with other seams for another seed', () => {
  const tiles = tilesOfAreas(LARGE, 5);
  expectTiling(LARGE, tiles);
  const sizes = tiles.map((tile) => tile.length);
  expect(sizes).toHaveLength(4);
  expect(sizes).toEqual(sizes.toSorted((a, b) => b - a));
  expect(sizes[0]).toBeLessThan(1.5 * sizes[3]);
  expect(tilesOfAreas(LARGE, 5).join()).toBe(tiles.join());
  expect(tilesOfAreas(LARGE, 5, 2).join()).not.toBe(tiles.join());
});

test('a map of few, huge regions is one tile', () => {
  expect(tilesOfAreas(LARGE, USUAL_TILE.areas / 10)).toHaveLength(1);
});

test('tiles hold whole regions', () => {
  const random = new Random('regions');
  const count = areaCount(LARGE) / 8;
  const labels = randomRegions(LARGE, count, random);
  const tiles = drawTiles(LARGE, { nodeByArea: labels, count, regionsIn: (_, nodes) => nodes }, random);
  expectTiling(LARGE, tiles);
  expect(tiles.length).toBeGreaterThan(1);
  expect(tiles.flatMap((tile) => [...new Set(tile.map((area) => labels[area]))])).toHaveLength(count);
});

test('small islands share a tile, and areas without a node are in none', () => {
  const graph = sideBySide(range(30).map(() => chain(4)));
  const nodeByArea = Int32Array.from(range(120), (area) => Math.max(-1, area - 4));
  const tiles = drawTiles(graph, { nodeByArea, count: 116, regionsIn: () => 1 }, new Random());
  expect(tiles.map((tile) => [...tile])).toEqual([range(120).slice(4)]);
});

test('packs keep lists whole, even one that is too long', () => {
  const lists = [[0, 1], [2], [3, 4], [5, 6, 7, 8], [9]].map((list) => Int32Array.from(list));
  expect(packLists(lists, 3).map((areas) => areas.join(''))).toEqual(['012', '34', '5678', '9']);
});
