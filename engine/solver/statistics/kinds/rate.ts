// A crude rate, from summed cases and people.
import { count } from '../../../messages/phrases.js';
import type { Figure } from '../figure.js';
import { divide, totalBy } from '../grouping.js';
import { poissonFigures } from '../poisson.js';
import type { UnlimitedType } from '../statistic-type.js';
import { columnsNamed, pairAndNumbers } from '../syntax.js';
import { totalFigure } from './total.js';

export const DEFAULT_PER = 100000;

/** Person-years. */
export const times = (people: Float64Array, years = 1): Float64Array =>
  years === 1 ? people : people.map((value) => value * years);

export const yearly = (years = 1): string => (years === 1 ? '' : ' a year');

interface RateSettings {
  per: number;
  years?: number;
  stated?: number;
}

const rateOf = (cases: Float64Array, people: Float64Array, { per, years }: RateSettings): Float64Array =>
  divide(
    cases.map((total) => total * per),
    times(people, years),
  );

export const rate: UnlimitedType<RateSettings> = {
  limitedBy: 'nothing',
  instead: ({ names, settings: { per, years = 1 } }) =>
    `To limit it, use ratio(${names.join()}) and divide the limit by ${per / years}.`,
  rateOf: ({ names: [cases, people], settings }) => ({ cases, people, years: settings.stated }),
  forms: [
    {
      call: 'rate',
      usage: 'rate(cases,people[,PER[,YEARS]])',
      read(text, source) {
        const found = pairAndNumbers(text, 2, source);
        if (!found) return undefined;
        const { names, numbers } = found;
        const [per = DEFAULT_PER, stated] = numbers;
        return {
          label: `rate(${[...names, per, ...numbers.slice(1)].join()})`,
          ...columnsNamed(names, ['count', 'count'], source),
          settings: { per, stated, years: source.years(names[0], names[1], stated) },
        };
      },
    },
  ],
  evaluate: ({ columns: [cases, people], settings }, grouping) =>
    rateOf(totalBy(cases, grouping), totalBy(people, grouping), settings),
  figures({ names, columns, settings }, regions) {
    const [cases, people] = names.map((name, at) => totalFigure(name, columns[at], regions));
    const fromCounts = (counts: Float64Array) => rateOf(counts, people.values, settings);
    const figure: Figure = {
      name: `${cases.name}_rate`,
      label: `${cases.name} per ${count(settings.per)} ${people.name}${yearly(settings.years)}`,
      kind: 'rate',
      per: settings.per,
      values: fromCounts(cases.values),
      sources: names,
      main: true,
    };
    return [cases, people, figure, ...poissonFigures(figure, cases.values, fromCounts)];
  },
};
