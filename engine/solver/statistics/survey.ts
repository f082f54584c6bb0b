// The Census Bureau's approximations for sums, proportions and ratios of survey estimates. They ignore
// covariance between areas.
import { extremeBy, type Grouping, sumBy } from './grouping.js';
import type { Statistic } from './statistic.js';
import { TIE } from './grid.js';

/** A 90% margin of error, in standard errors. */
export const MARGIN_90 = 1.645;

/** How to read a survey's margins. */
export interface SurveyOptions {
  /** A margin divided by this is a standard error. */
  marginPerError: number;
  /** Count only the largest margin among a region's zero estimates. */
  largestZeroOnly: boolean;
  /** A proportion below this needs no reliability. */
  exemptBelow: number;
}

export interface SurveySettings extends SurveyOptions {
  shape: 'count' | 'proportion' | 'ratio';
}

/** Its columns are an estimate and its margin and, unless it is a count, the same for the denominator. */
export type SurveyStatistic = Statistic<SurveySettings>;

/** Per area or per group. `squares` are squared margins. */
export interface Estimates {
  estimates: Float64Array;
  squares: Float64Array;
}

export interface SurveyFigures {
  estimates: Float64Array;
  errors: Float64Array;
  /** NaN where the estimate is zero or undefined. */
  cvs: Float64Array;
}

export const isSurvey = (statistic: Statistic): statistic is SurveyStatistic =>
  statistic.roles.includes('margin');

/** The numerator's per-area columns and, for a proportion or ratio, the denominator's. */
export function surveyParts({ columns }: SurveyStatistic): Estimates[] {
  const [top, topMargins, bottom, bottomMargins] = columns;
  const part = (estimates: Float64Array, margins: Float64Array): Estimates => ({
    estimates,
    squares: margins.map((margin) => margin * margin),
  });
  return bottom ? [part(top, topMargins), part(bottom, bottomMargins)] : [part(top, topMargins)];
}

export function poolEstimates(part: Estimates, largestZeroOnly: boolean, grouping: Grouping): Estimates {
  const estimates = sumBy(part.estimates, grouping);
  if (!largestZeroOnly) return { estimates, squares: sumBy(part.squares, grouping) };
  const ofZeros = part.squares.map((square, area) => (part.estimates[area] === 0 ? square : 0));
  const ofOthers = part.squares.map((square, area) => square - ofZeros[area]);
  const largest = extremeBy(ofZeros, 'max', grouping);
  return { estimates, squares: sumBy(ofOthers, grouping).map((sum, group) => sum + largest[group]) };
}

/** The squared margin of a quotient, times its squared denominator. */
function quotientSquare(quotient: number, top: number, bottom: number, isProportion: boolean): number {
  const fromBottom = quotient * quotient * bottom;
  if (isProportion && Math.abs(quotient - 1) <= TIE) return top;
  return isProportion && top - fromBottom > TIE * top ? top - fromBottom : top + fromBottom;
}

/** Each group's figure, from its pooled numerator and denominator. */
export function figuresOfPooled(statistic: SurveyStatistic, [top, bottom]: Estimates[]): SurveyFigures {
  const count = top.estimates.length;
  const estimates = new Float64Array(count);
  const errors = new Float64Array(count);
  const cvs = new Float64Array(count);
  const isProportion = statistic.settings.shape === 'proportion';
  for (let group = 0; group < count; group++) {
    const divisor = bottom ? bottom.estimates[group] || NaN : 1;
    const estimate = top.estimates[group] / divisor;
    const square = bottom
      ? quotientSquare(estimate, top.squares[group], bottom.squares[group], isProportion)
      : top.squares[group];
    estimates[group] = estimate;
    errors[group] = Math.sqrt(square) / Math.abs(divisor) / statistic.settings.marginPerError;
    cvs[group] = estimate === 0 ? NaN : errors[group] / Math.abs(estimate);
  }
  return { estimates, errors, cvs };
}

export const surveyFigures = (statistic: SurveyStatistic, grouping: Grouping): SurveyFigures =>
  figuresOfPooled(
    statistic,
    surveyParts(statistic).map((part) => poolEstimates(part, statistic.settings.largestZeroOnly, grouping)),
  );
