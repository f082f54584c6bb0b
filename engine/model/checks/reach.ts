// Proves that a ceiling on `distance()` cannot be met, where no centre is near enough to some area.
import * as ref from '../../messages/ref.js';
import { say, type Text } from '../../messages/text.js';
import { allows } from '../../solver/constraints/limit.js';
import { pick } from '../../solver/graph.js';
import { worstOf } from '../../solver/proofs.js';
import { groundOf, type GroundSettings } from '../../solver/statistics/ground.js';
import { where } from '../../solver/statistics/grouping.js';
import { distancesToNearest } from '../../solver/statistics/reach.js';
import type { Statistic } from '../../solver/statistics/statistic.js';
import type { Model } from '../types.js';
import { optionFor, originOfLimits } from '../wording.js';

export function findAreasOutOfReach({ limits, ids, areas }: Model): Text[] {
  return limits.flatMap((limit) => {
    if (limit.statistic.kind !== 'distance') return [];
    const distances = distancesToNearest(groundOf(limit.statistic as Statistic<GroundSettings>));
    const far = where(distances.length, (area) => !allows(limit, distances[area]));
    if (far.length === 0) return [];
    const nearest = optionFor(limit, worstOf(limit, distances, far));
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
