// Links between areas that share no segment. A gap or an overlap at a corner is about as long as the flaws around
// it are wide, and a border is much longer: that tells them apart.
import type Flatbush from 'flatbush';
import { findPieces, graphFromPairs, type Graph } from '../../solver/graph.js';
import type { Borders } from '../topology/borders.js';
import { indexBoxes } from '../topology/close-pairs.js';
import { findContacts } from '../topology/contacts.js';
import { type Box, boxOf } from '../lines.js';
import { findEnclosed, measureOverlap, type Overlap } from './overlaps.js';
import { norm } from '../plane.js';
import { shapeCount } from '../rings.js';

export type Rule = 'rook' | 'queen';

export interface LinkFinder {
  /** The graph with gaps up to a distance closed. */
  withSnap(distance: number): Graph;
  /** The diagonal of each area's box, on the ground; NaN without geometry. */
  sizeByArea: Float64Array;
}

/** A border is this many times longer than the flaws beside it are wide... */
const ELONGATION = 4;
/** ...or this many snap distances long, as corners set off by that distance run beside each other for √2 of it... */
const SNAP_LENGTHS = 1.5;
/** ...or this share of the smaller area's size. */
const SIZE_SHARE = 0.1;

/** `exactPairs` are the links by identical vertices, flat. */
export function linkFinder(borders: Borders, rule: Rule, exactPairs: number[]): LinkFinder {
  const { topology, ruler } = borders;
  const count = shapeCount(topology);
  const exact = graphFromPairs(count, exactPairs);
  const boxes = areaBoxes(borders);
  const sizeByArea = Float64Array.from({ length: count }, (_, area) => {
    const [west, south, east, north] = boxes.subarray(4 * area, 4 * area + 4);
    const y = (south + north) / 2;
    return west > east ? NaN : norm((east - west) * ruler.aspect(y), north - south) * ruler.scale(y);
  });
  const longEnough = (a: number, b: number): number => SIZE_SHARE * Math.min(sizeByArea[a], sizeByArea[b]);
  const overlapByPair = new Map<number, Overlap>();
  let index: Flatbush | undefined;

  function withSnap(snap: number): Graph {
    const contacts = findContacts(borders, snap, (a, b) => areLinked(exact, a, b));
    const pairs: number[] = [];
    const flawByArea = new Float64Array(count);
    const stretches: { a: number; b: number; length: number; width: number; enough: number }[] = [];
    const addStretch = (a: number, b: number, length: number, width: number, enough: number): void => {
      if (length <= 0) return;
      stretches.push({ a, b, length, width, enough });
      if (length <= ELONGATION * width) return;
      for (const area of [a, b]) flawByArea[area] = Math.max(flawByArea[area], width);
    };
    for (const { a, b, touches, shares, length, gapArea } of contacts) {
      if (rule === 'queen' || shares) {
        pairs.push(a, b);
        continue;
      }
      const enough = longEnough(a, b);
      if (snap > 0) addStretch(a, b, length, gapArea / length, Math.min(enough, SNAP_LENGTHS * snap));
      if (!touches || length > enough) continue;
      const [low, high] = a < b ? [a, b] : [b, a];
      const overlap =
        overlapByPair.get(low * count + high) ?? measureOverlap(borders, boxes, low, high, enough);
      overlapByPair.set(low * count + high, overlap);
      addStretch(a, b, overlap.length, overlap.depth, enough);
    }
    for (const { a, b, length, width, enough } of stretches) {
      const flaw = Math.max(width, flawByArea[a], flawByArea[b]);
      if (length > Math.min(enough, ELONGATION * flaw)) pairs.push(a, b);
    }

    const graph = pairs.length > 0 ? graphFromPairs(count, exactPairs.concat(pairs)) : exact;
    const { count: pieces, pieceByArea } = findPieces(graph);
    if (pieces < 2 || topology.xy.length === 0) return graph;
    index ??= indexBoxes(boxes.map((edge) => (Number.isFinite(edge) ? edge : topology.xy[0])));
    const enclosed = findEnclosed(topology, boxes, index, (a, b) => pieceByArea[a] !== pieceByArea[b]);
    return enclosed.length > 0 ? graphFromPairs(count, exactPairs.concat(pairs, enclosed)) : graph;
  }
  return { withSnap, sizeByArea };
}

function areLinked({ offsets, neighbors }: Graph, a: number, b: number): boolean {
  if (offsets[a + 1] - offsets[a] > offsets[b + 1] - offsets[b]) [a, b] = [b, a];
  for (let at = offsets[a]; at < offsets[a + 1]; at++) if (neighbors[at] === b) return true;
  return false;
}

function areaBoxes({ topology }: Borders): Float64Array {
  const { xy, arcOffsets, leftByArc, rightByArc } = topology;
  const boxes = new Float64Array(4 * shapeCount(topology));
  for (let at = 0; at < boxes.length; at++) boxes[at] = at & 2 ? -Infinity : Infinity;
  function widen(at: number, box: Box): void {
    if (box[0] < boxes[at]) boxes[at] = box[0];
    if (box[1] < boxes[at + 1]) boxes[at + 1] = box[1];
    if (box[2] > boxes[at + 2]) boxes[at + 2] = box[2];
    if (box[3] > boxes[at + 3]) boxes[at + 3] = box[3];
  }
  for (let arc = 0; arc < leftByArc.length; arc++) {
    const box = boxOf(xy, arcOffsets[arc], arcOffsets[arc + 1]);
    widen(4 * leftByArc[arc], box);
    if (rightByArc[arc] >= 0) widen(4 * rightByArc[arc], box);
  }
  return boxes;
}
