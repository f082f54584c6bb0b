// Offices hide a count because it is small, and seldom because it is 0.
import type { Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { type Origin, say } from '../../messages/text.js';

/** These say that there is a value, which is kept back. A dash or `NA` does not. */
const WITHHELD =
  /^(\*|[csx]|xx+|: ?c|\[[cusx]\]|\([cds]\)|(<|≤|under|less than|fewer than)=? ?\d+|1 ?[-–] ?\d+)$|suppress|withheld|masked|redacted|confidential|unreliable|not (published|shown)/i;

export interface Fill {
  name: string;
  value: number;
  /** Before they are filled. */
  values: Float64Array;
}

/** `textAt` gives the cell from which each value comes. */
export function checkHidden(
  { name, value, values }: Fill,
  textAt: (row: number) => string,
  origin: Origin,
  log: Log,
): void {
  const row =
    value === 0 ? values.findIndex((own, at) => Number.isNaN(own) && WITHHELD.test(textAt(at))) : -1;
  if (row < 0) return;
  const mark = ref.secret(origin, ref.value(textAt(row)), 'a word such as Suppressed');
  log.doubt('hidden-as-zero', name, {
    finding: say`${ref.column(name)} has cells with ${mark}. Their values are hidden, and
      ${ref.setting('fill', name, 0)} would make them 0.`,
    remedy: say`Get the full counts, or leave those areas out with ${ref.option('missing', 'drop')} in its
      place.`,
    reading: 'count them as 0, so that totals and rates are too low',
  });
}
