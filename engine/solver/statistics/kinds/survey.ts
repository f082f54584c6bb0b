// Survey counts, proportions and ratios, which are limited by their CV.
import { type Column, summed } from '../../constraints/constraint.js';
import type { Limit } from '../../constraints/limit.js';
import { type Figure, precisionOf } from '../figure.js';
import { divide, type Grouping, totalBy } from '../grouping.js';
import type { Compiled, LimitedType } from '../statistic-type.js';
import type { Role } from '../statistic.js';
import { MARGIN_90, surveyFigures, type SurveySettings, type SurveyStatistic } from '../survey.js';
import { formOf } from '../syntax.js';
import { chooseGrid, decimalsOf, gridOf, nearestTicks, TIE } from '../grid.js';

/** For each estimate: its column, its squared margins and, if only the largest of the zeros' counts, those. */
export function surveyColumns({ columns, roles, settings }: SurveyStatistic) {
  const estimates = columns.filter((_, at) => roles[at] === 'value');
  const margins = columns.filter((_, at) => roles[at] === 'margin');
  const squares = margins.map((values) => values.map((margin) => margin * margin));
  const estimateScale = gridOf(...estimates).scale;
  const squareScale = chooseGrid(2 * Math.max(...margins.map(decimalsOf)), ...squares).scale;
  const merged = estimates.flatMap((values, part): Column[] => {
    const ticks = nearestTicks(values, estimateScale);
    const squareTicks = nearestTicks(squares[part], squareScale);
    if (!settings.largestZeroOnly) return [summed(ticks), summed(squareTicks)];
    return [
      summed(ticks),
      summed(squareTicks.map((square, area) => (ticks[area] === 0 ? 0 : square))),
      { merge: 'max', values: squareTicks.map((square, area) => (ticks[area] === 0 ? square : 0)) },
    ];
  });
  return { columns: merged, estimateScale, squareScale };
}

function compile({ statistic, value }: Limit<SurveySettings>): Compiled {
  const { shape, marginPerError, largestZeroOnly, exemptBelow } = statistic.settings;
  const { columns, estimateScale, squareScale } = surveyColumns(statistic);
  const marginPerTick = (value * marginPerError) / estimateScale;
  const allowance = marginPerTick * marginPerTick * squareScale * (1 + TIE);
  const scales = [estimateScale, squareScale];
  if (shape === 'count') return { kind: 'countCv', columns, params: { allowance, largestZeroOnly }, scales };
  const params = { allowance, largestZeroOnly, isProportion: shape === 'proportion', exemptBelow };
  return { kind: 'quotientCv', columns, params, scales };
}

export function surveyFiguresOf(statistic: SurveyStatistic, regions: Grouping): Figure[] {
  const { names, columns, settings } = statistic;
  const [top, , bottom] = names;
  const { estimates: values, errors, cvs } = surveyFigures(statistic, regions);
  const estimates: Record<SurveySettings['shape'], () => Omit<Figure, 'sources'>> = {
    count: () => ({ name: top, label: `Total ${top}`, kind: 'total', values: totalBy(columns[0], regions) }),
    proportion: () => ({
      name: `${top}_share_of_${bottom}`,
      label: `${top} as a share of ${bottom}`,
      isShare: true,
      kind: 'rate',
      values,
    }),
    ratio: () => ({ name: `${top}_per_${bottom}`, label: `${top} per ${bottom}`, kind: 'rate', values }),
  };
  const figure = { ...estimates[settings.shape](), sources: names, main: true };
  return [
    figure,
    precisionOf(
      figure,
      'margin',
      errors.map((error) => error * MARGIN_90),
    ),
    ...(settings.marginPerError === 1 ? [precisionOf(figure, 'error', errors)] : []),
    precisionOf(figure, 'cv', cvs),
  ];
}

function survey(shape: SurveySettings['shape']): LimitedType<SurveySettings> {
  const pair: Role[] = ['value', 'margin'];
  const syntax =
    shape === 'count'
      ? { usage: 'EST:MOE', roles: pair }
      : { call: shape, usage: `${shape}(EST:MOE,EST:MOE)`, roles: [...pair, ...pair] };
  return {
    limitedBy: 'cv',
    usesErrors: true,
    forms: [formOf(syntax, (source) => ({ ...source.survey, shape }))],
    evaluate: (statistic, grouping) => surveyFigures(statistic, grouping).cvs,
    figures: surveyFiguresOf,
    compile,
    isOnSize: () => true,
    hashed: ({ marginPerError, largestZeroOnly, exemptBelow }) => [
      marginPerError === 1 ? 'se' : 'moe90',
      largestZeroOnly ? 'largest' : 'all',
      exemptBelow,
    ],
    attribute: ({ names: [top, , bottom], columns: [tops, , bottoms] }) =>
      bottoms ? { name: `${top}/${bottom}`, values: divide(tops, bottoms) } : { name: top, values: tops },
  };
}

export const surveyCount = survey('count');
export const surveyRatio = survey('ratio');
export const surveyProportion = survey('proportion');
