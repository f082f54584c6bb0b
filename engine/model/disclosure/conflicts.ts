// Refuses the options that would show each area's value of a suppressed count.
import type { Job } from '../../job/job.js';
import { InputError } from '../../messages/errors.js';
import * as ref from '../../messages/ref.js';
import { say, type Text } from '../../messages/text.js';
import type { Columns } from '../columns/columns.js';
import { isMultipleOf } from './multiples.js';

/** The areas layer shows a revealed column, though no figure be made from it. It may be text, which gives NaN and no message. */
export const shownValues = (name: string, columns: Columns): Float64Array =>
  Float64Array.from(columns.text(name), (text) => Number(text || NaN));

export const cannotHold = (suppress: Text, option: Text, count: string): InputError =>
  new InputError(
    'bad-option',
    say`${suppress} cannot hold, since ${option} tells each area's ${ref.column(count)}. Leave one of them out.`,
  );

/** `isSum` is true of columns that add and subtract counts. One of those is a known sum, and tells no part by itself. */
export function refuseToShow(job: Job, columns: Columns, isSum: (name: string) => boolean): void {
  const shown = [
    ...job.reveal.map((name) => ({ name, option: ref.option('reveal', name) })),
    ...(job.areaName ? [{ name: job.areaName, option: ref.option('areaName', job.areaName) }] : []),
  ];
  for (const [written, threshold] of Object.entries(job.suppress)) {
    const suppress = ref.setting('suppress', written, threshold);
    const count = columns.resolve(written, suppress);
    for (const { name, option } of shown) {
      const column = columns.resolve(name, option);
      const isMadeFrom = columns.lineOf(column).includes(count) && (column === count || !isSum(column));
      if (isMadeFrom || isMultipleOf(columns.numbers(count), shownValues(column, columns)))
        throw cannotHold(suppress, option, count);
    }
  }
}
