// The directly age-adjusted rate, with the gamma limits of Tiwari, Clegg & Zou (2006). It is limited by its RSE.
import { count, counted } from '../../../messages/phrases.js';
import { summed } from '../../constraints/constraint.js';
import { type Figure, precisionOf } from '../figure.js';
import { type Grouping, sumBy, where } from '../grouping.js';
import { gammaLimit } from '../poisson.js';
import { type AdjustedSettings, bandColumns, relativeErrors, standardize } from '../standardize.js';
import type { LimitedType } from '../statistic-type.js';
import type { Statistic } from '../statistic.js';
import { pairAndNumbers, type Reading, type Source } from '../syntax.js';
import { gridOf, nearestTicks, TIE } from '../grid.js';
import { DEFAULT_PER, times, yearly } from './rate.js';
import { totalFigure } from './total.js';

function read(text: string, source: Source): Reading<AdjustedSettings> | undefined {
  const found = pairAndNumbers(text, 2, source);
  if (!found) return undefined;
  const [per = DEFAULT_PER, stated] = found.numbers;
  const years = source.years(found.names[0], found.names[1], stated);
  const { cases, people, weights, standard } = source.byStandardAge(found.names[0], found.names[1]);
  const names = [...found.names.flatMap((name) => weights.map(() => name)), ...found.names];
  const totals = found.names.map((name) => source.numbers(name, 'count'));
  return {
    label: `adjusted(${[...found.names, ...found.numbers].join()})`,
    names,
    roles: names.map(() => 'count'),
    columns: [...cases, ...people.map((values) => times(values, years)), ...totals],
    settings: { weights, standard, per, years, stated },
  };
}

function figures({ names, columns, settings }: Statistic<AdjustedSettings>, regions: Grouping): Figure[] {
  const { weights, standard, per, years } = settings;
  const [cases, people] = [names[0], names[weights.length]];
  const standardized = standardize(columns, weights, regions);
  const { variances, steps, squaredSteps } = standardized;
  const totals = [cases, people].map((name, at) =>
    totalFigure(name, columns[2 * weights.length + at], regions),
  );
  // Cases without any people have no rate.
  const rates = standardized.rates.map((rate, at) => (totals[1].values[at] === 0 ? NaN : rate));
  const figure: Figure = {
    name: `${cases}_adjusted`,
    label: `${cases} per ${count(per)} ${people}${yearly(years)}, age-adjusted to ${standard}`,
    kind: 'rate',
    per,
    values: rates.map((rate) => per * rate),
    sources: [cases, people],
    main: true,
  };
  const lower = rates.map((rate, at) => per * gammaLimit('lower', rate, variances[at]));
  const upper = rates.map(
    (rate, at) => per * gammaLimit('upper', rate + steps[at], variances[at] + squaredSteps[at]),
  );
  return [
    ...totals,
    figure,
    precisionOf(figure, 'lower', lower),
    precisionOf(figure, 'upper', upper),
    precisionOf(figure, 'cv', relativeErrors(standardized), {
      suffix: 'rse',
      words: 'relative standard error',
    }),
  ];
}

export const adjusted: LimitedType<AdjustedSettings> = {
  limitedBy: 'cv',
  usesStandard: true,
  rateOf: ({ names, settings }) => ({
    cases: names[0],
    people: names[names.length - 1],
    years: settings.stated,
  }),
  forms: [{ call: 'adjusted', usage: 'adjusted(cases,people[,PER[,YEARS]])', read }],
  evaluate: ({ columns, settings }, grouping) =>
    relativeErrors(standardize(columns, settings.weights, grouping)),
  figures,
  compile({ statistic, value }) {
    const columns = bandColumns(statistic.columns);
    const { scale } = gridOf(...columns);
    return {
      kind: 'adjustedRse',
      columns: columns.map((values) => summed(nearestTicks(values, scale))),
      params: { allowance: (value * value * (1 + TIE)) / scale, weights: statistic.settings.weights },
      scales: [scale],
    };
  },
  isOnSize: () => true,
  hashed: ({ weights }) => weights,
  cautionIn({ label, columns, settings: { weights } }, regions) {
    const sums = bandColumns(columns).map((values) => sumBy(values, regions));
    const lacksPeople = (region: number) =>
      weights.some((_, band) => sums[band][region] > 0 && sums[weights.length + band][region] === 0);
    const { length } = where(regions.count, lacksPeople);
    if (length === 0) return undefined;
    return `${label}: there are cases in an age band without people in ${counted(length, 'region')}. They count as the band's people, which inflates the rate and its RSE.`;
  },
};
