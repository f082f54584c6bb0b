// From a file's raw sums to those that count: without totals and repeats, and with only the rows that are kept.
import { InputError } from '../../../messages/errors.js';
import * as ref from '../../../messages/ref.js';
import { joined, say } from '../../../messages/text.js';
import type { SummedFile } from '../read/sum-file.js';
import { choosesRows, isKept, optionOf } from '../rules.js';
import type { Axis, Measure, RecordOptions, Sheet, Slice } from '../types.js';
import { isUnknownWord } from '../words.js';
import { withAges } from './ages.js';
import { doubtHiddenRows, doubtMixedMeasures, refuseNegatives } from './checks.js';
import { attributeOf, withoutRepeats } from './repeats.js';
import { areasIn, groupedBy, labelsIn, sampleOf } from './sample.js';
import { withoutPeriods, withoutTotals } from './totals.js';
import { countsEvents, countsPeople, isSteady, type Years, yearsOf } from './years.js';

/** What one file gives to one column. Its slices have only that measure's values. */
export interface Part extends Omit<Sheet, 'measures'> {
  measure: Measure;
  source: SummedFile;
  years: Years;
  isPeople: boolean;
  /** Of people: they stand beside cases, which are never 0. */
  hasOnlyCases?: boolean;
  /** Of people: the areas that have rows, kept or not, by year. */
  areasByYear: Map<string, Uint8Array>;
}

function keptRows(sheet: Sheet): Sheet {
  let { slices } = sheet;
  sheet.axes.forEach(({ rules, labels, ages }, at) => {
    if (!rules.some(choosesRows)) return;
    const kept = new Set(labelsIn(sheet, at).filter((label) => isKept(rules, labels[label], ages?.[label])));
    slices = slices.filter((slice) => kept.has(slice.labels[at]));
  });
  if (slices.length > 0) return { ...sheet, slices };
  const rules = sheet.axes.flatMap((axis) => axis.rules.filter(choosesRows));
  throw new InputError(
    'unmatched-value',
    say`No row of ${ref.file(sheet.file)} is left by ${joined(rules.map(optionOf), ' and ')}. List the values as
      each file writes them.`,
  );
}

/** Agencies count no people of unknown age or origin, so a gap there is none. */
function withoutUnknownPeople({ axes, slices }: Sheet): Slice[] {
  const isUnknown = ({ labels: texts, ages }: Axis, label: number) =>
    ages?.[label] === 'unknown' || (texts[label] !== '' && isUnknownWord(texts[label]));
  return slices.map((slice) => {
    const [values] = slice.values;
    const isEmpty = values.every(Number.isNaN) && axes.some((axis, at) => isUnknown(axis, slice.labels[at]));
    return isEmpty ? { ...slice, values: [new Float64Array(values.length)] } : slice;
  });
}

function partOf(all: Sheet, at: number, years: Years, source: SummedFile, options: RecordOptions): Part {
  const { log } = options;
  const measure = all.measures[at];
  const { about } = source;
  const slices = all.slices.map((slice) => ({ ...slice, values: [slice.values[at]] }));
  let sheet: Sheet = { ...all, measures: [measure], slices };
  const part = {
    measure,
    source,
    years,
    isPeople: about?.cube.isPeople ?? countsPeople(measure),
    areasByYear: new Map(),
  };
  if (about) return { ...sheet, ...part };

  const values =
    measure.use === 'attribute' && !countsEvents(measure) && attributeOf(keptRows(sheet), years.axis, log);
  if (values) {
    const only = { labels: [], areas: Int32Array.from(values.keys()), values: [values] };
    const plain = { ...sheet, axes: [], slices: [only] };
    const exact = { ...measure, places: Infinity };
    return {
      ...plain,
      ...part,
      measure: exact,

      years: yearsOf(plain),
    };
  }
  const events = [...all.measures.keys()].filter((other) => countsEvents(all.measures[other]));
  const hasNoZero = (other: number) => all.slices.every((slice) => slice.values[other].every(Boolean));
  const hasOnlyCases = part.isPeople && events.length > 0 && events.every(hasNoZero);
  if (part.isPeople) {
    sheet = withoutRepeats(sheet, years.axis, events.length > 0, log);
    if (hasOnlyCases) doubtHiddenRows(sheet, log);
    for (const own of groupedBy(sheet.slices, ({ labels }) => years.byLabel[labels[years.axis]]))
      part.areasByYear.set(years.byLabel[own[0].labels[years.axis]] ?? '', areasIn(own, sheet.areaCount));
  }
  sheet = keptRows(sheet);
  doubtMixedMeasures(sheet, years.axis, log);
  if (part.isPeople || countsEvents(measure)) refuseNegatives(sheet);
  else if (years.covered.length > 1) part.isPeople = isSteady(sampleOf(sheet), 0, years, log);
  return {
    ...sheet,
    ...part,
    hasOnlyCases,
    slices: part.isPeople ? withoutUnknownPeople(sheet) : sheet.slices,
  };
}

export function settle(source: SummedFile, options: RecordOptions): Part[] {
  return source.sheets.flatMap((given) => {
    if (given.measures.length === 0) return [];
    if (given.slices.length === 0) keptRows(given);
    const years = yearsOf(given);
    let sheet = withAges(given, options, source.about !== undefined);
    if (!source.about) sheet = withoutPeriods(sheet, years);
    const isList = sheet.measures.every(({ isCounter }) => isCounter);
    if (!source.about && !isList) sheet = withoutTotals(sheet, years.axis, options.log);
    const parts = sheet.measures.map((_, at) => partOf(sheet, at, years, source, options));
    return parts.sort((a, b) => Number(b.measure.isCounter) - Number(a.measure.isCounter));
  });
}
