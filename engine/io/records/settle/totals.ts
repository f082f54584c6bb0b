// Totals are not added to their parts.
import type { Log } from '../../../messages/log.js';
import { counted } from '../../../messages/phrases.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import { isKept } from '../rules.js';
import type { Axis, Sheet } from '../types.js';
import { findTotals, type Verdict } from './find-totals.js';
import { isNear, Margins } from './margins.js';
import { areasIn, entriesOf, groupedBy, labelsIn, sampleOf } from './sample.js';
import { countsPeople, type Years } from './years.js';

/** A label's rows are left out in the areas and years that have rows to stand for them. */
function without(sheet: Sheet, at: number, yearAxis: number, verdict: Verdict): Sheet {
  const slices = groupedBy(sheet.slices, ({ labels }) => labels[yearAxis]).flatMap((ofYear) =>
    groupedBy(ofYear, ({ labels }) => labels[at]).flatMap((own) => {
      const others = verdict.get(own[0].labels[at]);
      if (!others) return own;
      const isCovered = areasIn(
        ofYear.filter(({ labels }) => others.includes(labels[at])),
        sheet.areaCount,
      );
      return own
        .map((slice) => entriesOf(slice, (area) => !isCovered[area]))
        .filter(({ areas }) => areas.length > 0);
    }),
  );
  return { ...sheet, slices };
}

export function withoutTotals(given: Sheet, yearAxis: number, log: Log): Sheet {
  let [sheet, sample] = [given, sampleOf(given)];
  const priority = ({ ages, stratum, rules }: Axis) =>
    Number(!ages) + Number(stratum === undefined && rules.length === 0);
  for (const axis of given.axes.toSorted((a, b) => priority(a) - priority(b))) {
    const at = given.axes.indexOf(axis);
    const labels = labelsIn(sheet, at);
    if (at === yearAxis || labels.length < 2) continue;
    const summed = { ...sheet, measures: sheet.measures.filter(({ isCounter }) => !isCounter) };
    const verdict = findTotals(labels, {
      sheet: summed,
      axis,
      margins: new Margins(sample, at, yearAxis),
      log,
    });
    const isChosen = (label: number) => isKept(axis.rules, axis.labels[label]);
    // The user has chosen the total itself.
    if (
      verdict.size === 0 ||
      (labels.some(isChosen) && labels.filter(isChosen).every((label) => verdict.has(label)))
    )
      continue;
    const before = sheet.slices.reduce((sum, { areas }) => sum + areas.length, 0);
    [sheet, sample] = [sheet, sample].map((each) => without(each, at, yearAxis, verdict));
    const dropped = sheet.slices.reduce((rest, { areas }) => rest - areas.length, before);
    if (dropped > 0)
      log.note(
        'totals',
        say`In ${axis.heading}, ${ref.file(sheet.file)} has totals beside their parts. So that nobody counts
          twice, ${counted(dropped, 'row')} ${dropped === 1 ? 'is' : 'are'} left out.`,
      );
  }
  return sheet;
}

/** Rows of several years beside those years' own. One that names no year is such if it has people, or the others' sum. */
export function withoutPeriods(sheet: Sheet, { axis, byLabel }: Years): Sheet {
  const labels = axis < 0 ? [] : labelsIn(sheet, axis);
  const years = labels.filter((label) => byLabel[label]);
  if (years.length === 0 || years.length === labels.length) return sheet;
  const margins = new Margins(sampleOf(sheet), axis, -1);
  const isPeriod = (label: number) =>
    byLabel[label] === undefined ||
    sheet.measures.some((measure, at) => {
      const found = margins.compare(label, years, at);
      return !measure.isCounter && (isNear(found) || (countsPeople(measure) && found.whole > 0));
    });
  const periods = labels.filter((label) => !years.includes(label) && isPeriod(label));
  return { ...sheet, slices: sheet.slices.filter((slice) => !periods.includes(slice.labels[axis])) };
}
