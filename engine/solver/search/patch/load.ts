import type { Need } from '../../constraints/constraint.js';
import { ruleType } from '../../constraints/index.js';
import type { SetCost } from '../../criteria/criterion.js';
import { areaCount } from '../../graph.js';
import type { Problem } from '../../problem.js';
import { sumOf } from '../../score.js';

/** An amount that adds over areas, and is never negative. It rules out most sets before the rules are evaluated. */
export interface Load {
  byArea: Float64Array;
  /** No feasible region holds less; 0 if the rules set no such limit. */
  needed: number;
  /** Whether reaching `needed` is all that the rules ask. */
  decides: boolean;
}

/** A need counts as scarce while the map holds less than this many times what its regions need. */
const SCARCE = 1.5;

const regionsMet = ({ amounts, needed }: Need): number => sumOf(amounts) / needed;

/** Scarcest first. */
const needsOf = ({ rules }: Problem): Need[] =>
  rules
    .flatMap((rule) => ruleType(rule).needs(rule))
    .filter(({ amounts }) => amounts.every((amount) => amount >= 0))
    .sort((a, b) => regionsMet(a) - regionsMet(b));

/** Whether the only rule is a floor on a sum. */
export const isLoneFloor = ({ rules }: Problem): boolean =>
  rules.length === 1 && rules[0].kind === 'sumFloor';

/** The scarcest of the things that every region needs, else the number of areas. */
export function loadOf(problem: Problem): Load {
  const { graph } = problem;
  const [scarcest] = needsOf(problem);
  if (!scarcest) return { byArea: new Float64Array(areaCount(graph)).fill(1), needed: 0, decides: false };
  return { byArea: scarcest.amounts, needed: scarcest.needed, decides: isLoneFloor(problem) };
}

/** The squared distance of a region from an even share of everything that is scarce. */
export function unevenness(problem: Problem, regions: number): SetCost {
  const columns = needsOf(problem)
    .filter((need) => regionsMet(need) > 0 && regionsMet(need) < SCARCE * regions)
    .map(({ amounts }) => {
      const share = sumOf(amounts) / regions;
      return amounts.map((amount) => amount / share);
    });
  return {
    columns,
    value(totals, at) {
      let squares = 0;
      for (const end = at + columns.length; at < end; at++) squares += (totals[at] - 1) * (totals[at] - 1);
      return squares;
    },
  };
}

/** The fewest regions that the ceilings on totals allow. */
export function fewestRegions({ rules }: Problem): number {
  const rooms = rules.flatMap((rule) => ruleType(rule).room?.(rule) ?? []);
  return Math.max(1, ...rooms.map(({ amounts, most }) => Math.ceil(sumOf(amounts) / most)));
}
