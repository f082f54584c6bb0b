// Which large units the search keeps whole. Only those can share a region with a small unit that is not stranded. To do
// so never adds a region under floors, so it is kept for where it costs nothing or is needed.
import { boundByPiece } from '../bound.js';
import { firstAreas, groupsWith, mixedGroups, partsOf } from '../contraction/bundles.js';
import { type Graph, graphFromPairs, neighborsOf, pairsOf } from '../graph.js';
import { type Grouping, piecesOf, sizesBy } from '../statistics/grouping.js';
import type { Decided } from './decided.js';
import { breakingAny, growthCanMend, linkNests, type Nesting, unitsForcedWhole } from './nesting.js';
import { apartRules } from './rules.js';

export interface Circumstances {
  /** Each area's earlier region, or -1. */
  previous?: Int32Array;
  maxRegions?: number;
}

const graphWhere = (graph: Graph, keep: (a: number, b: number) => boolean): Graph =>
  graphFromPairs(graph.offsets.length - 1, pairsOf(graph, keep));

/** The pieces of the map if just these units are whole. */
export const nestedPieces = (graph: Graph, nesting: Nesting, isWhole: Uint8Array): Grouping =>
  piecesOf(graphWhere(graph, (a, b) => linkNests(nesting, isWhole, a, b)));

/** Units in one piece, with room for one region only and no stranded neighbour to make up a second. */
function unsplittable({ graph, rules }: Decided, { units, isStranded }: Nesting): Uint8Array {
  const { groupByArea: unitByArea } = units;
  const parts = partsOf(graph, units);
  const inner = graphWhere(graph, (a, b) => unitByArea[a] === unitByArea[b]);
  const bounds = boundByPiece(inner, rules.filter(growthCanMend), parts);
  const isSplit = mixedGroups(units, parts.groupByArea);
  const hasRoom = groupsWith(
    units,
    (area) =>
      bounds[parts.groupByArea[area]] > 1 ||
      neighborsOf(graph, area).some((next) => isStranded[unitByArea[next]]),
  );
  return hasRoom.map((room, unit) => 1 - (room | isSplit[unit]));
}

function wholeBefore(nesting: Nesting, previous: Int32Array): Uint8Array {
  const wasSplit = mixedGroups(nesting.units, previous);
  const regions = {
    groupByArea: previous,
    count: previous.reduce((most, region) => Math.max(most, region), 0) + 1,
  };
  return unitsForcedWhole(nesting, regions).map((isForced, unit) => isForced & (1 - wasSplit[unit]));
}

/** For each piece that is too small, the least unit in it or beside it that can be whole and is not yet. */
function rescuers(
  { graph, rules }: Decided,
  nesting: Nesting,
  isWhole: Uint8Array,
  canBe: Uint8Array,
): number[] {
  const { groupByArea: unitByArea } = nesting.units;
  const pieces = nestedPieces(graph, nesting, isWhole);
  const isShort = breakingAny(rules.filter(growthCanMend), pieces);
  const sizes = sizesBy(nesting.units);
  const unitByPiece = new Map<number, number>();
  const offer = (piece: number, unit: number): void => {
    const held = unitByPiece.get(piece);
    if (canBe[unit] && !isWhole[unit] && (held === undefined || sizes[unit] < sizes[held]))
      unitByPiece.set(piece, unit);
  };
  pieces.groupByArea.forEach((piece, area) => {
    if (!isShort[piece]) return;
    offer(piece, unitByArea[area]);
    if (isWhole[unitByArea[area]])
      for (const next of neighborsOf(graph, area)) offer(piece, unitByArea[next]);
  });
  return [...unitByPiece.values()];
}

/** Whether --max-regions is under the count of large units, locks and clusters, so that some of those must merge. */
export function mustMergeUnits({ lock }: Decided, nesting: Nesting, maxRegions = Infinity): boolean {
  const { units, isSmall, isStranded, clusters } = nesting;
  const standing = firstAreas(clusters).filter((area) => area >= 0 && !isStranded[units.groupByArea[area]]);
  return maxRegions < isSmall.filter((small) => !small).length + standing.length + (lock?.count ?? 0);
}

/** Flags the units to keep whole, the small ones among them. */
export function wholeUnits(
  decided: Decided,
  nesting: Nesting,
  { previous, maxRegions }: Circumstances,
): Uint8Array {
  const { graph, rules, holdsLock, apart, bundles } = decided;
  const { units, isSmall } = nesting;
  const breaks = breakingAny([...rules, ...apartRules(apart)], units);
  const isScattered = mixedGroups(units, piecesOf(graph).groupByArea);
  const canBe = breaks.map((broken, unit) => 1 - (broken | holdsLock[unit] | isScattered[unit]));

  const isWhole = unitsForcedWhole(nesting, bundles).map((isForced, unit) => isForced | isSmall[unit]);
  const hold = (wanted: Uint8Array) => wanted.forEach((want, unit) => (isWhole[unit] |= want & canBe[unit]));
  hold(mustMergeUnits(decided, nesting, maxRegions) ? canBe : unsplittable(decided, nesting));
  if (previous) hold(wholeBefore(nesting, previous));
  for (let needed = [-1]; needed.length > 0;) {
    needed = rescuers(decided, nesting, isWhole, canBe);
    for (const unit of needed) isWhole[unit] = 1;
  }
  return isWhole;
}
