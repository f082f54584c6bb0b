// Nesting units, such as counties. A unit is small if as a whole it breaks a rule that a larger region could meet. A
// connected group of small units is stranded if it breaks one even together.
import type { Need, Rule } from '../constraints/constraint.js';
import { adequacyBy } from '../constraints/adequacy.js';
import { ruleType } from '../constraints/index.js';
import { Bundles, groupsWith, onlyGroups, partsOf } from '../contraction/bundles.js';
import type { Graph } from '../graph.js';
import { type Grouping, sumBy } from '../statistics/grouping.js';

export interface Nesting {
  units: Grouping;
  isSmall: Uint8Array;
  isStranded: Uint8Array;
  /** The connected groups of small units. Other areas are in none. */
  clusters: Grouping;
}

/** Under a target size, units with less than `least` are small too. */
export type Units = Grouping & { least?: Need };

/** A unit that breaks a ceiling is split instead. */
export const growthCanMend = (rule: Rule): boolean =>
  !ruleType(rule).onlyWorsens(rule) && !ruleType(rule).room?.(rule);

/** Flags the groups that break any of the rules. */
export function breakingAny(rules: Rule[], groups: Grouping): Uint8Array {
  const breaks = new Uint8Array(groups.count);
  for (const rule of rules)
    adequacyBy(rule, groups).forEach((adequacy, group) => (breaks[group] |= +(adequacy < 1)));
  return breaks;
}

export function nestingOf(graph: Graph, rules: Rule[], units: Units): Nesting {
  const floors = rules.filter(growthCanMend);
  const { least } = units;
  const tooSmall = (groups: Grouping): Uint8Array => {
    const totals = least && sumBy(least.amounts, groups);
    return breakingAny(floors, groups).map((breaks, group) =>
      totals && totals[group] < least.needed ? 1 : breaks,
    );
  };
  const isSmall = tooSmall(units);
  const small = onlyGroups(units, (unit) => isSmall[unit]);
  const bundles = Bundles.of(small);
  bundles.joinGroups(partsOf(graph, { count: 1, groupByArea: small.groupByArea.map((unit) => -(unit < 0)) }));
  const all = bundles.grouping();
  const holdsSmall = groupsWith(all, (area) => small.groupByArea[area] >= 0);
  const clusters = onlyGroups(all, (cluster) => holdsSmall[cluster]);
  const isShort = tooSmall(clusters);
  const isStranded = groupsWith(small, (area) => isShort[clusters.groupByArea[area]]);
  return { units, isSmall, isStranded, clusters };
}

/** Whether a region may hold both ends of a link, if no units but those flagged in `isWhole` are whole in it. */
export function linkNests(
  { units, isStranded }: Nesting,
  isWhole: Uint8Array,
  a: number,
  b: number,
): boolean {
  const [unitA, unitB] = [units.groupByArea[a], units.groupByArea[b]];
  return unitA === unitB || (isStranded[unitA] | isStranded[unitB] | (isWhole[unitA] & isWhole[unitB])) > 0;
}

/** Flags the large units that must be whole for each of the groups to lie in one region. */
export function unitsForcedWhole({ units, isSmall, isStranded }: Nesting, groups: Grouping): Uint8Array {
  const firstUnit = new Int32Array(groups.count).fill(-1);
  const crosses = groupsWith(groups, (area) => {
    const [unit, group] = [units.groupByArea[area], groups.groupByArea[area]];
    if (isStranded[unit]) return false;
    if (firstUnit[group] < 0) firstUnit[group] = unit;
    return firstUnit[group] !== unit;
  });
  return groupsWith(units, (area) => !isSmall[units.groupByArea[area]] && crosses[groups.groupByArea[area]]);
}

/** Adds to each bundle that crosses a line the rest of its units, and returns which large units those are. */
export function completeUnits(nesting: Nesting, bundles: Bundles): Uint8Array {
  for (let before = Infinity; ;) {
    const grouping = bundles.grouping();
    const isForced = unitsForcedWhole(nesting, grouping);
    if (grouping.count === before) return isForced;
    before = grouping.count;
    bundles.joinGroups(nesting.units, (unit) => isForced[unit]);
  }
}
