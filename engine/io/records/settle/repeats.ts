// Values that stand on several rows and count once: an area's attribute, and people beside each cause of death.
import { InputError } from '../../../messages/errors.js';
import type { Log } from '../../../messages/log.js';
import * as ref from '../../../messages/ref.js';
import { say, type Text } from '../../../messages/text.js';
import { choosesRows } from '../rules.js';
import type { Axis, Sheet, Slice } from '../types.js';
import * as words from '../words.js';
import { Margins } from './margins.js';
import { areasIn, groupedBy, labelsIn, sampleOf } from './sample.js';

/** With fewer different values than this, sameness may be chance. */
const VARIED = 3;

const dividesPeople = ({ name, ages }: Axis): boolean =>
  ages !== undefined || words.mentionsSex(name) || words.mentionsRace(name) || words.mentionsAge(name);

/** One row's value, where a sum is of several that are the same. */
const unrepeated = (slice: Slice): Slice => {
  const { rows } = slice;
  return rows
    ? { ...slice, values: [slice.values[0].map((sum, at) => sum / rows[at])], rows: undefined }
    : slice;
};

/** The one value of each area, or NaN; undefined if some area has several. `pairs` counts the rows after an area's first. */
function valuesIn(slices: Slice[], areaCount: number) {
  const values = new Float64Array(areaCount).fill(NaN);
  let [pairs, same] = [0, 0];
  for (const {
    areas,
    values: [own],
  } of slices) {
    for (let at = 0; at < areas.length; at++) {
      const before = values[areas[at]];
      if (Number.isNaN(before)) values[areas[at]] = own[at];
      else if (!Number.isNaN(own[at]) && (before !== 0 || own[at] !== 0)) {
        pairs++;
        if (Math.abs(before - own[at]) <= 1e-9 * Math.abs(before)) same++;
      }
    }
  }
  return { values, pairs, same };
}

const varietyOf = (slices: Slice[]): number =>
  new Set(slices.flatMap((slice) => [...unrepeated(slice).values[0]].filter(Boolean))).size;

/** Each area's value of the sheet's one measure, if that is the same on all its rows of a year. Years give their mean. */
export function attributeOf(sheet: Sheet, yearAxis: number, log: Log): Float64Array | undefined {
  const {
    slices,
    areaCount,
    file,
    measures: [{ name, twins }],
  } = sheet;
  const years = groupedBy(slices.map(unrepeated), ({ labels }) => labels[yearAxis]).map((own) =>
    valuesIn(own, areaCount),
  );
  const isShare = words.mentionsShare(name);
  if (twins === 'different' || years.some(({ pairs, same }) => same < pairs)) {
    if (!isShare) return undefined;
    throw new InputError(
      'not-a-count',
      say`${ref.column(name)} differs between an area's rows of ${ref.file(file)}, and by its name it is no
        count that could be summed. Give one value for each area, or make it from counts with
        ${ref.option('derive')}.`,
    );
  }
  const isRepeated = twins === 'same' || years.some(({ pairs }) => pairs > 0);
  // A 1 on every row counts the rows.
  const isTally = years.every(({ values }) => values.every((value) => !(value !== 1 && value === value)));
  if (!isShare && (isTally || !isRepeated)) return undefined;
  if (isRepeated)
    log.note(
      'repeats',
      say`${ref.column(name)} is the same on all of an area's rows of ${ref.file(file)}, so it counts once.`,
    );
  return new Float64Array(areaCount).map((_, area) => {
    const given = years.map(({ values }) => values[area]).filter((value) => !Number.isNaN(value));
    return given.reduce((sum, value) => sum + value, 0) / given.length;
  });
}

const alongside = ({ slices }: Sheet, axis: number): Slice[][] =>
  groupedBy(slices, ({ labels }) => labels.with(axis, 0).join());

function collapsed(sheet: Sheet, axis: number): Sheet {
  const slices = alongside(sheet, axis).map((own) => {
    const { values } = valuesIn(own, sheet.areaCount);
    const hasRows = areasIn(own, sheet.areaCount);
    const areas = Int32Array.from(hasRows.keys()).filter((area) => hasRows[area]);
    return {
      labels: own[0].labels.with(axis, 0),
      areas,
      values: [Float64Array.from(areas, (area) => values[area])],
    };
  });
  const blank: Axis = { ...sheet.axes[axis], labels: [''], stratum: undefined, rules: [] };
  return { ...sheet, slices, axes: sheet.axes.with(axis, blank) };
}

/** Whether each value of the axis has about as many people as the next, as quarters or a projection's variants do. */
function isNearlyRepeated(sample: Sheet, axis: number, yearAxis: number): boolean {
  const { name, labels: all } = sample.axes[axis];
  const labels = labelsIn(sample, axis);
  const isNamed = words.mentionsVersion(name) || words.mentionsTime(name);
  // Two that are alike may be the sexes, in any language. Those that had a total beside them are its parts.
  if (!isNamed && (labels.length < 3 || labels.length < all.length)) return false;
  const margins = new Margins(sample, axis, yearAxis);
  return labels.slice(1).every((label, at) => {
    const { whole, above, below } = margins.compare(label, [labels[at]], 0);
    return whole > 0 && above + below <= whole / (isNamed ? 4 : 20);
  });
}

/** The sheet's one measure counts people. `hasEvents` says that cases stand beside them. */
export function withoutRepeats(given: Sheet, yearAxis: number, hasEvents: boolean, log: Log): Sheet {
  const {
    file,
    measures: [{ name, twins, isCounter }],
  } = given;
  if (isCounter) return given;
  const subject = say`${ref.column(name)} of ${ref.file(file)}`;
  const note = (where: Text) => log.note('repeats', say`${subject} is repeated ${where}, so it counts once.`);
  const doubt = (where: Text) =>
    log.doubt('repeated-people', name, {
      finding: say`${subject} is repeated ${where}, so the same people may count several times.`,
      remedy: say`Give them once, in a file of their own, or choose one value with ${ref.option('keep')}.`,
      reading: 'add them all',
    });
  let [sheet, sample] = [given, sampleOf(given)];
  const isVaried = varietyOf(sample.slices) >= VARIED;
  if (twins === 'same' && (hasEvents || isVaried)) {
    (hasEvents ? note : doubt)('in rows that nothing else tells apart');
    if (hasEvents)
      [sheet, sample] = [sheet, sample].map((each) => ({ ...each, slices: each.slices.map(unrepeated) }));
  }
  // In a list of cases, sex and age are the patient's, and need not be the people's.
  const isList = hasEvents && twins === 'same';
  given.axes.forEach((axis, at) => {
    const divides = dividesPeople(axis) && !isList;
    if (at === yearAxis || labelsIn(sample, at).length < 2) return;
    if (divides ? !(hasEvents && isVaried) : !(hasEvents || isVaried)) return;
    const found = alongside(sample, at).map((own) => valuesIn(own, sample.areaCount));
    const [pairs, same] = (['pairs', 'same'] as const).map((of) =>
      found.reduce((sum, own) => sum + own[of], 0),
    );
    const where = say`for the values of ${axis.heading}`;
    if (same === pairs && pairs > 0 && !divides) {
      note(where);
      [sheet, sample] = [sheet, sample].map((each) => collapsed(each, at));
    } else if (!axis.rules.some(({ field }) => field === 'keep')) {
      if (same > 0 && (divides ? same === pairs : hasEvents && same > pairs / 2)) doubt(where);
      else if (
        !dividesPeople(axis) &&
        !axis.rules.some(choosesRows) &&
        isNearlyRepeated(sample, at, yearAxis)
      )
        doubt(say`${where}, or nearly`);
    }
  });
  return sheet;
}
