// The job's constraints and --stat figures, over all input areas.
import type { Limit } from '../../solver/constraints/limit.js';
import { InputError } from '../../messages/errors.js';
import * as ref from '../../messages/ref.js';
import { say, type Text } from '../../messages/text.js';
import { isColumnSum, isLimitedByCv, statisticType } from '../../solver/statistics/index.js';
import { locationsOf, type LocationSettings } from '../../solver/statistics/locations.js';
import { numberOfAreas } from '../../solver/statistics/kinds/total.js';
import type { Statistic } from '../../solver/statistics/statistic.js';
import { isSurvey, MARGIN_90, type SurveyOptions } from '../../solver/statistics/survey.js';
import type { Job } from '../../job/job.js';
import type { AgeSetting } from './ages.js';
import type { Columns } from '../columns/columns.js';
import type { CustomConstraint } from '../custom-constraint.js';
import { parseLabelled, parseStatistic, type Setting } from './parse-statistic.js';
import { measureName } from '../wording.js';
import { entriesInOrder } from '../../job/order.js';

const surveyOptions = (job: Job): SurveyOptions => ({
  marginPerError: job.errors === 'se' ? 1 : MARGIN_90,
  largestZeroOnly: job.zeroMoe === 'largest',
  exemptBelow: job.cvExemptBelow,
});

const limitOn = (statistic: Statistic, side: Limit['side'], value: number): Limit => ({
  label: `${measureName({ statistic })} ${side === 'min' ? '≥' : '≤'} ${value}`,
  statistic,
  side,
  value,
});

export type StatisticData = AgeSetting & Pick<Setting, 'locations'>;

export const settingOf = (job: Job, data: StatisticData, isLimited: boolean): Setting => ({
  ...data,
  survey: surveyOptions(job),
  isLimited,
});

/** Why `--min` or `--max` cannot take this, if so. */
function objection(statistic: Statistic, side: Limit['side'], value: number): Text | undefined {
  const type = statisticType(statistic);
  const call = `${type.forms[0].call}(…)`;
  if (type.limitedBy === 'nothing')
    return say`${call} goes with ${ref.option('stat')}. ${type.instead(statistic)}`;
  if (type.limitedBy === 'ceiling' && !(side === 'max' && value > 0))
    return say`${call} goes with ${ref.option('max')}, and a limit above 0.`;
  if (
    statistic.kind === 'distance' &&
    !locationsOf(statistic as Statistic<LocationSettings>).counts.includes(1)
  )
    return say`a limit on ${call} needs ${ref.option('centers')}. Without centres it goes with
      ${ref.option('stat')}.`;
  if (type.limitedBy !== 'cv') return undefined;
  return isSurvey(statistic)
    ? say`a figure with margins goes with ${ref.option('maxCv')} or ${ref.option('stat')}. To limit the
      estimate, leave the margins out.`
    : say`${call} goes with ${ref.option('stat')}, or with ${ref.option('maxCv')} to limit its relative
      standard error.`;
}

function boundsOnStatistics(job: Job, setting: Setting): Limit[] {
  return (['min', 'max'] as const).flatMap((side) =>
    entriesInOrder(job, side).map(([text, value]) => {
      const context = ref.setting(side, text, value);
      const statistic = parseStatistic(text, setting, context);
      const fault = objection(statistic, side, value);
      if (fault) throw new InputError('bad-statistic', say`${context}: ${fault}`);
      return limitOn(statistic, side, value);
    }),
  );
}

/** `settleEqual` gives them their values. They come first, so that `balance` evens out their column. */
function equalSizes(job: Job, setting: Setting): Limit[] {
  return entriesInOrder(job, 'equal').flatMap(([text, share]) => {
    const context = ref.setting('equal', text, share);
    const statistic = parseStatistic(text, setting, context);
    if (!isColumnSum(statistic))
      throw new InputError('bad-statistic', say`${context} takes a column, whose sums are made equal.`);
    return (['min', 'max'] as const).map((side) => ({
      ...limitOn(statistic, side, NaN),
      equal: { share, mean: NaN, regions: NaN },
    }));
  });
}

function boundsOnAreas({ minAreas, maxAreas }: Job, rows: number): Limit[] {
  if (minAreas === undefined && maxAreas === undefined) return [];
  const areas = numberOfAreas(rows);
  return [
    ...(minAreas === undefined ? [] : [limitOn(areas, 'min', minAreas)]),
    ...(maxAreas === undefined ? [] : [limitOn(areas, 'max', maxAreas)]),
  ];
}

function boundsOnCvs(job: Job, setting: Setting): Limit[] {
  return Object.entries(job.maxCv).map(([text, value]) => {
    const context = ref.setting('maxCv', text, value);
    const statistic = parseStatistic(text, setting, context);
    if (isLimitedByCv(statistic)) return limitOn(statistic, 'max', value);
    throw new InputError(
      'bad-statistic',
      say`${context}: each estimate needs its margin. Write EST:MOE, proportion(EST:MOE,EST:MOE) or
        ratio(EST:MOE,EST:MOE), or else adjusted(cases,people).`,
    );
  });
}

function customLimit(constraint: CustomConstraint, index: number, columns: Columns): Limit {
  const { label = `custom constraint ${index + 1}`, columns: sources, fill } = { ...constraint };
  if (typeof fill !== 'function' || !Array.isArray(sources) || sources.length === 0) {
    throw new InputError(
      'wrong-shape',
      say`${ref.value(label)} needs \`columns\`, a list of what to sum, and \`fill\`, a function of the
        sums.`,
    );
  }
  const names = sources.map((source, at) =>
    typeof source === 'string' ? columns.resolve(source, label) : `${label}, column ${at + 1}`,
  );
  const values = sources.map((source, at) => {
    if (typeof source === 'string') return columns.numbers(names[at]);
    if (source?.length !== columns.rows) {
      throw new InputError(
        'wrong-shape',
        `${names[at]} must be a column's name, or a number for each of the ${columns.rows} areas.`,
      );
    }
    return Float64Array.from(source, (value) => (Number.isFinite(value) ? value : NaN));
  });
  const roles = names.map(() => 'value' as const);
  const statistic: Statistic = { kind: 'custom', label, names, roles, columns: values, settings: undefined };
  return { label, statistic, side: 'min', value: 1, custom: fill };
}

export const readLimits = (job: Job, data: StatisticData, custom: CustomConstraint[] = []): Limit[] => [
  ...equalSizes(job, settingOf(job, data, true)),
  ...boundsOnStatistics(job, settingOf(job, data, true)),
  ...boundsOnAreas(job, data.columns.rows),
  ...boundsOnCvs(job, settingOf(job, data, true)),
  ...custom.map((constraint, index) => customLimit(constraint, index, data.columns)),
];

export const readStats = (job: Job, data: StatisticData): Statistic[] =>
  job.stat.map((text) => parseLabelled(text, settingOf(job, data, false), ref.option('stat', text)));
