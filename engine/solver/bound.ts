// An upper limit on the number of regions. Suppose that every region must hold `needed` of some amount. Then
// the areas that hold that much alone give at most a region each. Every other region lies within one connected
// part of the remaining areas, which gives at most ⌊its total / needed⌋.
import type { Need, Rule } from './constraints/constraint.js';
import { sufficientAlone } from './constraints/adequacy.js';
import { ruleType } from './constraints/index.js';
import { areaCount, findPieces, type Graph } from './graph.js';
import type { Problem } from './problem.js';
import { type Grouping, piecesOf, sumBy } from './statistics/grouping.js';

/** A map's connected pieces, the most regions that each can hold, and their sum. */
export interface Capacity {
  pieces: Grouping;
  bounds: Int32Array;
  bound: number;
}

function regionsAllowed(graph: Graph, { amounts, needed }: Need, pieces: Grouping): Int32Array {
  const allowed = new Int32Array(pieces.count);
  const labels = new Int32Array(amounts.length);
  for (let area = 0; area < amounts.length; area++) {
    if (amounts[area] < needed) continue;
    labels[area] = -1;
    allowed[pieces.groupByArea[area]]++;
  }
  const { count, pieceByArea: partByArea } = labels.includes(-1)
    ? findPieces(graph, labels)
    : { count: pieces.count, pieceByArea: pieces.groupByArea };
  const totals = new Float64Array(count);
  const pieceByPart = new Int32Array(count);
  for (let area = 0; area < amounts.length; area++) {
    if (partByArea[area] < 0) continue;
    totals[partByArea[area]] += Math.max(0, amounts[area]);
    pieceByPart[partByArea[area]] = pieces.groupByArea[area];
  }
  for (let part = 0; part < count; part++) allowed[pieceByPart[part]] += Math.floor(totals[part] / needed);

  // With negative amounts, the piece's net total can be the tighter limit.
  const netTotals = sumBy(amounts, pieces);
  return allowed.map((most, piece) => Math.max(0, Math.min(most, Math.floor(netTotals[piece] / needed))));
}

/** The most regions that each connected piece of the graph can hold. */
export function boundByPiece(graph: Graph, rules: Rule[], pieces: Grouping): Int32Array {
  // Whatever the rules, a region is an area that suffices alone, or at least two areas.
  const sufficient = sufficientAlone(rules, areaCount(graph));
  const twoAreas = { amounts: new Float64Array(sufficient.length), needed: 2 };
  for (let area = 0; area < sufficient.length; area++) twoAreas.amounts[area] = 1 + sufficient[area];
  return rules
    .flatMap((rule) => ruleType(rule).needs(rule))
    .reduce(
      (bounds, need) =>
        regionsAllowed(graph, need, pieces).map((most, piece) => Math.min(most, bounds[piece])),
      regionsAllowed(graph, twoAreas, pieces),
    );
}

export function capacityOf({ graph, rules }: Omit<Problem, 'terms'>, pieces = piecesOf(graph)): Capacity {
  const bounds = boundByPiece(graph, rules, pieces);
  return { pieces, bounds, bound: bounds.reduce((sum, most) => sum + most, 0) };
}
