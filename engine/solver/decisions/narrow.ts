// From the decisions to the problem that the search gets. A piece of the map that is small enough to enumerate keeps
// every partition that the decisions allow. Elsewhere the large units that stay whole are chosen here, and so are
// corridors between the parts of a bundle. A fresh search may reroute those that leave room in their region.
import { Bundles, firstAreas, groupsWith, partsOf } from '../contraction/bundles.js';
import { contract, type KeepLink } from '../contraction/contract.js';
import { pairsOf, pick } from '../graph.js';
import type { Problem } from '../problem.js';
import { MOST_EXACT_AREAS } from '../search/exact.js';
import { type Grouping, piecesOf, sizesBy } from '../statistics/grouping.js';
import type { Decided } from './decided.js';
import { breakingAny, completeUnits, linkNests, unitsForcedWhole } from './nesting.js';
import { routeCorridors, type Stuck } from './routing.js';
import { apartRules, nestRule, togetherRule } from './rules.js';
import { type Circumstances, mustMergeUnits, wholeUnits } from './whole-units.js';

export interface Narrowed {
  nodes: Grouping;
  problem: Problem;
  /** Per node, its bundle with the corridors, where a search is to start from those. */
  startGroups?: Int32Array;
  /** Whether every partition that the decisions allow is a partition of the nodes. */
  isComplete: boolean;
}

function inTinyPieces({ graph, parts }: Decided): Uint8Array {
  const { count, groupByArea: pieceByArea } = piecesOf(graph);
  const sizes = sizesBy({ count, groupByArea: pick(pieceByArea, firstAreas(parts)) });
  return Uint8Array.from(pieceByArea, (piece) => Number(sizes[piece] <= MOST_EXACT_AREAS));
}

/** Two large units cannot make a region by themselves, so the link between them is kept only where it may be needed. */
function linkFilter(
  decided: Decided,
  isWhole: Uint8Array,
  isOpen: Uint8Array,
  given: Circumstances,
): KeepLink {
  const { nesting } = decided;
  if (!nesting) return () => true;
  const { previous, maxRegions } = given;
  const mustMerge = mustMergeUnits(decided, nesting, maxRegions);
  const { units, isSmall } = nesting;
  return (a, b) => {
    const [unitA, unitB] = [units.groupByArea[a], units.groupByArea[b]];
    const isNeeded =
      unitA === unitB ||
      isSmall[unitA] + isSmall[unitB] > 0 ||
      mustMerge ||
      (previous && previous[a] === previous[b]);
    return isOpen[a] === 1 || (isNeeded === true && linkNests(nesting, isWhole, a, b));
  };
}

export function narrow(whole: Problem, decided: Decided, given: Circumstances): Narrowed | Stuck {
  const { graph, nesting, apart, parts } = decided;
  const isOpen = given.previous ? new Uint8Array(parts.groupByArea.length) : inTinyPieces(decided);
  const wanted = Bundles.of(decided.bundles);
  const isWhole = nesting ? wholeUnits(decided, nesting, given) : new Uint8Array();
  const touchesOpen = nesting ? groupsWith(nesting.units, (area) => isOpen[area]) : isWhole;
  if (nesting) {
    wanted.joinGroups(nesting.units, (unit) => isWhole[unit] && !touchesOpen[unit]);
    completeUnits(nesting, wanted);
  }
  const bundles = routeCorridors(decided, wanted.grouping(), isOpen, given.previous);
  if ('stuck' in bundles) return bundles;
  if (nesting) unitsForcedWhole(nesting, bundles).forEach((isForced, unit) => (isWhole[unit] |= isForced));

  if (nesting) wanted.joinGroups(nesting.units, (unit) => isWhole[unit] && !touchesOpen[unit]);
  // A bundle that is feasible with its corridor stays fixed. Else the search would waste work on a surplus that cannot move.
  const isUnfinished = breakingAny(whole.rules, bundles);
  wanted.joinGroups(bundles, (bundle) => given.previous ?? !isUnfinished[bundle]);
  const kept = wanted.grouping();
  const nodes = partsOf(graph, kept);
  const startGroups = partsOf(graph, bundles);
  const keep = linkFilter(decided, isWhole, isOpen, given);
  const rules = [
    ...whole.rules,
    ...apartRules(apart),
    ...(nodes.count > kept.count ? [togetherRule(kept)] : []),
    ...(nesting ? [nestRule(nesting)] : []),
  ];
  return {
    nodes,
    problem: contract({ graph, rules, terms: whole.terms }, nodes, keep),
    startGroups:
      startGroups.count < nodes.count ? pick(startGroups.groupByArea, firstAreas(nodes)) : undefined,
    isComplete: nodes.count === parts.count && pairsOf(graph, (a, b) => !keep(a, b)).length === 0,
  };
}
