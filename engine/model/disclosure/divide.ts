// A count in its categories, of which each group of `--by` takes some. The first group takes all.
import { InputError } from '../../messages/errors.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import { sumBy } from '../../solver/statistics/grouping.js';
import { type CategoryCounts, countsOf } from '../breakdown/counts.js';
import type { BreakdownPlan } from '../breakdown/plan.js';
import type { Model } from '../types.js';
import type { Count } from './counts.js';
import { isOfRecords } from './secrecy.js';

type Divisible = Pick<Count, 'column' | 'values' | 'terms'>;

/** A mean or a rate may be shown though a part of the sum is missing, so what is known of the sum decides. */
export const known = (values: Float64Array): Float64Array => values.map((value) => value || 0);

/** The sum of columns of records, if `--by` divides them all by the same columns. */
function sumOf(terms: [string, number][], plan: BreakdownPlan): CategoryCounts | undefined {
  const parts = terms.flatMap(([column]) => countsOf(plan, column) ?? []);
  const keys = [...new Set(parts.flatMap((part) => part.keys))];
  if (parts.length < terms.length || new Set(keys.map((key) => key.replace(/(?<![-\d])\d+/g, ''))).size > 1)
    return undefined;
  const positionByKey = new Map(keys.map((key, at) => [key, at]));
  const positions = parts.map((part) => part.keys.map((key) => positionByKey.get(key)!));
  return {
    keys,
    categoriesByGroup: plan.groups.map((_, group) => [
      ...new Set(
        parts.flatMap((part, term) => part.categoriesByGroup[group].map((at) => positions[term][at])),
      ),
    ]),
    sumOver(areas) {
      const sums = keys.map(() => new Float64Array(areas.count));
      parts.forEach((part, term) =>
        part
          .sumOver(areas)
          .forEach((values, at) =>
            values.forEach((value, set) => (sums[positions[term][at]][set] += terms[term][1] * value)),
          ),
      );
      return sums;
    },
  };
}

export function divide(
  { breakdown, secrecy }: Pick<Model, 'breakdown' | 'secrecy'>,
  { column, values, terms }: Divisible,
): CategoryCounts {
  if (!breakdown || !isOfRecords(secrecy, column)) {
    const categoriesByGroup = (breakdown?.groups ?? [[]]).map(() => [0]);
    return { keys: [''], categoriesByGroup, sumOver: (areas) => [sumBy(known(values), areas)] };
  }
  const counts = terms ? sumOf(terms, breakdown) : countsOf(breakdown, column);
  if (counts) return { ...counts, sumOver: (areas) => counts.sumOver(areas).map(known) };
  throw new InputError(
    'bad-option',
    say`With ${ref.option('by')}, ${ref.column(column)} cannot be suppressed, as it is no plain sum of the records'
      counts. Suppress the columns that it is derived from, and it is blank wherever they are.`,
  );
}
