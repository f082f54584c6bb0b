// Reads the labels of the axes that hold ages.
import { InputError } from '../../../messages/errors.js';
import { count } from '../../../messages/phrases.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import { NoData } from '../../values/no-data.js';
import { type Age, readAge } from '../ages/bands.js';
import { mayBeNumbered, readAges } from '../ages/labels.js';
import type { Axis, RecordOptions, Sheet, Slice } from '../types.js';
import { mentionsAge, mentionsShare } from '../words.js';
import { labelsIn } from './sample.js';
import { countsPeople } from './years.js';

const isRange = (age?: Age): boolean => typeof age === 'object' && age.from < age.to;

function agesOf(sheet: Sheet, at: number, options: RecordOptions): (Age | undefined)[] {
  const { labels } = sheet.axes[at];
  const used = labelsIn(sheet, at);
  const sizeByLabel = labels.map(() => 0);
  for (const { labels: own, values } of sheet.slices)
    for (const value of values[0]) sizeByLabel[own[at]] += value || 0;
  const ages = readAges(
    used.map((label) => labels[label]),
    {
      isComplete: sheet.measures.some(
        (measure) => countsPeople(measure) && !measure.isCounter && !measure.twins,
      ),
      sizes: used.map((label) => sizeByLabel[label]),
      coding: options.ages,
      noData: options.noData,
    },
  );
  // In a list of cases a word is no total. If it is frequent, it is no unknown age either.
  const isList = sheet.measures.every(({ isCounter }) => isCounter);
  const many = sizeByLabel.reduce((sum, size) => sum + size) / 4;
  const isStray = (label: number) =>
    isList &&
    sizeByLabel[label] > many &&
    !readAge(labels[label], false) &&
    !new NoData(options.noData).hasText(labels[label]);
  const byLabel: (Age | undefined)[] = labels.map(() => 'unknown');
  used.forEach(
    (label, position) =>
      (byLabel[label] = isStray(label) && ages[position] === 'unknown' ? undefined : ages[position]),
  );
  return byLabel;
}

function notAnAge({ heading, firstRows }: Axis, label: number, file: string): InputError {
  return new InputError(
    'not-an-age',
    say`In ${ref.file(file)}, ${heading} is not an age in row ${count(firstRows[label])} of its data. Write
      years or bands, as in 37, 0-4 or 85+, and no years of birth or dates, into which a spreadsheet turns
      5-9. Name a code for an unknown age with ${ref.option('noData')}, and those of age groups with
      ${ref.option('ages')}.`,
  );
}

/** `isOwn` says that maxp wrote the labels, so that each means what it says. */
export function withAges(sheet: Sheet, options: RecordOptions, isOwn: boolean): Sheet {
  const axes = sheet.axes.map((axis, at) => {
    const mayBe = mentionsAge(axis.name) || axis.labels.some((label) => isRange(readAge(label, false)));
    if (!axis.isAge && (!mayBe || axis.mayBeYears)) return axis;
    const ages = isOwn ? axis.labels.map((label) => readAge(label, false)) : agesOf(sheet, at, options);
    const hasBands = ages.some((age) => typeof age === 'object');
    if (!ages.includes(undefined) && hasBands) {
      const isNumbered = !isOwn && options.ages === undefined && mayBeNumbered(axis.labels);
      return { ...axis, ages: ages as Age[], isNumbered };
    }
    if (!axis.isAge) return axis;
    if (isOwn) return { ...axis, ages: ages.map((age) => age ?? 'unknown') };
    throw notAnAge(axis, Math.max(ages.indexOf(undefined), 0), sheet.file);
  });
  // Some agencies put the median age among the age groups.
  const isCount = ({ labels }: Slice) =>
    axes.every((axis, at) => !axis.ages || !mentionsShare(axis.labels[labels[at]]));
  const hasOthers = axes.some(({ ages, labels }) => ages && labels.some(mentionsShare));
  return { ...sheet, axes, slices: hasOthers ? sheet.slices.filter(isCount) : sheet.slices };
}
