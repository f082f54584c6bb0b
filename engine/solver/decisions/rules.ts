// The rules that hold the search to the decisions. They follow the limits' own rules in a problem.
import { apartColumns } from '../constraints/kinds/apart.js';
import type { Rule } from '../constraints/constraint.js';
import { nestColumns } from '../constraints/kinds/nest.js';
import { wholenessColumns } from '../constraints/kinds/together.js';
import type { Grouping } from '../statistics/grouping.js';
import type { Nesting } from './nesting.js';

export function apartRules(groups?: Grouping): Rule[] {
  const compiled = groups && apartColumns(groups);
  return compiled?.columns.length ? [{ kind: 'apart', label: '--apart', ...compiled }] : [];
}

export const togetherRule = (groups: Grouping): Rule => ({
  kind: 'together',
  label: '--together',
  columns: wholenessColumns(groups),
  params: {},
});

export const nestRule = ({ units, isSmall, isStranded }: Nesting): Rule => ({
  kind: 'nest',
  label: '--nest',
  columns: nestColumns(units, isSmall, isStranded),
  params: {},
});
