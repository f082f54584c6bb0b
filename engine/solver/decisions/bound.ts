// Easier problems whose bounds on p hold under the decisions too.
import { neverNegative, type Rule, summed } from '../constraints/constraint.js';
import { ruleType } from '../constraints/index.js';
import { Bundles, firstAreas, mixedGroups, partsOf } from '../contraction/bundles.js';
import { contractGraph, contractRules } from '../contraction/contract.js';
import { graphFromPairs, pairsOf, pick } from '../graph.js';
import type { Problem } from '../problem.js';
import type { Decided } from './decided.js';
import { growthCanMend, linkNests, type Nesting } from './nesting.js';

type Relaxation = Omit<Problem, 'terms'>;

/** Each bundle as one area, as if its parts touched. */
const bundled = ({ graph, rules, bundles }: Decided): Relaxation => ({
  graph: contractGraph(graph, bundles),
  rules: contractRules(rules, bundles),
});

/**
 * Let a region that holds a whole large unit stand for that unit alone, which meets every rule that growth can mend. Then
 * no region crosses a line but between small units or from a stranded one. Some areas are then in no region, so only
 * needs to which every area adds can count. The pieces of a unit are taken to touch.
 */
function nested({ graph, rules, lock }: Decided, nesting: Nesting): Relaxation {
  const { units, isSmall } = nesting;
  const bundles = new Bundles(units.groupByArea.length);
  bundles.joinGroups(units, (unit) => isSmall[unit]);
  if (lock) bundles.joinGroups(lock);
  const nodes = bundles.grouping();
  const free = {
    ...units,
    groupByArea: units.groupByArea.map((unit, area) => ((lock?.groupByArea[area] ?? -1) < 0 ? unit : -1)),
  };
  const firsts = firstAreas(free);
  const pairs = Array.from(pairsOf(graph, (a, b) => linkNests(nesting, isSmall, a, b)));
  const parts = partsOf(graph, free);
  const isSplit = mixedGroups(free, parts.groupByArea);
  for (const area of firstAreas(parts)) {
    const unit = units.groupByArea[area];
    if (isSplit[unit]) pairs.push(area, firsts[unit]);
  }
  const counts = (rule: Rule): boolean =>
    growthCanMend(rule) &&
    ruleType(rule)
      .needs(rule)
      .every(({ amounts }) => neverNegative(summed(amounts)));
  return {
    graph: graphFromPairs(nodes.count, pick(nodes.groupByArea, Int32Array.from(pairs))),
    rules: contractRules(rules.filter(counts), nodes),
  };
}

export const relaxationsOf = (decided: Decided): Relaxation[] => [
  bundled(decided),
  ...(decided.nesting ? [nested(decided, decided.nesting)] : []),
];
