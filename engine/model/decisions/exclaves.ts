// Under --nest, a piece of a large unit that is too small, and cut off from the rest of it, falls to the island rule.
import { findExclaves } from '../../solver/decisions/exclaves.js';
import { pick } from '../../solver/graph.js';
import { type Problem, subproblem } from '../../solver/problem.js';
import { where } from '../../solver/statistics/grouping.js';
import { InfeasibleError, type UserError } from '../../messages/errors.js';
import { sample } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { type Message, say } from '../../messages/text.js';
import { collecting, Log } from '../../messages/log.js';
import { unlinked } from '../islands/unlinked.js';
import type { ModelInput } from '../types.js';
import type { NamedGroups } from './read.js';

interface Setting extends Omit<Problem, 'terms'> {
  rows: Int32Array;
  nest: NamedGroups;
  /** The indexes of the rules that limit a region's size. */
  sizeRules: number[];
}

/** Adds the exclaves to `missedByArea`, and says so: with an error if they stop the run. */
export function leaveOutExclaves(
  { graph, rules, rows, nest, sizeRules }: Setting,
  missedByArea: Int32Array,
  input: ModelInput,
): { failure?: UserError; warnings: Message[] } {
  const { job, dataset } = input;
  const warnings: Message[] = [];
  const log = new Log(collecting(warnings));
  const kept = where(rows.length, (area) => missedByArea[area] < 0);
  const problem = subproblem({ graph, rules, terms: [] }, kept);
  const units = { count: nest.count, groupByArea: pick(nest.groupByArea, kept) };
  const { ruleByArea, keptWhole } = findExclaves(problem, units, sizeRules);
  const whole = where(units.count, (unit) => keptWhole[unit] === 1);
  if (whole.length > 0) {
    const names = ref.secret(nest.origin, sample(Array.from(whole, (unit) => nest.values[unit])), 'a unit');
    log.warn(
      'unit-kept-whole',
      say`${nest.option} cannot split ${names}: a piece that is too small lies beyond other units, and only
        the whole can take it in. ${ref.option('islands', 'link')} joins such a piece to the rest of its
        unit.`,
    );
  }
  const lost = where(kept.length, (area) => ruleByArea[area] >= 0);
  if (lost.length === 0) return { warnings };
  for (const area of lost) missedByArea[kept[area]] = ruleByArea[area];
  const areas = ref.areas(dataset.ids, pick(rows, pick(kept, lost)));
  if (job.islands === 'nearest' || job.islands === 'link') {
    const finding = say`${areas} are too small for a region, and cut off from the rest of their unit of
      ${nest.option}.`;
    return { warnings, failure: unlinked(finding, input) };
  }
  const why = say`too small for a region, and cut off from the rest of their unit of ${nest.option}.
    ${ref.option('islands', 'link')} joins them to it`;
  if (job.islands === 'error') {
    const message = say`No feasible partition was found (not proved): ${areas} are ${why}, and
      ${ref.option('islands', 'separate')} leaves them out.`;
    return { warnings, failure: new InfeasibleError('infeasible', message, { proved: false }) };
  }
  log.warn('islands-left-out', say`Left out ${areas}: ${why}.`);
  return { warnings };
}
