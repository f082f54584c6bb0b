import { centerOf, locationsOf, type LocationSettings } from '../statistics/locations.js';
import type { Verifier } from '../verify.js';

/** A share of the limit: a millimetre in ten kilometres. */
const TOLERANCE = 1e-7;

/** A region with no centre, or with several, breaks another limit. */
export const verifyDistance: Verifier<LocationSettings> = (limit, { groupByArea, count }) => {
  const locations = locationsOf(limit.statistic);
  const { areas, counts, radius } = locations;
  const centersByRegion = Array.from({ length: count }, (): number[][] => []);
  groupByArea.forEach((region, area) => {
    if (region >= 0 && counts[area] > 0) centersByRegion[region].push(centerOf(locations, area));
  });
  const passes = new Uint8Array(count).fill(1);
  groupByArea.forEach((region, area) => {
    if (region < 0 || centersByRegion[region].length !== 1) return;
    const chord = Math.hypot(...centersByRegion[region][0].map((value, at) => value - areas[at][area]));
    const distance = radius === undefined ? chord : 2 * radius * Math.asin(Math.min(1, chord / (2 * radius)));
    if (!(distance <= limit.value * (1 + TOLERANCE))) passes[region] = 0;
  });
  return (region) => passes[region] === 1;
};
