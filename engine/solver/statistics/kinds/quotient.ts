// Means, which use the values that are present, and ratios of two totals.
import { summed } from '../../constraints/constraint.js';
import { type Limit, signOf } from '../../constraints/limit.js';
import { divide, meanBy, totalBy } from '../grouping.js';
import type { Compiled, LimitedType } from '../statistic-type.js';
import { plainForm } from '../syntax.js';
import { chooseGrid, decimalsOf, gridOf, nearestTicks, roundingOf, ticksAtLeast } from '../grid.js';
import { meanSize, negated, ones } from '../vectors.js';

/** A limit on Σtops / Σbottoms, where each top has `topPlaces` decimals. */
function compileQuotient(
  limit: Limit,
  tops: Float64Array,
  bottoms: Float64Array,
  topPlaces: number,
): Compiled {
  const sign = signOf(limit);
  const margins = tops.map((top, area) => sign * (top - limit.value * bottoms[area]));
  const sizes = tops.map((top, area) => Math.abs(top) + Math.abs(limit.value * bottoms[area]));
  const grid = chooseGrid(Math.max(topPlaces, decimalsOf([limit.value]) + decimalsOf(bottoms)), sizes);
  const ticks = ticksAtLeast(margins, grid, sizes);
  const bottomGrid = gridOf(bottoms);
  // Rounded down, so that denominators which cancel out never look positive.
  const ticksAtMost = (values: Float64Array) => negated(ticksAtLeast(negated(values), bottomGrid));
  const hasOpposites = bottoms.some((bottom) => bottom < 0);
  const columns = hasOpposites
    ? [
        ticks,
        ticksAtMost(bottoms),
        ticksAtLeast(negated(margins), grid, sizes),
        ticksAtMost(negated(bottoms)),
      ]
    : [ticks, nearestTicks(bottoms, bottomGrid.scale)];
  const params = { regionsWorth: meanSize(ticks), hasOpposites };
  return { kind: 'quotientLimit', columns: columns.map(summed), params, perArea: roundingOf(grid) };
}

export const mean: LimitedType = {
  limitedBy: 'bounds',
  forms: [plainForm('mean', 'col'), plainForm('mean', 'col', 'weight')],
  evaluate: ({ columns: [values, weights] }, grouping) => meanBy(values, grouping, weights),
  figures: (statistic, regions) => [
    {
      name: `mean_${statistic.names.join('_by_')}`,
      label: `Mean of ${statistic.names.join(', weighted by ')}`,
      kind: 'mean',
      values: mean.evaluate(statistic, regions),
      sources: statistic.names,
      main: true,
    },
  ],
  compile(limit) {
    const [values, weights = ones(values.length)] = limit.statistic.columns;
    const weighted = values.map((value, area) => value * weights[area]);
    return compileQuotient(limit, weighted, weights, decimalsOf(values) + decimalsOf(weights));
  },
  hashed: () => null,
};

export const ratio: LimitedType = {
  limitedBy: 'bounds',
  forms: [plainForm('ratio', 'a', 'b')],
  evaluate: ({ columns: [tops, bottoms] }, grouping) =>
    divide(totalBy(tops, grouping), totalBy(bottoms, grouping)),
  figures: (statistic, regions) => [
    {
      name: statistic.names.join('_per_'),
      label: statistic.names.join(' per '),
      kind: 'rate',
      values: ratio.evaluate(statistic, regions),
      sources: statistic.names,
      main: true,
    },
  ],
  compile(limit) {
    const [tops, bottoms] = limit.statistic.columns;
    return compileQuotient(limit, tops, bottoms, decimalsOf(tops));
  },
  hashed: () => null,
};
