// Whether a result's regions are ragged. The report and the closing lines of a run both say so.
import type { FigureTable } from '../model/figures/table.js';
import { quantile, sortedFinite } from './quantiles.js';

/** Just under the medians of Louisiana's published cancer zones, 0.72 and 0.32. */
const RAGGED = { nmi: 0.7, polsbyPopper: 0.3 };
/** Once shapes have their full weight, a low Polsby-Popper score comes from the coastline, and only long regions count. */
const STILL_RAGGED = { nmi: 0.6, polsbyPopper: 0 };
/** Square blocks of m cells cut 1/√m of a grid's links, and round blocks of hexagons about 1.15/√m. */
const RAGGED_CUT = 1.3;
/** With fewer areas to a region than this, shapes are mostly the areas' own. */
const FEWEST_AREAS = 2;

export interface ShapeVerdict {
  /** Left out without geometry. */
  medianNmi?: number;
  medianPolsbyPopper?: number;
  /** Where the regions are ragged: the weight of `compactness` to try. */
  tryCompactness?: number;
}

/** `weight` is the job's `compactness`. */
export function judgeShapes(
  { figures, ids, unassigned, regionIds, scores }: FigureTable,
  weight: number,
): ShapeVerdict {
  const [medianPolsbyPopper, medianNmi] = figures
    .filter(({ role }) => role === 'shape')
    .map(({ byRegion }) => quantile(sortedFinite(byRegion), 0.5) || undefined);
  const areasPerRegion = (ids.length - unassigned.length) / regionIds.length;
  const least = weight < 1 ? RAGGED : STILL_RAGGED;
  const isRagged =
    medianPolsbyPopper === undefined
      ? scores.cutShare > RAGGED_CUT / Math.sqrt(areasPerRegion)
      : medianPolsbyPopper < least.polsbyPopper || (medianNmi ?? 1) < least.nmi;
  const canMend = areasPerRegion >= FEWEST_AREAS && regionIds.length > 1;
  return {
    medianNmi,
    medianPolsbyPopper,
    tryCompactness: isRagged && canMend ? (weight < 1 ? 1 : 2 * weight) : undefined,
  };
}
