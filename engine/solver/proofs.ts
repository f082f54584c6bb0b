// Quick proofs that no partition meets the limits. Each is a necessary condition that fails, so finding none
// promises nothing. They test the rules' own columns, and so agree with the search at every boundary.
import { boundByPiece } from './bound.js';
import type { Rule } from './constraints/constraint.js';
import { adequacyBy } from './constraints/adequacy.js';
import { createConstraint, ruleType, survivesMerging } from './constraints/index.js';
import { type Limit, signOf } from './constraints/limit.js';
import { type Graph, neighborsOf } from './graph.js';
import { eachAlone, type Grouping, sumBy, where } from './statistics/grouping.js';
import { bindsEveryArea, evaluate, isTotal } from './statistics/index.js';
import { isSameStatistic } from './statistics/statistic.js';

/** `nearest` is the closest value of `limit` that this proof would let through; NaN if there is none. */
export type Proof =
  | { kind: 'tooManyPieces'; pieces: number }
  | { kind: 'contradiction'; limit: Limit; ceiling: Limit }
  /** Any region that holds one of `areas` breaks the limit. */
  | { kind: 'areas'; limit: Limit; areas: Int32Array; nearest: number }
  /** These whole pieces miss the limit, and so must one of their regions. */
  | { kind: 'pieces'; limit: Limit; areas: Int32Array; nearest: number }
  /** The ceiling needs more regions than fit in a piece, or than `maxRegions` (then there are no `areas`). */
  | {
      kind: 'window';
      limit: Limit;
      areas?: Int32Array;
      fewest: number;
      most: number;
      nearest: number;
      floor?: { limit: Limit; nearest: number };
    }
  /** `areas` miss `floor` alone, and break the limit together with any neighbour. */
  | { kind: 'stranded'; limit: Limit; floor: Limit; areas: Int32Array };

/** `rules[i]` is compiled from `limits[i]`. */
export interface Evidence {
  graph: Graph;
  limits: Limit[];
  rules: Rule[];
  pieces: Grouping;
  bounds: Int32Array;
  maxRegions?: number;
}

const onlyWorsens = (rule: Rule): boolean => ruleType(rule).onlyWorsens(rule);

/** The value at `positions` that is furthest on the wrong side of the limit. */
export function worstOf(limit: Limit, values: Float64Array, positions: Int32Array): number {
  const pick = limit.side === 'min' ? Math.min : Math.max;
  return positions.reduce((worst, at) => pick(worst, values[at]), signOf(limit) * Infinity);
}

function* contradictions({ limits, pieces, maxRegions }: Evidence): Generator<Proof> {
  if (maxRegions !== undefined && pieces.count > maxRegions)
    yield { kind: 'tooManyPieces', pieces: pieces.count };
  for (const limit of limits.filter(({ side }) => side === 'min')) {
    const ceiling = limits.find(
      (other) => other.side === 'max' && isSameStatistic(other.statistic, limit.statistic),
    );
    if (ceiling && limit.value > ceiling.value) yield { kind: 'contradiction', limit, ceiling };
  }
}

function* hopelessAreas({ limits, rules }: Evidence): Generator<Proof> {
  for (const [at, limit] of limits.entries()) {
    if (!onlyWorsens(rules[at])) continue;
    const adequacies = adequacyBy(rules[at]);
    const areas = where(adequacies.length, (area) => adequacies[area] < 1);
    if (areas.length === 0) continue;
    const nearest = worstOf(limit, evaluate(limit.statistic, eachAlone(adequacies.length)), areas);
    yield { kind: 'areas', limit, areas, nearest };
  }
}

function* hopelessPieces({ limits, rules, pieces, bounds, maxRegions }: Evidence): Generator<Proof> {
  for (const [at, limit] of limits.entries()) {
    if (bindsEveryArea(limit)) continue;
    const adequacies = adequacyBy(rules[at], pieces);
    const decisive = survivesMerging(rules[at]) || maxRegions === pieces.count;
    // A piece with room for one region at most must be that region.
    const failing = where(pieces.count, (piece) => adequacies[piece] < 1 && (decisive || bounds[piece] <= 1));
    if (failing.length === 0) continue;
    const failed = new Set(failing);
    const areas = where(pieces.groupByArea.length, (area) => failed.has(pieces.groupByArea[area]));
    yield {
      kind: 'pieces',
      limit,
      areas,
      nearest: worstOf(limit, evaluate(limit.statistic, pieces), failing),
    };
  }
}

function tightestFloor({ graph, limits, rules, pieces }: Evidence, piece: number, fewest: number) {
  const limit = limits.find((_, at) => boundByPiece(graph, [rules[at]], pieces)[piece] < fewest);
  if (!limit) return undefined;
  const share = evaluate(limit.statistic, pieces)[piece] / fewest;
  const helps = isTotal(limit.statistic) && signOf(limit) * share < signOf(limit) * limit.value;
  return { limit, nearest: helps ? share : NaN };
}

function* windows(evidence: Evidence): Generator<Proof> {
  const { limits, rules, pieces, bounds, maxRegions } = evidence;
  for (const [at, limit] of limits.entries()) {
    const room = ruleType(rules[at]).room?.(rules[at]);
    if (!room) continue;
    const needs = sumBy(room.amounts, pieces).map((total) => Math.max(1, Math.ceil(total / room.most)));
    const totals = evaluate(limit.statistic, pieces);
    const failing = where(pieces.count, (piece) => bounds[piece] > 0 && needs[piece] > bounds[piece]);
    const fewestInAll = needs.reduce((sum, need) => sum + need, 0);
    if (failing.length > 0) {
      const shares = totals.map((total, piece) => total / bounds[piece]);
      const nearest = worstOf(limit, shares, failing);
      const piece = failing.find((candidate) => shares[candidate] === nearest) ?? failing[0];
      const areas = where(pieces.groupByArea.length, (area) => pieces.groupByArea[area] === piece);
      const floor = tightestFloor(evidence, piece, needs[piece]);
      yield { kind: 'window', limit, areas, fewest: needs[piece], most: bounds[piece], nearest, floor };
    } else if (maxRegions !== undefined && maxRegions >= pieces.count && fewestInAll > maxRegions) {
      const nearest = ceilingForCount(totals, signOf(limit), maxRegions);
      yield { kind: 'window', limit, fewest: fewestInAll, most: maxRegions, nearest };
    }
  }
}

/** The tightest ceiling under which the pieces' totals fit into `regions` regions. */
function ceilingForCount(totals: Float64Array, sign: number, regions: number): number {
  const sizes = totals.map((total) => -sign * total);
  const countsAt = (ceiling: number) => sizes.map((size) => Math.max(1, Math.ceil(size / ceiling)));
  let low = 0;
  let high = sizes.reduce((largest, size) => Math.max(largest, size), 0);
  for (let step = 0; step < 80; step++) {
    const middle = (low + high) / 2;
    if (countsAt(middle).reduce((sum, count) => sum + count, 0) > regions) low = middle;
    else high = middle;
  }
  return -sign * countsAt(high).reduce((share, count, piece) => Math.max(share, sizes[piece] / count), 0);
}

/** Tests two areas together against a rule. */
function pairTest(rule: Rule): (a: number, b: number) => boolean {
  const constraint = createConstraint(rule);
  const state = new Float64Array(rule.columns.length);
  return (a, b) => {
    for (let at = 0; at < state.length; at++) {
      const { merge, values } = rule.columns[at];
      state[at] = merge === 'sum' ? values[a] + values[b] : Math[merge](values[a], values[b]);
    }
    return constraint.adequacy(state, 0) >= 1;
  };
}

function* strandedAreas({ graph, limits, rules }: Evidence): Generator<Proof> {
  for (const [at, limit] of limits.entries()) {
    if (!onlyWorsens(rules[at]) || bindsEveryArea(limit)) continue;
    const fits = pairTest(rules[at]);
    const lonely = where(graph.offsets.length - 1, (a) => !neighborsOf(graph, a).some((b) => fits(a, b)));
    for (const [other, floor] of lonely.length > 0 ? limits.entries() : []) {
      const adequacies = adequacyBy(rules[other]);
      const areas = lonely.filter((area) => adequacies[area] < 1);
      if (areas.length > 0) yield { kind: 'stranded', limit, floor, areas };
    }
  }
}

/** The proofs from the plainest kind that has any; later kinds would mostly restate them. */
export function proveInfeasible(evidence: Evidence): Proof[] {
  for (const prove of [contradictions, hopelessAreas, windows, hopelessPieces, strandedAreas]) {
    const proofs = [...prove(evidence)];
    if (proofs.length > 0) return proofs;
  }
  return [];
}
