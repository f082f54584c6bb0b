import { isTotal } from '../solver/statistics/index.js';
import { mayTell } from './disclosure/secrecy.js';
import type { Model } from './types.js';

/** What the crosswalk's shares are of, and what makes one place in a region's name larger than another. */
export interface Shares {
  name: string;
  /** Per input area; 0 for one that is left out. */
  weightByArea: Float64Array;
}

/** The first floor's column that is no secret. Undefined, so that areas are counted instead, if there is none. */
export function sharesOf(model: Model): Shares | undefined {
  const floor = model.limits.find(
    ({ side, statistic }) =>
      side === 'min' &&
      mayTell(model.secrecy, statistic.names) &&
      isTotal(statistic) &&
      statistic.names.length > 0 &&
      statistic.columns[0].every((value) => value >= 0),
  );
  if (!floor) return undefined;
  const weightByArea = new Float64Array(model.ids.length);
  model.areas.forEach((area, at) => (weightByArea[area] = floor.statistic.columns[0][at]));
  return { name: floor.statistic.label, weightByArea };
}
