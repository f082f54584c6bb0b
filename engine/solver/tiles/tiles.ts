// A tile is what one draw works on: part of a large piece of the map, or several small pieces.
import {
  findPieces,
  type Graph,
  graphFromPairs,
  groupBy,
  type Groups,
  membersOf,
  pick,
  subgraph,
} from '../graph.js';
import type { Random } from '../random.js';
import { cutIntoTiles } from './bisect.js';

/** About how many areas a tile has, and the fewest regions. */
export interface TileSize {
  areas: number;
  regions: number;
}

/** Each tile is left with up to a region's worth of unused surplus, so a tile must hold many regions. */
export const USUAL_TILE: TileSize = { areas: 2000, regions: 80 };

export function tileCount(areas: number, regions: number, size: TileSize): number {
  const count = Math.max(1, Math.round(Math.min(areas / size.areas, regions / size.regions)));
  // An even count keeps two cores busy to the end.
  return count > 2 ? count - (count % 2) : count;
}

function concatenate(lists: Int32Array[]): Int32Array {
  const all = new Int32Array(lists.reduce((length, list) => length + list.length, 0));
  lists.reduce((at, list) => (all.set(list, at), at + list.length), 0);
  return all;
}

/** Packs lists of areas, in order, into packs of about `size` areas. */
export function packLists(lists: Int32Array[], size: number): Int32Array[] {
  const packs: Int32Array[][] = [];
  let room = 0;
  for (const list of lists) {
    if (list.length > room) {
      packs.push([]);
      room = size;
    }
    packs[packs.length - 1].push(list);
    room -= list.length;
  }
  return packs.map(concatenate);
}

/** Nodes (areas, or regions) that a tile must not cut. */
export interface Nodes {
  /** Numbered from 0; negative for areas that belong in no tile. */
  nodeByArea: Int32Array;
  count: number;
  /** The number of regions to expect in a connected piece, given one of its areas and its count of nodes. */
  regionsIn(area: number, nodes: number): number;
}

/** Two nodes are neighbours if any of their areas are. */
function graphOfNodes(graph: Graph, nodeByArea: Int32Array, { offsets, members }: Groups): Graph {
  const count = offsets.length - 1;
  if (members.length === count) return subgraph(graph, members);
  const pairs = new Int32Array(graph.neighbors.length);
  const lastSeenFrom = new Int32Array(count).fill(-1);
  let length = 0;
  for (let slot = 0; slot < members.length; slot++) {
    const node = nodeByArea[members[slot]];
    for (let at = graph.offsets[members[slot]], end = graph.offsets[members[slot] + 1]; at < end; at++) {
      const other = nodeByArea[graph.neighbors[at]];
      if (other <= node || lastSeenFrom[other] === node) continue;
      lastSeenFrom[other] = node;
      pairs[length++] = node;
      pairs[length++] = other;
    }
  }
  return graphFromPairs(count, pairs.subarray(0, length));
}

function areasOf(nodes: Int32Array, { offsets, members }: Groups): Int32Array {
  let length = 0;
  for (let slot = 0; slot < nodes.length; slot++) length += offsets[nodes[slot] + 1] - offsets[nodes[slot]];
  const areas = new Int32Array(length);
  for (let slot = 0, filled = 0; slot < nodes.length; slot++) {
    for (let at = offsets[nodes[slot]]; at < offsets[nodes[slot] + 1]; at++) areas[filled++] = members[at];
  }
  return areas.sort();
}

/** Tiles of whole nodes, as lists of areas, largest first. */
export function drawTiles(graph: Graph, nodes: Nodes, random: Random, size = USUAL_TILE): Int32Array[] {
  const { nodeByArea, count } = nodes;
  const areasByNode = groupBy(nodeByArea, count);
  const nodeGraph = graphOfNodes(graph, nodeByArea, areasByNode);
  const pieces = findPieces(nodeGraph);
  const nodesByPiece = groupBy(pieces.pieceByArea, pieces.count);
  const { offsets, members } = areasByNode;
  const scratch = new Int32Array(count);

  const parts: Int32Array[] = [];
  for (let piece = 0; piece < pieces.count; piece++) {
    const list = membersOf(nodesByPiece, piece);
    const weights = list.map((node) => offsets[node + 1] - offsets[node]);
    const areas = weights.reduce((sum, weight) => sum + weight);
    const wanted = tileCount(areas, nodes.regionsIn(members[offsets[list[0]]], list.length), size);
    if (wanted === 1) parts.push(areasOf(list, areasByNode));
    else {
      for (const tile of cutIntoTiles(subgraph(nodeGraph, list, scratch), weights, wanted, random)) {
        parts.push(areasOf(pick(list, tile), areasByNode));
      }
    }
  }
  const largestFirst = (a: Int32Array, b: Int32Array): number => b.length - a.length;
  const small = parts.filter((part) => part.length < size.areas / 4);
  const large = parts.filter((part) => part.length >= size.areas / 4);
  return [...large, ...packLists(small, size.areas)].sort(largestFirst);
}
