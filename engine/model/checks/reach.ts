// Proves that a ceiling on `distance()` cannot be met, where no centre's region could reach some area.
import * as ref from '../../messages/ref.js';
import { say, type Text } from '../../messages/text.js';
import { pick } from '../../solver/graph.js';
import { worstOf } from '../../solver/proofs.js';
import { NOISE } from '../../solver/statistics/grid.js';
import { locationsOf, type LocationSettings } from '../../solver/statistics/locations.js';
import { where } from '../../solver/statistics/grouping.js';
import { leastLimits } from '../../solver/statistics/reach.js';
import type { Statistic } from '../../solver/statistics/statistic.js';
import type { Model } from '../types.js';
import { optionFor, originOfLimits } from '../wording.js';

export function findAreasOutOfReach({ limits, ids, areas, problem }: Model): Text[] {
  return limits.flatMap((limit) => {
    if (limit.statistic.kind !== 'distance') return [];
    const locations = locationsOf(limit.statistic as Statistic<LocationSettings>);
    const within = leastLimits(locations, problem.graph, limit.value * (1 + NOISE));
    const far = where(within.length, (area) => within[area] === Infinity);
    if (far.length === 0) return [];
    // A piece without a centre has a proof of its own.
    const least = worstOf(limit, leastLimits(locations, problem.graph, Infinity), far);
    if (least === Infinity) return [];
    const nearest = optionFor(limit, least);
    const advice = ref.secret(
      originOfLimits(limit),
      say`The nearest limit that passes this test is ${nearest}`,
      'Relax the limit',
    );
    return [
      say`No feasible partition exists (proved): ${ref.areas(ids, pick(areas, far))} would break
        ${limit.label} with any centre. ${advice}, or add a centre, or leave those areas out with
        ${ref.option('exclude')}.`,
    ];
  });
}
