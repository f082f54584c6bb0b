import { extremeBy, type Grouping, sumBy } from '../statistics/grouping.js';
import type { Column, Rule } from './constraint.js';
import { createConstraint } from './index.js';

export const mergedBy = ({ merge, values }: Column, grouping: Grouping): Float64Array =>
  merge === 'sum' ? sumBy(values, grouping) : extremeBy(values, merge, grouping);

/** The adequacy of each group of areas as one region. With no grouping, each area alone. */
export function adequacyBy(rule: Rule, grouping?: Grouping): Float64Array {
  const constraint = createConstraint(rule);
  const merged = rule.columns.map((column) => (grouping ? mergedBy(column, grouping) : column.values));
  const state = new Float64Array(merged.length);
  const adequacies = new Float64Array(merged[0].length);
  for (let group = 0; group < adequacies.length; group++) {
    for (let column = 0; column < merged.length; column++) state[column] = merged[column][group];
    adequacies[group] = constraint.adequacy(state, 0);
  }
  return adequacies;
}

/** Flags the areas that meet every rule alone. */
export function sufficientAlone(rules: Rule[], areas: number): Uint8Array {
  const sufficient = new Uint8Array(areas).fill(1);
  for (const rule of rules) {
    const adequacies = adequacyBy(rule);
    for (let area = 0; area < areas; area++) if (adequacies[area] < 1) sufficient[area] = 0;
  }
  return sufficient;
}
