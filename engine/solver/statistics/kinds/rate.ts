// A crude rate, from summed cases and people.
import { count } from '../../../messages/phrases.js';
import type { Figure } from '../figure.js';
import { divide, totalBy } from '../grouping.js';
import { poissonFigures } from '../poisson.js';
import type { UnlimitedType } from '../statistic-type.js';
import { columnsNamed, pairAndNumbers } from '../syntax.js';
import { totalFigure } from './total.js';

export const DEFAULT_PER = 100000;

const rateOf = (cases: Float64Array, people: Float64Array, per: number): Float64Array =>
  divide(
    cases.map((total) => total * per),
    people,
  );

export const rate: UnlimitedType<{ per: number }> = {
  limitedBy: 'nothing',
  instead: ({ names, settings }) =>
    `To limit it, use ratio(${names.join()}) and divide the limit by ${settings.per}.`,
  forms: [
    {
      call: 'rate',
      usage: `rate(cases,people,${DEFAULT_PER})`,
      read(text, source) {
        const found = pairAndNumbers(text, 1, source);
        if (!found) return undefined;
        const [per = DEFAULT_PER] = found.numbers;
        const label = `rate(${found.names.join()},${per})`;
        return { label, ...columnsNamed(found.names, ['count', 'count'], source), settings: { per } };
      },
    },
  ],
  evaluate: ({ columns: [cases, people], settings }, grouping) =>
    rateOf(totalBy(cases, grouping), totalBy(people, grouping), settings.per),
  figures({ names, columns, settings: { per } }, regions) {
    const [cases, people] = names.map((name, at) => totalFigure(name, columns[at], regions));
    const fromCounts = (counts: Float64Array) => rateOf(counts, people.values, per);
    const figure: Figure = {
      name: `${cases.name}_rate`,
      label: `${cases.name} per ${count(per)} ${people.name}`,
      kind: 'rate',
      values: fromCounts(cases.values),
      sources: names,
      main: true,
    };
    return [cases, people, figure, ...poissonFigures(figure, cases.values, fromCounts)];
  },
};
