// The tiles of round 0.
import { capacityOf } from '../bound.js';
import { contract } from '../contraction/contract.js';
import { type Graph, groupBy, membersOf, pick } from '../graph.js';
import { Random } from '../random.js';
import { MOST_EXACT_AREAS } from '../search/exact.js';
import { divide } from '../search/start/divide.js';
import { regionsInWindow, tightestWindow } from '../constraints/window.js';
import { inheritLabels } from '../search/update/inherit.js';
import { renumber } from '../state/labels.js';
import { eachAlone, sizesBy } from '../statistics/grouping.js';
import { drawTiles, packLists, tileCount, USUAL_TILE } from '../tiles/tiles.js';
import { startTileSize } from './plan.js';
import { quotaOf } from './next-round.js';
import type { RoutineName } from './routines.js';
import type { SearchInput } from './types.js';

const EXACT_TILE_AREAS = 500;
const TREES_FOR_TILES = 20;

export interface Layout {
  routine: RoutineName;
  /** Largest first. */
  tiles: Int32Array[];
  /** The number of regions that each must have, where that is settled before the starts. */
  quotas?: number[];
  /** The number of tiles to plan later rounds for, if not that of `tiles`. */
  usualTiles?: number;
  /** Tiles of pieces that are small enough to enumerate. */
  exactTiles: Int32Array[];
  labels?: Int32Array;
}

/** Under a narrow window, each tile must hold a whole number of regions' worth. Undefined if there is no such window. */
function dividedLayout(
  { problem: whole, settings, startGroups }: SearchInput,
  random: Random,
): Layout | undefined {
  const window = tightestWindow(whole.rules);
  const wanted = window && regionsInWindow(window, settings.maxRegions);
  if (!window || !wanted) return undefined;
  const groupByArea = startGroups?.slice() ?? eachAlone(window.loads.length).groupByArea;
  const count = renumber(groupByArea);
  const problem = startGroups ? contract({ ...whole, terms: [] }, { groupByArea, count }) : whole;
  // These tiles have no surplus to strand, so they may hold few regions. Cuts leave two thirds of `largest` on average.
  const largest = Math.max(1, (1.5 * startTileSize(settings, count).areas * wanted) / count);
  const parts = divide(problem, capacityOf(problem), wanted, { trees: TREES_FOR_TILES, largest }, random);

  const tileByGroup = new Int32Array(count);
  const quotas: number[] = [];
  for (const { areas, regions } of parts.sort((a, b) => b.regions - a.regions)) {
    // Small pieces share a tile.
    if (quotas.length === 0 || quotas[quotas.length - 1] + regions > largest) quotas.push(0);
    quotas[quotas.length - 1] += regions;
    for (const group of areas) tileByGroup[group] = quotas.length - 1;
  }
  const byTile = groupBy(pick(tileByGroup, groupByArea), quotas.length);
  const tiles = quotas.map((quota, tile) => ({ quota, areas: membersOf(byTile, tile) }));
  tiles.sort((a, b) => b.areas.length - a.areas.length);
  return {
    routine: 'divide',
    tiles: tiles.map(({ areas }) => areas),
    usualTiles: tileCount(count, wanted, USUAL_TILE),
    quotas: tiles.map(({ quota }) => quota),
    exactTiles: [],
    labels: startGroups,
  };
}

function grownLayout({ problem, capacity, settings, startGroups }: SearchInput, random: Random): Layout {
  const { bounds, bound } = capacity;
  const { count, groupByArea: pieceByArea } = capacity.pieces;
  const nodeByArea = startGroups?.slice() ?? eachAlone(pieceByArea.length).groupByArea;
  const pieces = groupBy(pieceByArea, count);
  const tiny = Array.from({ length: count }, (_, piece) => membersOf(pieces, piece)).filter(
    (areas) => areas.length <= MOST_EXACT_AREAS,
  );
  for (const areas of tiny) for (const area of areas) nodeByArea[area] = -1;
  const capShare = Math.min(1, (settings.maxRegions ?? Infinity) / Math.max(1, bound));
  const regionsIn = (area: number): number => bounds[pieceByArea[area]] * capShare;
  const nodes = { nodeByArea, count: renumber(nodeByArea), regionsIn };
  const tiles = drawTiles(problem.graph, nodes, random, startTileSize(settings, nodes.count));
  return { routine: 'start', tiles, exactTiles: packLists(tiny, EXACT_TILE_AREAS), labels: startGroups };
}

function layoutOfRegions(
  routine: RoutineName,
  graph: Graph,
  labels: Int32Array,
  random: Random,
  maxRegions?: number,
): Layout {
  const regionsIn = (_: number, nodes: number): number => nodes;
  const count = renumber(labels);
  const tiles = drawTiles(graph, { nodeByArea: labels, count, regionsIn }, random);
  const quotas =
    tiles.length > 1 ? tiles.map((areas) => quotaOf(areas, labels, count, maxRegions)) : undefined;
  return { routine, tiles, quotas, exactTiles: [], labels };
}

export function layOut(input: SearchInput): Layout {
  const { problem, capacity, settings, previous, start } = input;
  const random = new Random(settings.seed, 'prepare');
  if (settings.method === 'paper') {
    const everyArea = eachAlone(capacity.pieces.groupByArea.length).groupByArea;
    return { routine: 'paperStart', tiles: [everyArea], exactTiles: [] };
  }
  if (previous) {
    const labels = inheritLabels(problem, previous, random);
    return layoutOfRegions('update', problem.graph, labels, random, settings.maxRegions);
  }
  const canEnumerate = capacity.pieces.count === 1 && capacity.pieces.groupByArea.length <= MOST_EXACT_AREAS;
  if (start && !canEnumerate) return layoutOfRegions('repairStart', problem.graph, start.slice(), random);
  const isAllTiny = sizesBy(capacity.pieces).every((size) => size <= MOST_EXACT_AREAS);
  return (isAllTiny ? undefined : dividedLayout(input, random)) ?? grownLayout(input, random);
}
