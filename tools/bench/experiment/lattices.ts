// The maps of section 4.1, each with its true regions of 25 areas.
import { InputError } from '../../../engine/messages/errors.js';
import {
  areaCount,
  type Graph,
  graphFromPairs,
  neighborsOf,
  subgraph,
} from '../../../engine/solver/graph.js';
import type { Random } from '../../../engine/solver/random.js';
import { plantRegions } from './plant.js';

const REGION_SIDE = 5;
export const REGION_SIZE = REGION_SIDE * REGION_SIDE;
/** Gives 5.5 neighbours to an inner area, which is the mean of the paper's largest irregular lattice. */
const DIAGONAL_SHARE = 0.75;
const CENTRE_CANDIDATES = 1000;

export interface Lattice {
  graph: Graph;
  trueRegionByArea: Int32Array;
}

function rookPairs(side: number): number[] {
  const pairs: number[] = [];
  for (let area = 0; area < side * side; area++) {
    if (area % side > 0) pairs.push(area, area - 1);
    if (area >= side) pairs.push(area, area - side);
  }
  return pairs;
}

export function regularLattice(areas: number): Lattice {
  const side = Math.sqrt(areas);
  const block = (cell: number): number => Math.floor(cell / REGION_SIDE);
  return {
    graph: graphFromPairs(areas, rookPairs(side)),
    trueRegionByArea: Int32Array.from(
      { length: areas },
      (_, area) => block(Math.floor(area / side)) * block(side) + block(area % side),
    ),
  };
}

/** A square grid in which, at most corners, one of the two diagonal pairs touches as well. */
function generatedGraph(areas: number, random: Random): Graph {
  const side = Math.sqrt(areas);
  const pairs = rookPairs(side);
  for (let area = side; area < areas; area++) {
    if (area % side === 0 || random.next() >= DIAGONAL_SHARE) continue;
    pairs.push(...(random.below(2) ? [area, area - side - 1] : [area - 1, area - side]));
  }
  return graphFromPairs(areas, pairs);
}

/** The `count` areas that are the fewest links from `centre`, and the sum of those distances. */
function ball(map: Graph, centre: number, count: number): { members: number[]; spread: number } {
  const distanceByArea = new Map([[centre, 0]]);
  let spread = 0;
  for (const [area, distance] of distanceByArea) {
    spread += distance;
    for (const next of neighborsOf(map, area)) {
      if (distanceByArea.size < count && !distanceByArea.has(next)) distanceByArea.set(next, distance + 1);
    }
  }
  return { members: [...distanceByArea.keys()], spread };
}

/** The tightest ball of `areas` areas in the map. */
function cutGraph(map: Graph, areas: number, random: Random): Graph {
  const centres = random.permutation(areaCount(map)).subarray(0, CENTRE_CANDIDATES);
  const [tightest] = Array.from(centres, (centre) => ball(map, centre, areas))
    .filter(({ members }) => members.length === areas)
    .sort((a, b) => a.spread - b.spread);
  if (!tightest)
    throw new InputError('unsuitable-map', `The map has no ${areas} connected areas. Name a larger one.`);
  return subgraph(map, Int32Array.from(tightest.members).sort());
}

/** Cut from `map`, or generated without one. */
export function irregularLattice(areas: number, map: Graph | undefined, random: Random): Lattice {
  const graph = map ? cutGraph(map, areas, random) : generatedGraph(areas, random);
  const trueRegionByArea = plantRegions(graph, REGION_SIZE, random);
  if (!trueRegionByArea) {
    throw new InputError(
      'unsuitable-map',
      `Found no way to divide ${areas} areas of the map into connected regions of ${REGION_SIZE}. Try another --seed or map.`,
    );
  }
  return { graph, trueRegionByArea };
}
