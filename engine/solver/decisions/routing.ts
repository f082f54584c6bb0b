// Chooses the corridors of all bundles together. One that is laid early can shut in a later one, force it into the same
// region, or cut off a pocket: a part too small for a region. So they are laid in several orders, and the layout that leaves room for most
// regions is kept. Where a pocket would take its corridor's region over a ceiling, other paths are tried too.
import { capacityOf } from '../bound.js';
import { Bundles, firstAreas, groupsWith, mixedGroups, partsOf } from '../contraction/bundles.js';
import { commonestLabels, contractGraph, contractRules } from '../contraction/contract.js';
import { graphFromPairs, pairsOf } from '../graph.js';
import { Random } from '../random.js';
import { type Grouping, piecesOf, sizesBy, sumBy, where } from '../statistics/grouping.js';
import { Corridors, type StepCost, weightsOf } from './corridors.js';
import type { Decided } from './decided.js';
import { breakingAny, completeUnits, growthCanMend } from './nesting.js';
import { apartRules } from './rules.js';

/** The areas of a bundle for which no corridor was found. */
export interface Stuck {
  stuck: Int32Array;
}

/** A corridor within the bundle's earlier region moves nothing. */
const EARLIER_REGION_DISCOUNT = 1e-3;
/** Each try takes time in proportion to the map. */
const TRIES = { fewest: 4, most: 60, areasInAll: 100_000 };
/** The most that joining another bundle is taken to cost, in regions. Each try draws its own. */
const MERGER_COST = { lowest: 0.2, highest: 3 };
/** When other paths are sought, each area's cost is drawn from this many times its own. */
const DETOUR = { lowest: 0.3, highest: 3 };

/** A step over a line makes the large units on both sides whole. */
function stepCostOf({ rules, nesting, bundles }: Decided, previous?: Int32Array): StepCost {
  const earlier = previous && commonestLabels(previous, bundles);
  const unitWeights = nesting && sumBy(weightsOf(rules, bundles.groupByArea.length), nesting.units);
  return (origin, from, to, weight) => {
    let cost = weight;
    if (nesting && unitWeights) {
      const [left, entered, own] = [from, to, origin].map((area) => nesting.units.groupByArea[area]);
      const isFree =
        left === entered || nesting.isStranded[entered] || (entered === own && nesting.isStranded[left]);
      if (!isFree) cost += unitWeights[entered] + unitWeights[own];
    }
    const isHome = previous && previous[to] >= 0 && previous[to] === earlier?.[bundles.groupByArea[origin]];
    return isHome ? EARLIER_REGION_DISCOUNT * cost : cost;
  };
}

/** Returns an area of a bundle that cannot be connected, if there is one. `order` ranks the bundles by their first areas. */
function layCorridors(
  decided: Decided,
  bundles: Bundles,
  isOpen: Uint8Array,
  stepCost: StepCost,
  order: (origins: Int32Array) => number[],
) {
  const { graph, rules, nesting, apart } = decided;
  for (let before = Infinity; ;) {
    const grouping = bundles.grouping();
    if (grouping.count === before) return undefined;
    before = grouping.count;
    const corridors = new Corridors(graph, [...rules, ...apartRules(apart)], bundles, stepCost);
    const isSplit = mixedGroups(grouping, partsOf(graph, grouping).groupByArea);
    const origins = firstAreas(grouping).filter((area, bundle) => isSplit[bundle] && !isOpen[area]);
    const stuck = order(origins).find((origin) => !corridors.connect(origin));
    if (stuck !== undefined || !nesting) return stuck;

    const isInSmall = (area: number) => nesting.isSmall[nesting.units.groupByArea[area]] === 1;
    const joined = bundles.grouping();
    const crosses = mixedGroups(joined, nesting.units.groupByArea);
    const hasSmall = groupsWith(joined, isInSmall);
    const lacking = firstAreas(joined).filter(
      (area, bundle) => crosses[bundle] && !hasSmall[bundle] && !isOpen[area],
    );
    const unmet = lacking.find((origin) => !corridors.reach(origin, isInSmall));
    if (unmet !== undefined) return unmet;
    completeUnits(nesting, bundles);
  }
}

const boundWith = ({ graph, rules }: Decided, bundles: Grouping): number =>
  capacityOf({ graph: contractGraph(graph, bundles), rules: contractRules(rules, bundles) }).bound;

/** How many corridors break a ceiling or `--apart` once they take in the pockets that they cut off. */
function overCeiling({ graph, rules, nesting, apart }: Decided, wanted: Grouping, bundles: Grouping): number {
  const ceilings = [...rules.filter((rule) => !growthCanMend(rule)), ...apartRules(apart)];
  if (ceilings.length === 0) return 0;
  const hasCorridor = mixedGroups(bundles, wanted.groupByArea);
  const isOnCorridor = (area: number) => hasCorridor[bundles.groupByArea[area]] === 1;
  const isUsable = (a: number, b: number) => {
    if (!nesting) return true;
    const [unitA, unitB] = [a, b].map((area) => nesting.units.groupByArea[area]);
    return unitA === unitB || nesting.isSmall[unitA] + nesting.isSmall[unitB] > 0;
  };
  const open = pairsOf(graph, (a, b) => isUsable(a, b) && !isOnCorridor(a) && !isOnCorridor(b));
  const pieces = piecesOf(graphFromPairs(bundles.groupByArea.length, open));
  const isPocket = breakingAny(rules.filter(growthCanMend), pieces);
  const withPockets = Bundles.of(bundles);
  withPockets.joinGroups(pieces, (piece) => isPocket[piece]);
  const borders = pairsOf(graph, (a, b) => isUsable(a, b) && isOnCorridor(a) !== isOnCorridor(b));
  borders.forEach((area, at) => {
    if (isOnCorridor(area) || !isPocket[pieces.groupByArea[area]]) return;
    isPocket[pieces.groupByArea[area]] = 0;
    withPockets.join(area, borders[at ^ 1]);
  });
  const grown = withPockets.grouping();
  const holdsCorridor = groupsWith(grown, isOnCorridor);
  return breakingAny(ceilings, grown).filter((breaks, group) => breaks && holdsCorridor[group]).length;
}

function membersWith(wanted: Grouping, { groupByArea }: Grouping, stuck: number): Int32Array {
  const sizes = sizesBy(wanted);
  return where(
    groupByArea.length,
    (area) => groupByArea[area] === groupByArea[stuck] && sizes[wanted.groupByArea[area]] > 1,
  );
}

/** The `wanted` bundles, each made connected unless it lies among the areas flagged in `isOpen`. */
export function routeCorridors(
  decided: Decided,
  wanted: Grouping,
  isOpen: Uint8Array,
  previous?: Int32Array,
): Grouping | Stuck {
  const areas = isOpen.length;
  const tries = Math.max(TRIES.fewest, Math.min(TRIES.most, TRIES.areasInAll / areas));
  const random = new Random('corridors');
  const stepCost = stepCostOf(decided, previous);
  const weights = weightsOf(decided.rules, areas);
  const ideal = boundWith(decided, wanted);
  let best: { bundles: Grouping; overfull: number; bound: number; excess: number } | undefined;
  let failure: Stuck = { stuck: new Int32Array() };
  let urgent: number[] = [];
  for (let attempt = 0; attempt < tries && (best?.bound !== ideal || best.overfull > 0); attempt++) {
    const mergerCost = attempt === 0 ? 1 : random.between(MERGER_COST.lowest, MERGER_COST.highest);
    const detours = best?.overfull
      ? weights.map(() => random.between(DETOUR.lowest, DETOUR.highest))
      : undefined;
    const varied: StepCost = (origin, from, to, weight) =>
      stepCost(origin, from, to, (detours?.[to] ?? 1) * Math.max(weights[to], Math.min(weight, mergerCost)));
    const order = (origins: Int32Array) => [
      ...urgent,
      ...random.permutation(origins.length).map((at) => origins[at]),
    ];
    const joined = Bundles.of(wanted);
    const stuck = layCorridors(decided, joined, isOpen, varied, order);
    const bundles = joined.grouping();
    if (stuck !== undefined) {
      failure = { stuck: membersWith(wanted, bundles, stuck) };
      if (urgent[0] === stuck) break;
      urgent = [stuck, ...urgent.filter((origin) => origin !== stuck)];
      continue;
    }
    if (bundles.count === wanted.count) return bundles;
    const bound = boundWith(decided, bundles);
    const excess = sumBy(weights, bundles).reduce((sum, weight) => sum + Math.max(0, weight - 1), 0);
    const overfull = overCeiling(decided, wanted, bundles);
    if (!best || (overfull - best.overfull || best.bound - bound || excess - best.excess) < 0)
      best = { bundles, overfull, bound, excess };
  }
  return best?.bundles ?? failure;
}
