// How an earlier partition relates to the present one.
import { findPieces } from '../../graph.js';
import { type Problem, subproblem } from '../../problem.js';
import type { Random } from '../../random.js';
import { NONE } from '../../state/partition.js';
import { RuleSet } from '../../state/rule-set.js';
import { growRegions } from '../start/grow.js';
import type { Workspace } from '../workspace.js';

/** At stability 0.5, a move must gain this many areas' share of the objective. */
const MOVE_COST = 60;

/** How readily areas move: 1 at stability 0.5, and nearly 0 at stability 1. */
export const readinessAt = (stability: number): number => Math.max(1e-4, (1 - stability) / stability);

/** What it adds to the objective that one area is outside its earlier region. */
export const moveCostOf = ({ objective, members }: Workspace, stability: number): number =>
  (MOVE_COST * (objective.value() / members.length || 1e-9)) / readinessAt(stability);

/** The connected parts of the earlier regions, and regions grown among the new areas. Some may be broken. */
export function inheritLabels(problem: Problem, previous: Int32Array, random: Random): Int32Array {
  const { count, pieceByArea: labels } = findPieces(problem.graph, previous);
  const added = previous.map((_, area) => area).filter((area) => previous[area] < 0);
  if (added.length === 0) return labels;
  const { graph, rules } = subproblem(problem, added);
  growRegions(graph, new RuleSet(rules, added.length), random).forEach((label, at) => {
    labels[added[at]] = count + label;
  });
  return labels;
}

/**
 * For each area, the present label of its earlier region. Regions are matched by overlap, largest first. An
 * earlier region without a match gets a label that none has.
 */
export function homesOf(labels: Int32Array, previous: Int32Array): Int32Array {
  const stride = labels.length;
  const overlapByPair = new Map<number, number>();
  previous.forEach((earlier, area) => {
    const pair = earlier * stride + labels[area];
    if (earlier >= 0) overlapByPair.set(pair, (overlapByPair.get(pair) ?? 0) + 1);
  });
  const heirByEarlier = new Map<number, number>();
  const isHeir = new Uint8Array(stride);
  for (const [pair] of [...overlapByPair].sort((a, b) => b[1] - a[1])) {
    const earlier = Math.floor(pair / stride);
    if (heirByEarlier.has(earlier) || isHeir[pair % stride]) continue;
    heirByEarlier.set(earlier, pair % stride);
    isHeir[pair % stride] = 1;
  }
  return previous.map((earlier) => (earlier < 0 ? NONE : (heirByEarlier.get(earlier) ?? stride + 1)));
}
