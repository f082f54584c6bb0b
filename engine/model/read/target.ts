// `--target`: regions of about one size.
import type { Job } from '../../job/job.js';
import { InputError } from '../../messages/errors.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import type { Need, Rule } from '../../solver/constraints/constraint.js';
import { groupsWith, mixedGroups, partsOf } from '../../solver/contraction/bundles.js';
import type { Decisions } from '../../solver/decisions/decided.js';
import { breakingAny, growthCanMend } from '../../solver/decisions/nesting.js';
import { apartRules } from '../../solver/decisions/rules.js';
import type { Graph } from '../../solver/graph.js';
import { gather } from '../../solver/problem.js';
import { sumOf } from '../../solver/score.js';
import type { Grouping } from '../../solver/statistics/grouping.js';
import { isColumnSum } from '../../solver/statistics/index.js';
import type { Target } from '../types.js';
import { parseStatistic, type Setting } from './parse-statistic.js';

export function readTarget({ target }: Job, setting: Setting): Target | undefined {
  const [first, second] = Object.entries(target);
  if (!first) return undefined;
  if (second) {
    throw new InputError(
      'bad-option',
      say`${ref.option('target')} takes one column, as that sets the number of regions. Keep
        ${ref.column(first[0])} or ${ref.column(second[0])}, and give the other a limit with
        ${ref.option('min')}.`,
    );
  }
  const context = ref.setting('target', ...first);
  const statistic = parseStatistic(first[0], setting, context);
  if (!isColumnSum(statistic))
    throw new InputError('bad-statistic', say`${context} takes a column, whose sum is a region's size.`);
  // A size cannot be negative.
  return { statistic: { ...statistic, roles: statistic.roles.map(() => 'count') }, size: first[1] };
}

/** The number of regions that these rows of its column make. */
export const regionsFor = ({ statistic, size }: Target, rows?: Int32Array): number =>
  Math.max(1, Math.round(sumOf(rows ? gather(statistic.columns[0], rows) : statistic.columns[0]) / size));

/**
 * A nesting unit under half the target rounds to no region, and so is small. A target is no limit, so a unit is spared
 * where it could not stay whole: if it lies in pieces, holds a lock, or breaks a ceiling or `--apart`.
 */
export function halfTarget(
  { statistic, size }: Target,
  graph: Graph,
  rules: Rule[],
  { nest, lock, apart }: Decisions & { nest: Grouping },
): Need {
  const isScattered = mixedGroups(nest, partsOf(graph, nest).groupByArea);
  const isLocked = groupsWith(nest, (area) => lock && lock.groupByArea[area] >= 0);
  const isOver = breakingAny([...rules.filter((rule) => !growthCanMend(rule)), ...apartRules(apart)], nest);
  const amounts = statistic.columns[0].map((amount, area) => {
    const unit = nest.groupByArea[area];
    return isScattered[unit] + isLocked[unit] + isOver[unit] > 0 ? size : amount;
  });
  return { amounts, needed: size / 2 };
}
