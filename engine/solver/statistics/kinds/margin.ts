// The 90% margin of a survey figure, as a limit in the figure's own units: "within 3 points".
import type { Limit } from '../../constraints/limit.js';
import type { Compiled, LimitedType } from '../statistic-type.js';
import { isSurvey, MARGIN_90, surveyFigures, type SurveySettings } from '../survey.js';
import { TIE } from '../grid.js';
import { surveyColumns, surveyCount, surveyFiguresOf } from './survey.js';

function compile({ statistic, value }: Limit<SurveySettings>): Compiled {
  const { shape, marginPerError, largestZeroOnly } = statistic.settings;
  const { columns, estimateScale, squareScale } = surveyColumns(statistic);
  const scales = [estimateScale, squareScale];
  const asInColumns = (value * marginPerError) / MARGIN_90;
  const allowedSquare = asInColumns * asInColumns * squareScale * (1 + TIE);
  if (shape === 'count') {
    const params = { allowance: allowedSquare, largestZeroOnly };
    return { kind: 'countMargin', columns: columns.slice(1), params, scales };
  }
  const allowance = allowedSquare / (estimateScale * estimateScale);
  const params = { allowance, largestZeroOnly, isProportion: shape === 'proportion' };
  return { kind: 'quotientMargin', columns, params, scales };
}

export const margin: LimitedType<SurveySettings> = {
  limitedBy: 'ceiling',
  usesErrors: true,
  forms: [
    {
      call: 'moe',
      usage: 'moe(EST:MOE), or moe(proportion(EST:MOE,EST:MOE)), or moe(ratio(EST:MOE,EST:MOE))',
      read(text, source) {
        const inner = source.statistic(text);
        if (!inner || !isSurvey(inner)) return undefined;
        const { label, names, roles, columns, settings } = inner;
        return { label: `moe(${label})`, names, roles, columns, settings };
      },
    },
  ],
  evaluate: (statistic, grouping) =>
    surveyFigures(statistic, grouping).errors.map((error) => error * MARGIN_90),
  figures: (statistic, regions) =>
    surveyFiguresOf(statistic, regions).map((figure) => ({ ...figure, main: figure.kind === 'margin' })),
  compile,
  // A count's margin grows with its region, and a quotient's shrinks.
  isOnSize: ({ statistic }) => statistic.settings.shape !== 'count',
  attribute: surveyCount.attribute,
  hashed: ({ shape, marginPerError, largestZeroOnly }) => [shape, marginPerError, largestZeroOnly],
};
