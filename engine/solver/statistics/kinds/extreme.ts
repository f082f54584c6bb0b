// The lowest and the highest of the values that are present, and the range between them.
import { type Column, summed } from '../../constraints/constraint.js';
import { allows } from '../../constraints/limit.js';
import type { Figure } from '../figure.js';
import { extremeBy } from '../grouping.js';
import type { LimitedType } from '../statistic-type.js';
import type { Statistic } from '../statistic.js';
import { plainForm } from '../syntax.js';
import { decimalsOf, roundToDecimals } from '../grid.js';
import { meanSize, ones } from '../vectors.js';

const NONE_ALLOWED = { ceiling: 0, regionsWorth: 1 };

const figuresFor = ({ kind, names }: Statistic, words: string, values: Float64Array): Figure[] => [
  {
    name: `${kind}_${names[0]}`,
    label: `${words} ${names[0]}`,
    kind: 'extreme',
    values,
    sources: names,
    main: true,
  },
];

const extreme = (end: 'min' | 'max', words: string): LimitedType => ({
  limitedBy: 'bounds',
  forms: [plainForm(end, 'col')],
  evaluate: ({ columns }, grouping) => extremeBy(columns[0], end, grouping),
  figures: (statistic, regions) =>
    figuresFor(statistic, words, extremeBy(statistic.columns[0], end, regions)),
  // `min(x) ≥ v` and `max(x) ≤ v` bind every area. The other two need only one.
  bindsEveryArea: ({ side }) => side === end,
  // Counting the areas on either side of the limit tells the search more than the extreme itself would.
  compile(limit) {
    const allowed = limit.statistic.columns[0].map((value) => Number(allows(limit, value)));
    return limit.side === end
      ? { kind: 'sumCeiling', columns: [summed(allowed.map((flag) => 1 - flag))], params: NONE_ALLOWED }
      : { kind: 'sumFloor', columns: [summed(allowed)], params: { floor: 1 } };
  },
  hashed: () => null,
});

export const min = extreme('min', 'Lowest');
export const max = extreme('max', 'Highest');

export const range: LimitedType = {
  limitedBy: 'bounds',
  forms: [plainForm('range', 'col')],
  evaluate({ columns: [values] }, grouping) {
    const lows = extremeBy(values, 'min', grouping);
    const ranges = extremeBy(values, 'max', grouping).map((high, group) => high - lows[group]);
    return roundToDecimals(ranges, decimalsOf(values));
  },
  figures: (statistic, regions) => figuresFor(statistic, 'Range of', range.evaluate(statistic, regions)),
  compile({ statistic, side, value }) {
    const [values] = statistic.columns;
    const ends: Column[] = [
      { merge: 'min', values },
      { merge: 'max', values },
    ];
    if (side === 'max') {
      const regionsWorth = value > 0 ? value : meanSize(values.map((item) => item - values[0]));
      return { kind: 'rangeCeiling', columns: ends, params: { ceiling: value, regionsWorth } };
    }
    if (value > 0)
      return {
        kind: 'rangeFloor',
        columns: [...ends, summed(ones(values.length))],
        params: { floor: value },
      };
    return { kind: 'sumCeiling', columns: [summed(new Float64Array(values.length))], params: NONE_ALLOWED };
  },
  hashed: () => null,
};
