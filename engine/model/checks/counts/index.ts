// Only counts are summed. The sum of some areas' medians or percentages is no figure of their region.
import { cellText } from '../../../io/table.js';
import type { Log } from '../../../messages/log.js';
import * as ref from '../../../messages/ref.js';
import { say, type Text } from '../../../messages/text.js';
import { allTogether, sumBy } from '../../../solver/statistics/grouping.js';
import type { Statistic } from '../../../solver/statistics/statistic.js';
import { isSurvey, type SurveySettings } from '../../../solver/statistics/survey.js';
import { type Data, type Finding, findMeasure } from './evidence.js';

/** Besides survey figures, the kinds of statistic that add up all their columns. */
const SUMMING = ['sum', 'ratio', 'rate'];
const FEWEST_AREAS = 8;

function rightForm(name: string, { measure, quotient }: Finding, hasMargins: boolean): Text {
  const { top = 'PART', bottom = 'WHOLE' } = quotient ?? {};
  const mean = `mean(${name},WEIGHT)`;
  if (measure === 'margin of error')
    return say`It goes after its estimate, as EST:${name}. ${ref.setting('derive', 'NAME', 'moe(a,b)')}
      combines margins.`;
  if (measure === 'median')
    return say`A region's median comes from counts in bins, with
      ${ref.option('stat', 'median(BINS,EDGES)')}. To make regions alike in it, use
      ${ref.option('attrs', name)}; its weighted mean is ${mean}.`;
  if (hasMargins)
    return say`Give the counts that it is made from, each with its margin:
      ${measure === 'percentage' ? 'proportion' : 'ratio'}(${top}:MOE,${bottom}:MOE).`;
  return say`Give the counts that it is made from, as ratio(${top},${bottom}), or weight it, as ${mean}.`;
}

/** Whether every area's bins come to 100, or to 1, but for rounding. */
function areShares({ columns }: Statistic): boolean {
  const totals = columns[0]
    .map((_, row) => columns.reduce((sum, values) => sum + values[row], 0))
    .filter(Boolean);
  const areWhole = columns.every((values) =>
    values.every((value) => Number.isNaN(value) || Number.isInteger(value)),
  );
  const comeTo = (whole: number) =>
    totals.filter((total) => Math.abs(total - whole) <= 0.03 * whole).length > 0.9 * totals.length;
  return areWhole ? totals.length >= FEWEST_AREAS && comeTo(100) : comeTo(100) || comeTo(1);
}

function checkBins(statistic: Statistic, data: Data, log: Log): void {
  const { label, names } = statistic;
  const because = areShares(statistic)
    ? "each area's come to 100%"
    : names.map((name) => findMeasure(name, false, data)).every(Boolean) && 'their names or labels say';
  if (!because) return;
  log.doubt('not-a-count', names[0], {
    finding: say`The bins of ${label} are percentages, as ${because}. Summed, they would give a small area
      the weight of a large one.`,
    remedy: say`Give counts, or make each bin one, as with
      ${ref.setting('derive', 'bin1', `${names[0]}*TOTAL/100`)}.`,
    reading: 'sum them all the same',
  });
}

/** A standard error that is read as a 90% margin makes every figure seem more reliable than it is. */
function checkMargin(
  name: string,
  estimate: string,
  { dataset }: Data,
  isErrorGiven: boolean,
  log: Log,
): void {
  const words = `${name} ${dataset.column?.(name)?.label ?? ''}`;
  const [ours, theirs] = [name, estimate].map((code) => /^(\w+_\d{3,4}P?)([EM])$/i.exec(code.toUpperCase()));
  if (ours && theirs && (ours[1] !== theirs[1] || ours[2] !== 'M'))
    log.doubt('not-a-margin', name, {
      finding: say`${ref.column(name)} is not the margin of ${ref.column(estimate)}.`,
      remedy: say`That is ${ref.column(`${theirs[1]}M`)}.`,
      reading: 'use it all the same',
    });
  if (
    !isErrorGiven &&
    /(^|[\s_.])(se|stderr|std[\s_.]err(or)?)([\s_.]|$)|standard[\s_]error/i.test(words) &&
    !/(^|[\s_.])se([\s_.]|$)/i.test(estimate)
  )
    log.doubt('not-a-margin', name, {
      finding: say`${ref.column(name)} is named as a standard error, but is read as a 90% margin.`,
      remedy: say`Add ${ref.option('errors', 'se')}.`,
      reading: 'read it as a margin',
    });
}

/** `500+` is no 500. A top code is its column's largest value. */
function checkTopCode(name: string, values: Float64Array, { dataset }: Data, log: Log): void {
  const column = dataset.column?.(name);
  const most = values.reduce((high, value) => (value > high ? value : high), -Infinity);
  if (!column || !values.some((value, row) => value === most && cellText(column.cell(row)).endsWith('+')))
    return;
  log.doubt('not-a-count', name, {
    finding: say`${ref.column(name)} has values that end in +, which stand for more, so its totals would be
      too low.`,
    remedy: 'Give the full counts.',
    reading: 'sum the lower limits',
  });
}

function checkProportion({ label, names, columns }: Statistic, log: Log): void {
  const [tops, , bottoms] = columns;
  const excess = tops.map((top, row) => top - bottoms[row] || 0);
  if (!(sumBy(excess, allTogether(excess.length))[0] > 0)) return;
  log.doubt('not-a-part', names[0], {
    finding: say`In ${label}, ${ref.column(names[0])} adds up to more than ${ref.column(names[2])}, so it is
      no part of it.`,
    remedy: 'Swap them, or use ratio(…).',
    reading: "use a proportion's margin all the same",
  });
}

/** The statistics' columns run over all input areas. */
export function checkCounts(statistics: Statistic[], data: Data, log: Log): void {
  for (const statistic of statistics) {
    const { kind, label, names, roles } = statistic;
    const hasMargins = isSurvey(statistic) || kind === 'margin';
    if (kind === 'median') checkBins(statistic, data, log);
    else if (hasMargins || SUMMING.includes(kind))
      names.forEach((name, at) => {
        const settings = statistic.settings as SurveySettings;
        if (roles[at] === 'margin')
          return checkMargin(name, names[at - 1], data, settings.marginPerError === 1, log);
        const found = findMeasure(name, hasMargins, data);
        if (!found) return checkTopCode(name, statistic.columns[at], data, log);
        log.doubt('not-a-count', name, {
          finding: say`${ref.column(name)} is a ${found.measure}, as ${found.because}, so it cannot be
            summed over areas${label === name ? '' : `, as in ${label}`}.`,
          remedy: rightForm(name, found, hasMargins),
          reading: 'sum it all the same',
        });
      });
    if (hasMargins && (statistic.settings as SurveySettings).shape === 'proportion')
      checkProportion(statistic, log);
  }
}
