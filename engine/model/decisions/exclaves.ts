// Under --nest, a piece of a large unit that is too small, and cut off from the rest of it, falls to the island rule.
import { findExclaves } from '../../solver/decisions/exclaves.js';
import { pick } from '../../solver/graph.js';
import { type Problem, subproblem } from '../../solver/problem.js';
import { where } from '../../solver/statistics/grouping.js';
import { InfeasibleError } from '../../messages/errors.js';
import { sample } from '../../messages/phrases.js';
import type { ModelInput } from '../types.js';
import { describeAreas } from '../wording.js';
import type { NamedGroups } from './read.js';

interface Setting extends Omit<Problem, 'terms'> {
  rows: Int32Array;
  nest: NamedGroups;
  /** The indexes of the rules that limit a region's size. */
  sizeRules: number[];
}

/** Adds the exclaves to `missedByArea`, and returns the error if they stop the run. */
export function leaveOutExclaves(
  { graph, rules, rows, nest, sizeRules }: Setting,
  missedByArea: Int32Array,
  { job, dataset, warn, purpose }: ModelInput,
): InfeasibleError | undefined {
  const kept = where(rows.length, (area) => missedByArea[area] < 0);
  const problem = subproblem({ graph, rules, terms: [] }, kept);
  const units = { count: nest.count, groupByArea: pick(nest.groupByArea, kept) };
  const { ruleByArea, keptWhole } = findExclaves(problem, units, sizeRules);
  const whole = where(units.count, (unit) => keptWhole[unit] === 1);
  if (whole.length > 0 && purpose !== 'check') {
    const { values } = nest;
    const names = values ? sample(Array.from(whole, (unit) => values[unit])) : 'a unit';
    warn(
      `${nest.flag} cannot split ${names}: a piece that is too small lies beyond other units, and only the whole can take it in. --islands link joins such a piece to the rest of its unit.`,
    );
  }
  const lost = where(kept.length, (area) => ruleByArea[area] >= 0);
  if (lost.length === 0) return undefined;
  for (const area of lost) missedByArea[kept[area]] = ruleByArea[area];
  const areas = describeAreas(dataset.ids, pick(rows, pick(kept, lost)));
  const why = `too small for a region, and cut off from the rest of their unit of ${nest.flag}. --islands link joins them to it`;
  if (job.islands === 'error') {
    const message = `No feasible partition was found (not proved): ${areas} are ${why}, and --islands separate leaves them out.`;
    return new InfeasibleError(message, { proved: false });
  }
  if (purpose !== 'check') warn(`Left out ${areas}: ${why}.`);
  return undefined;
}
