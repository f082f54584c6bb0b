// Builds a given number of regions of nearly equal size, by cutting the map in two again and again. Each cut leaves both
// sides close to a whole number of regions, so no surplus has to cross the map later.
import type { Capacity } from '../../bound.js';
import { groupBy, membersOf, pick, subgraph } from '../../graph.js';
import { gather, type Problem } from '../../problem.js';
import type { Random } from '../../random.js';
import { sumOf } from '../../score.js';
import { sumBy, where } from '../../statistics/grouping.js';
import { cutPath } from './path-cuts.js';
import { RandomTree } from './random-tree.js';
import { tightestWindow, type Window } from '../../constraints/window.js';

/** A cut counts as uneven if one side has less than this share of the regions. Many of those would take long. */
const EVEN_SHARE = 0.2;
/** A part whose areas have fewer neighbours than this on average may be little more than a path. */
const THIN_DEGREE = 2.5;
/** Keeps the error finite where a limit is the mean itself. In means. */
const LEAST_TOLERANCE = 1e-6;

/** Connected areas that are to make so many regions. */
export interface Part {
  areas: Int32Array;
  regions: number;
}

export interface Division {
  /** The most trees to draw for one cut. */
  trees: number;
  /** A part of this many regions or fewer is not cut. */
  largest: number;
}

/**
 * How far a side's mean load is from `mean`. At 1, a single region is at a limit. A side of k regions must keep √k times
 * closer, which leaves room for the errors of its own cuts.
 */
function errorAbout(mean: number, { least, most }: Window): (load: number, regions: number) => number {
  const [under, over] = [mean - least, most - mean].map(
    (room) => Math.max(room, LEAST_TOLERANCE * mean) || 1,
  );
  return (load, regions) => {
    const excess = load - regions * mean;
    return (excess > 0 ? excess / over : -excess / under) / Math.sqrt(regions);
  };
}

function cutInTwo(
  { areas, regions }: Part,
  tree: RandomTree,
  errorOf: ReturnType<typeof errorAbout>,
  trees: number,
  random: Random,
): Part[] {
  const { order, sizeBelow, loadBelow } = tree;
  const isBelow = new Uint8Array(areas.length);
  let lowest = Infinity;
  let regionsBelow = 0;
  for (let drawn = 0; drawn < trees && lowest > 1; drawn++) {
    tree.draw(random);
    const total = loadBelow[order[areas.length - 1]];
    let best = -1;
    for (let at = 0; at < areas.length - 1; at++) {
      const node = order[at];
      const fewest = Math.max(1, regions - (areas.length - sizeBelow[node]));
      const wanted = Math.round((regions * loadBelow[node]) / total) || 0;
      const below = Math.max(fewest, Math.min(regions - 1, sizeBelow[node], wanted));
      const isUneven = Math.min(below, regions - below) < EVEN_SHARE * regions;
      if (isUneven && lowest <= 1) continue;
      const error = Math.max(
        errorOf(loadBelow[node], below),
        errorOf(total - loadBelow[node], regions - below),
      );
      if (error + Number(isUneven) >= lowest) continue;
      lowest = error + Number(isUneven);
      best = node;
      regionsBelow = below;
    }
    if (best >= 0) tree.markBelow(best, isBelow);
  }
  return [regions - regionsBelow, regionsBelow].map((count, side) => ({
    areas: pick(
      areas,
      where(areas.length, (at) => isBelow[at] === side),
    ),
    regions: count,
  }));
}

/** Parts of up to `largest` regions, in a row. Undefined unless a path through the part can be cut into all its regions. */
function cutAlongPath(
  part: Part,
  tree: RandomTree,
  window: Window,
  largest: number,
  random: Random,
): Part[] | undefined {
  const { areas, regions } = part;
  tree.draw(random);
  const places = tree.placesOnLongestPath();
  const runs = cutPath({ ...window, loads: sumBy(tree.loads, places) }, regions, random);
  if (!runs) return undefined;
  const count = Math.ceil(regions / Math.floor(largest));
  const partOf = (run: number): number => Math.floor((run * count) / regions);
  const byPart = groupBy(pick(runs, places.groupByArea).map(partOf), count);
  const parts = Array.from({ length: count }, (_, at) => ({
    areas: pick(areas, membersOf(byPart, at)),
    regions: 0,
  }));
  for (let run = 0; run < regions; run++) parts[partOf(run)].regions++;
  return parts;
}

/** Shares `regions` out over the pieces: what each needs, and then one at a time to the piece with the largest regions. */
function regionsByPiece({ loads, most }: Window, { pieces, bounds }: Capacity, regions: number): Int32Array {
  const totals = sumBy(loads, pieces);
  const counts = bounds.map((bound, piece) => Math.max(1, Math.min(bound, Math.ceil(totals[piece] / most))));
  for (let left = counts.reduce((rest, count) => rest - count, regions); left > 0; left--) {
    let best = -1;
    for (let piece = 0; piece < counts.length; piece++) {
      if (counts[piece] >= bounds[piece]) continue;
      if (best < 0 || totals[piece] / (counts[piece] + 1) > totals[best] / (counts[best] + 1)) best = piece;
    }
    if (best >= 0) counts[best]++;
  }
  return counts;
}

/** Parts that together make `regions` regions, or as near to that as the map's pieces allow. */
export function divide(
  problem: Problem,
  capacity: Capacity,
  regions: number,
  division: Division,
  random: Random,
): Part[] {
  const { trees, largest } = division;
  const { graph } = problem;
  const window = tightestWindow(problem.rules);
  if (!window) throw new Error('Only a problem with a ceiling can be divided');
  const pieces = groupBy(capacity.pieces.groupByArea, capacity.pieces.count);
  const scratch = new Int32Array(window.loads.length);
  const done: Part[] = [];
  regionsByPiece(window, capacity, regions).forEach((count, piece) => {
    const pending: Part[] = [{ areas: membersOf(pieces, piece), regions: count }];
    const errorOf = errorAbout(sumOf(gather(window.loads, pending[0].areas)) / count, window);
    for (let part = pending.pop(); part; part = pending.pop()) {
      if (part.regions <= largest) done.push(part);
      else {
        const inner = subgraph(graph, part.areas, scratch);
        const tree = new RandomTree(inner, gather(window.loads, part.areas));
        const isThin = inner.neighbors.length < THIN_DEGREE * part.areas.length;
        const row = isThin ? cutAlongPath(part, tree, window, largest, random) : undefined;
        for (const side of row ?? cutInTwo(part, tree, errorOf, trees, random)) pending.push(side);
      }
    }
  });
  return done;
}
