// Other neighbours for the areas of a generated map.
import { Random } from '../../../engine/solver/random.js';
import type { GeneratedMap } from './map.js';

export const asChain = ({ areas, neighbors }: GeneratedMap): number[][] =>
  neighbors.map((_, area) => [area - 1, area + 1].filter((next) => next >= 0 && next < areas));

/** The first area becomes a river across the map, and touches the `count` areas nearest to it. */
export function withHub({ xy, neighbors }: GeneratedMap, count: number): number[][] {
  const distance = (area: number) => Math.abs(xy[2 * area + 1] - 0.5);
  const others = [...neighbors.keys()].slice(1);
  const banks = new Set(others.sort((a, b) => distance(a) - distance(b)).slice(0, count));
  return neighbors.map((list, area) =>
    area === 0 ? [...banks] : [...list.filter((next) => next !== 0), ...(banks.has(area) ? [0] : [])],
  );
}

/** Cuts the map into islands of uneven size, each grown from a random area. */
export function asIslands({ areas, neighbors }: GeneratedMap, meanSize: number): number[][] {
  const queue = [
    ...new Random('islands', areas).permutation(areas).subarray(0, Math.round(areas / meanSize)),
  ];
  const islandByArea = new Map(queue.map((area) => [area, area]));
  for (const area of queue) {
    for (const next of neighbors[area].filter((other) => !islandByArea.has(other))) {
      islandByArea.set(next, islandByArea.get(area)!);
      queue.push(next);
    }
  }
  return neighbors.map((list, area) =>
    list.filter((next) => islandByArea.get(next) === islandByArea.get(area)),
  );
}
