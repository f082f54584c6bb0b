// What regions gain and lose for each survey figure: its reliability before and after, and the share of its variance kept.
// It is read off the figures that may be shown, so it tells nothing that those do not.
import { gather } from '../../solver/problem.js';
import { scoreSsd } from '../../solver/score.js';
import type { Grouping } from '../../solver/statistics/grouping.js';
import { MARGIN_90 } from '../../solver/statistics/survey.js';
import { mayTell } from '../disclosure/secrecy.js';
import type { Model } from '../types.js';
import { type FigureTable, type Reliability, RELIABLE_CV, type SurveyFigure, USABLE_CV } from './table.js';

/** Such a figure needs its areas' values too. */
export const hasSurveyFigure = ({ limits, stats }: Model): boolean =>
  [...limits.map(({ statistic }) => statistic), ...stats].some(
    ({ kind, roles }) => roles.includes('margin') || kind === 'median',
  );

/** An estimate of 0 has no CV, and counts as least reliable. A missing one is not counted. */
function reliabilityOf(estimates: Float64Array, margins: Float64Array): Reliability {
  const cvs = estimates
    .map((estimate, at) =>
      estimate === 0 && margins[at] >= 0 ? Infinity : margins[at] / MARGIN_90 / Math.abs(estimate),
    )
    .filter((cv) => !Number.isNaN(cv))
    .sort();
  // A CV that meets a limit of 0.12 exactly may come out a last digit above it.
  const upTo = (most: number) => cvs.filter((cv) => cv <= most * (1 + 1e-9)).length;
  const median = (cvs[(cvs.length - 1) >> 1] + cvs[cvs.length >> 1]) / 2;
  return {
    medianCv: Number.isFinite(median) ? median : null,
    high: upTo(RELIABLE_CV),
    medium: upTo(USABLE_CV) - upTo(RELIABLE_CV),
    low: cvs.length - upTo(USABLE_CV),
  };
}

/** As for an attribute, with each area's own estimate as its value. */
function varianceKept(byArea: Float64Array, { areas, masses, weightBy, secrecy }: Model, regions: Grouping) {
  if (weightBy !== undefined && !mayTell(secrecy, [weightBy])) return undefined;
  const { total, between } = scoreSsd([gather(byArea, areas)], regions, masses).ssd;
  return total > 0 ? between / total : undefined;
}

/** `regions` run over the solved areas. */
export function surveyFiguresIn(
  { figures, regionByArea }: FigureTable,
  model: Model,
  regions: Grouping,
): SurveyFigure[] {
  const inRegions = (values: Float64Array) =>
    values.map((value, area) => (regionByArea[area] >= 0 && Number.isFinite(value) ? value : NaN));
  return figures.flatMap(({ name, label, byRegion, byArea }) => {
    const margin = figures.find(({ kind, of }) => kind === 'margin' && of === name);
    if (!margin) return [];
    const own = byArea && inRegions(byArea);
    return {
      name,
      label,
      areas: own && margin.byArea && reliabilityOf(own, margin.byArea),
      regions: reliabilityOf(byRegion, margin.byRegion),
      varianceKept: own && varianceKept(own, model, regions),
    };
  });
}
