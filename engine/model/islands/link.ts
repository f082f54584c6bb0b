// Adds links for --islands. In each round every piece that is too small gets one link, unless it was just linked to; then
// the pieces are judged again. Their number about halves each round.
import { firstAreas, mixedGroups, partsOf } from '../../solver/contraction/bundles.js';
import {
  type Graph,
  graphFromPairs,
  groupBy,
  membersOf,
  neighborsOf,
  pairsOf,
  withPairs,
} from '../../solver/graph.js';
import { type Grouping, piecesOf } from '../../solver/statistics/grouping.js';
import { asSpecks } from '../../geometry/rings.js';
import type { Dataset } from '../../io/dataset.js';

type Pair = [number, number];
type Linker = (members: Int32Array, allowed: (area: number) => boolean) => Pair | undefined;

export interface LinkInput {
  /** The links that regions may use, and those of the map, which `--within` has not cut. */
  graph: Graph;
  borders: Graph;
  /** The input row of each area of those graphs. */
  rows: Int32Array;
  dataset: Dataset;
  /** Pairs of input rows that `--links` has cut, and that are not to be linked again. */
  cuts?: Pair[];
  /** Under `nearest`, links go by distance alone, and only between areas that have the same entry here. */
  sideByArea?: Int32Array;
  /** A piece is too small if its entry is 0 or more. */
  judge(pieces: Grouping): Int32Array;
}

/**
 * A link to a bordering area. Small pieces pool before any joins a sufficient one, which keeps more regions on
 * one side of a border. Next the piece with the most links to this one wins, and then the area with the most.
 */
function borderLink(members: Int32Array, borders: Graph, pieceByArea: Int32Array, missed: Int32Array) {
  const pairs: Pair[] = [];
  const linksByPiece = new Map<number, number>();
  const linksByArea = new Map<number, number>();
  for (const area of members) {
    for (let at = borders.offsets[area]; at < borders.offsets[area + 1]; at++) {
      const other = borders.neighbors[at];
      if (pieceByArea[other] === pieceByArea[area]) continue;
      pairs.push([area, other]);
      linksByPiece.set(pieceByArea[other], (linksByPiece.get(pieceByArea[other]) ?? 0) + 1);
      linksByArea.set(other, (linksByArea.get(other) ?? 0) + 1);
    }
  }
  const advantage = (a: number, b: number): number =>
    Number(missed[pieceByArea[a]] >= 0) - Number(missed[pieceByArea[b]] >= 0) ||
    (linksByPiece.get(pieceByArea[a]) ?? 0) - (linksByPiece.get(pieceByArea[b]) ?? 0) ||
    (linksByArea.get(a) ?? 0) - (linksByArea.get(b) ?? 0);
  return pairs.reduce<Pair | undefined>(
    (best, pair) => (!best || advantage(pair[1], best[1]) > 0 ? pair : best),
    undefined,
  );
}

async function distanceLinker({
  dataset,
  rows,
  cuts = [],
  sideByArea,
}: LinkInput): Promise<Linker | undefined> {
  const shapes = dataset.shapes ?? (dataset.points && asSpecks(dataset.points));
  if (!shapes) return undefined;
  const { nearestLinker } = await import('../../geometry/neighbors/nearest.js');
  const nearest = nearestLinker(shapes);
  const areaByRow = new Int32Array(dataset.ids.length).fill(-1);
  rows.forEach((row, area) => (areaByRow[row] = area));
  return (members, allowed) => {
    const from = members.map((area) => rows[area]);
    const across = new Set(cuts.filter((cut) => cut.some((row) => from.includes(row))).flat());
    const mayLink = (area: number) => sideByArea?.[area] === sideByArea?.[members[0]] && allowed(area);
    const pair = nearest(from, (row) => areaByRow[row] >= 0 && !across.has(row) && mayLink(areaByRow[row]));
    return pair && [areaByRow[pair[0]], areaByRow[pair[1]]];
  };
}

/** Adds links until no piece is too small, or none that is can be linked. */
export async function linkSmallPieces(input: LinkInput): Promise<{ graph: Graph; links: Pair[] }> {
  const { sideByArea } = input;
  const links: Pair[] = [];
  let pieces = piecesOf(input.graph);
  let linker: Linker | undefined;
  while (pieces.count > 1) {
    const missed = input.judge(pieces);
    const pieceByArea = pieces.groupByArea;
    const groups = groupBy(pieceByArea, pieces.count);
    const joined = new Uint8Array(pieces.count);
    const joins: number[] = [];
    const sides = sideByArea && { groupByArea: sideByArea, count: sideByArea.length };
    const isInPieces = sides && mixedGroups(sides, pieceByArea);
    for (let piece = 0; piece < pieces.count; piece++) {
      if (missed[piece] < 0 || joined[piece]) continue;
      const members = membersOf(groups, piece);
      if (sideByArea && !isInPieces?.[sideByArea[members[0]]]) continue;
      let link = sideByArea ? undefined : borderLink(members, input.borders, pieceByArea, missed);
      if (!link) linker ??= await distanceLinker(input);
      link ??= linker?.(members, (area) => pieceByArea[area] !== piece);
      if (!link) continue;
      links.push(link);
      joins.push(piece, pieceByArea[link[1]]);
      joined[piece] = joined[pieceByArea[link[1]]] = 1;
    }
    if (joins.length === 0) break;
    const merged = piecesOf(graphFromPairs(pieces.count, joins));
    pieces = { count: merged.count, groupByArea: pieceByArea.map((piece) => merged.groupByArea[piece]) };
  }
  return linked(input, links);
}

const linked = ({ graph, rows }: LinkInput, links: Pair[]) => ({
  graph: links.length === 0 ? graph : withPairs(rows.length, pairsOf(graph), links),
  links,
});

/** Where there are no polygons, the nearest area is the fewest links away. */
const hopLinker =
  (borders: Graph): Linker =>
  (members, allowed) => {
    const originByArea = new Map(Array.from(members, (area) => [area, area]));
    for (const [area, origin] of originByArea) {
      if (allowed(area)) return [origin, area];
      for (const next of neighborsOf(borders, area))
        if (!originByArea.has(next)) originByArea.set(next, origin);
    }
    return undefined;
  };

/** Under `--nest`, links each piece of a unit that is too small to the rest of that unit. */
export async function linkWithinUnits(
  input: LinkInput,
  units: Grouping,
): Promise<{ graph: Graph; links: Pair[] }> {
  const parts = partsOf(input.graph, units);
  const { groupByArea: partByArea } = parts;
  const missed = input.judge(parts);
  const members = groupBy(partByArea, parts.count);
  const isSplit = mixedGroups(units, partsOf(input.borders, units).groupByArea);
  const unitByPart = firstAreas(parts).map((area) => units.groupByArea[area]);
  const partsByUnit = groupBy(unitByPart, units.count);
  const links: Pair[] = [];
  let linker: Linker | undefined;
  for (let unit = 0; unit < units.count; unit++) {
    if (!isSplit[unit]) continue;
    const sizeOf = (part: number) => membersOf(members, part).length;
    const own = [...membersOf(partsByUnit, unit)].sort((a, b) => sizeOf(b) - sizeOf(a));
    const anchors = new Set(own.filter((part) => missed[part] < 0));
    if (anchors.size === 0) anchors.add(own[0]);
    for (const part of own.filter((item) => !anchors.has(item))) {
      linker ??= (await distanceLinker(input)) ?? (input.sideByArea ? undefined : hopLinker(input.borders));
      const link = linker?.(membersOf(members, part), (area) => anchors.has(partByArea[area]));
      if (!link) continue;
      links.push(link);
      anchors.add(part);
    }
  }
  return linked(input, links);
}
