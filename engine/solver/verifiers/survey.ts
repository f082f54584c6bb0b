import type { RoundedLimit } from '../constraints/limit.js';
import type { Grouping } from '../statistics/grouping.js';
import {
  figuresOfPooled,
  MARGIN_90,
  poolEstimates,
  type SurveyFigures,
  surveyParts,
  type SurveySettings,
} from '../statistics/survey.js';
import { nearestTicks, TIE } from '../statistics/grid.js';
import type { Verifier } from '../verify.js';

/** The formula for a proportion jumps, so no tolerance would do: the values are taken to the rule's precision. */
function figuresInTicks(
  { statistic, rounding }: RoundedLimit<SurveySettings>,
  regions: Grouping,
): SurveyFigures {
  const [estimateScale, squareScale] = rounding.scales;
  const pooled = surveyParts(statistic).map((part) => {
    const estimates = nearestTicks(part.estimates, estimateScale);
    const squares = nearestTicks(part.squares, squareScale);
    return poolEstimates({ estimates, squares }, statistic.settings.largestZeroOnly, regions);
  });
  return figuresOfPooled(statistic, pooled);
}

export const verifyCv: Verifier<SurveySettings> = (limit, regions) => {
  const { shape, exemptBelow } = limit.statistic.settings;
  const [estimateScale, squareScale] = limit.rounding.scales;
  const { estimates, cvs } = figuresInTicks(limit, regions);
  const fromTicks = estimateScale / Math.sqrt(squareScale);
  const exempt = shape === 'proportion' && exemptBelow > 0 ? exemptBelow * (1 - TIE) : -Infinity;
  return (region) => estimates[region] < exempt || cvs[region] * fromTicks <= limit.value * (1 + TIE);
};

export const verifyMargin: Verifier<SurveySettings> = (limit, regions) => {
  const [estimateScale, squareScale] = limit.rounding.scales;
  const { errors } = figuresInTicks(limit, regions);
  const fromTicks = (limit.statistic.settings.shape === 'count' ? 1 : estimateScale) / Math.sqrt(squareScale);
  return (region) => errors[region] * fromTicks * MARGIN_90 <= limit.value * (1 + TIE);
};
