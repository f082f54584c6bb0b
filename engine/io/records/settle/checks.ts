// What only the user can know about one file of records.
import { InputError } from '../../../messages/errors.js';
import type { Log } from '../../../messages/log.js';
import { count } from '../../../messages/phrases.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import type { Sheet } from '../types.js';
import { mentionsMeasure, mentionsUncertainty } from '../words.js';
import { areasIn, groupedBy, labelsIn } from './sample.js';

/** Long tables put counts, percentages and rates in one column, with another that says which is which. */
export function doubtMixedMeasures(sheet: Sheet, yearAxis: number, log: Log): void {
  const {
    axes,
    slices,
    file,
    measures: [{ name, twins, isCounter, places }],
  } = sheet;
  if (isCounter || twins) return;
  axes.forEach((axis, at) => {
    if (at === yearAxis || axis.ages || axis.stratum !== undefined || axis.rules.length > 0) return;
    if (labelsIn(sheet, at).length < 2) return;
    const shareOfFractions = (own: Sheet['slices']) => {
      const values = own.flatMap((slice) => [...slice.values[0].subarray(0, 100)]).filter(Boolean);
      return values.length < 4
        ? NaN
        : values.filter((value) => !Number.isInteger(value)).length / values.length;
    };
    const shares = places > 0 ? groupedBy(slices, ({ labels }) => labels[at]).map(shareOfFractions) : [];
    const isNamed =
      mentionsMeasure(axis.name) ||
      labelsIn(sheet, at).some((label) => mentionsUncertainty(axis.labels[label]));
    if (!isNamed && !(shares.includes(0) && shares.some((share) => share > 0.5))) return;
    log.doubt('mixed-measures', name, {
      finding: say`${ref.column(name)} of ${ref.file(file)} seems to hold different kinds of figure, which
        ${axis.heading} tells apart.`,
      remedy: say`Choose one with ${ref.option('keep', 'COL=VALUE')}.`,
      reading: 'add them all',
    });
  });
}

/** CDC WONDER hides the rows that have no deaths, or few, unless asked. Their people go with them. */
export function doubtHiddenRows(people: Sheet, log: Log): void {
  const {
    slices,
    axes,
    areaCount,
    file,
    measures: [{ name }],
  } = people;
  const present = areasIn(slices, areaCount).reduce((sum, flag) => sum + flag, 0);
  const peopled = slices.filter(
    ({ labels, values }) =>
      values[0].some(Boolean) && axes.every(({ ages }, at) => ages?.[labels[at]] !== 'unknown'),
  );
  const lacking = peopled.reduce((sum, { areas }) => sum + present - areas.length, 0);
  if (lacking === 0) return;
  log.doubt('hidden-rows', name, {
    finding: say`${ref.file(file)} has no row without cases, and ${count(lacking)} of its rows seem to be left
      out, with their ${ref.column(name)}.`,
    remedy: 'Export it with its zero and suppressed rows, or give the people in a file of their own.',
    reading: 'take those rows to have nobody',
  });
}

/** A negative count is a code for something else, and would pass unseen in a sum. */
export function refuseNegatives({ slices, file, measures: [{ name }] }: Sheet): void {
  if (slices.every(({ values: [own] }) => !own.some((value) => value < 0))) return;
  throw new InputError(
    'negative-values',
    say`Column ${ref.column(name)} of ${ref.file(file)} has negative values, which a count cannot have. If they
      are a code for a missing value, name it with ${ref.option('noData')}.`,
  );
}
