// Indirect standardization: the cases that a region would have at the whole map's or a standard's rate for each
// age band, and the standardized incidence ratio (SIR) of its own cases to those.
import type { Figure } from '../figure.js';
import { divide, totalBy } from '../grouping.js';
import { poissonFigures } from '../poisson.js';
import type { LimitedType } from '../statistic-type.js';
import { pairAndNumbers } from '../syntax.js';
import { total } from './total.js';

const weightedSum = (columns: Float64Array[], weightOf: (band: number) => number): Float64Array =>
  columns[0].map((_, area) => columns.reduce((sum, values, band) => sum + weightOf(band) * values[area], 0));

/** Its columns are each area's expected cases, which come from its people, and its own cases of known age. */
export const expected: LimitedType<{ withRatio: boolean; stated?: number }> = {
  ...total,
  limitedBy: 'bounds',
  rateOf: ({ names: [people, cases], settings }) => ({ cases, people, years: settings.stated }),
  forms: [
    {
      call: 'expected',
      usage: 'expected(cases,people[,YEARS])',
      read(text, source) {
        const found = pairAndNumbers(text, 1, source);
        if (!found) return undefined;
        const { names, numbers } = found;
        const { cases, people, rates } = source.byAge(names[0], names[1], numbers[0]);
        return {
          label: `expected(${[...names, ...numbers].join()})`,
          names: names.toReversed(),
          roles: ['count', 'count'],
          columns: [weightedSum(people, (band) => rates[band]), weightedSum(cases, () => 1)],
          settings: { withRatio: !source.isLimited, stated: numbers[0] },
        };
      },
    },
  ],
  figures({ names: [people, cases], columns, settings: { withRatio } }, regions) {
    const [values, observed] = columns.map((column) => totalBy(column, regions));
    const figure: Figure = {
      name: `${cases}_expected`,
      label: `Expected ${cases}`,
      kind: 'total',
      values,
      sources: [people, cases],
      main: !withRatio,
    };
    if (!withRatio) return [figure];
    const fromCounts = (counts: Float64Array) => divide(counts, values);
    const ratio: Figure = {
      name: `${cases}_sir`,
      label: `${cases}, observed over expected`,
      kind: 'rate',
      values: fromCounts(observed),
      sources: [cases, people],
      main: true,
    };
    return [figure, ratio, ...poissonFigures(ratio, observed, fromCounts)];
  },
};
