// The sums that a library user's function judges.
import { summed } from '../../constraints/constraint.js';
import type { LimitedType } from '../statistic-type.js';
import { gridOf, nearestTicks } from '../grid.js';
import { totalFigure } from './total.js';

export const custom: LimitedType = {
  limitedBy: 'function',
  forms: [],
  evaluate: (_, { count }) => new Float64Array(count).fill(NaN),
  figures: ({ names, columns }, regions) => names.map((name, at) => totalFigure(name, columns[at], regions)),
  compile({ statistic }) {
    const scales = statistic.columns.map((values) => gridOf(values).scale);
    const columns = statistic.columns.map((values, at) => summed(nearestTicks(values, scales[at])));
    return { kind: 'custom', columns, params: { scales }, scales };
  },
  hashed: () => null,
};
