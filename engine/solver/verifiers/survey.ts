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
import { nearestUnits, TIE } from '../statistics/units.js';
import type { Verifier } from '../verify.js';

/** The formula for a proportion jumps, so no tolerance would do: the values are taken to the rule's precision. */
function figuresInUnits(
  { statistic, rounding }: RoundedLimit<SurveySettings>,
  regions: Grouping,
): SurveyFigures {
  const [estimateScale, squareScale] = rounding.scales;
  const pooled = surveyParts(statistic).map((part) => {
    const estimates = nearestUnits(part.estimates, estimateScale);
    const squares = nearestUnits(part.squares, squareScale);
    return poolEstimates({ estimates, squares }, statistic.settings.largestZeroOnly, regions);
  });
  return figuresOfPooled(statistic, pooled);
}

export const verifyCv: Verifier<SurveySettings> = (limit, regions) => {
  const { shape, exemptBelow } = limit.statistic.settings;
  const [estimateScale, squareScale] = limit.rounding.scales;
  const { estimates, cvs } = figuresInUnits(limit, regions);
  const fromUnits = estimateScale / Math.sqrt(squareScale);
  const exempt = shape === 'proportion' && exemptBelow > 0 ? exemptBelow * (1 - TIE) : -Infinity;
  return (region) => estimates[region] < exempt || cvs[region] * fromUnits <= limit.value * (1 + TIE);
};

export const verifyMargin: Verifier<SurveySettings> = (limit, regions) => {
  const [estimateScale, squareScale] = limit.rounding.scales;
  const { errors } = figuresInUnits(limit, regions);
  const fromUnits = (limit.statistic.settings.shape === 'count' ? 1 : estimateScale) / Math.sqrt(squareScale);
  return (region) => errors[region] * fromUnits * MARGIN_90 <= limit.value * (1 + TIE);
};
