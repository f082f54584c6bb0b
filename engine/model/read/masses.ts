// `--weight-by`: how much each area counts.
import { gather } from '../../solver/problem.js';
import { sumOf } from '../../solver/score.js';
import { InputError } from '../../messages/errors.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import type { Columns } from '../columns/columns.js';
import type { ModelInput } from '../types.js';

export interface WeightColumn {
  name: string;
  /** Over all input areas. */
  values: Float64Array;
}

export function readWeightColumn(columns: Columns, { job }: ModelInput): WeightColumn | undefined {
  if (job.weightBy === undefined) return undefined;
  const name = columns.resolve(job.weightBy, ref.option('weightBy'));
  return { name, values: columns.numbers(name) };
}

/** Scaled so, masses leave an SSD about as large as it is without them. */
export function withMeanOfOne(values: Float64Array): Float64Array {
  const mean = sumOf(values) / values.length;
  return values.map((value) => value / mean);
}

export function massesOf({ name, values }: WeightColumn, areas: Int32Array, input: ModelInput): Float64Array {
  const negative = areas.filter((row) => values[row] < 0);
  if (negative.length > 0) {
    throw new InputError(
      'bad-weights',
      say`${ref.option('weightBy', name)} is negative for ${ref.areasByValue({ columns: [name] }, input.dataset.ids, negative, 10)}.
        Correct the values, or leave those areas out with ${ref.option('exclude')}.`,
    );
  }
  const masses = gather(values, areas);
  if (masses.length > 0 && sumOf(masses) === 0)
    throw new InputError(
      'bad-weights',
      say`${ref.option('weightBy', name)} is 0 for every area. Name a column such as people.`,
    );
  return withMeanOfOne(masses);
}
