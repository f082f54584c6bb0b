// Each vintage is solved from the result of the one before, and also afresh.
import type { Bench, Run } from '../bench.js';
import { type Problem, sharedMap, TRACT_MAPS, tractProblem } from '../problems.js';
import { floor } from '../rules.js';
import {
  type Goal,
  median,
  medianOf,
  number,
  percent,
  row,
  type Suite,
  usageCells,
  verdictCells,
} from '../table.js';
import { reliableSvi } from './constraints.js';

interface Series {
  case: string;
  onRequest?: boolean;
  years: number[];
  problem(bench: Bench, year: number): Problem;
  goals?(kept: number, ofFresh: number): Goal[];
}

const RI_TABLES: Record<number, string> = {
  2014: 'table.csv',
  2016: 'table_2016.csv',
  2018: 'table_later.csv',
};

const counties = (years: number[], least: number): Series => ({
  case: 'us_counties',
  years,
  problem: (bench, year) => ({
    name: `us_counties_${year}`,
    ...sharedMap(bench, 'us_counties'),
    id: 'FIPS',
    attrs: ['HR', 'RD', 'PS', 'UE', 'DV', 'MA'].map((name) => `${name}${year % 100}`),
    rules: [floor(`PO${year % 100}`, least)],
  }),
  goals: (kept, ofFresh) => [
    ['95% kept', kept >= 0.95],
    ['95% of fresh p', ofFresh >= 0.95],
  ],
});

const SERIES: Series[] = [
  counties([1960, 1970], 400_000),
  counties([1980, 1990], 500_000),
  {
    case: 'ri_svi',
    years: [2014, 2016, 2018],
    problem: (bench, year) => reliableSvi(bench, 'ri_svi', RI_TABLES[year]),
  },
  ...TRACT_MAPS.map((map) => ({
    ...map,
    years: [2015, 2018],
    problem: (bench: Bench, year: number) =>
      tractProblem(bench, map.case, year === 2015 ? 'table.csv' : 'table_later.csv'),
  })),
];

/** Of the areas that had a region, the share that has the same region id now. */
function keptShare({ tools }: Bench, before: Run, after: Run): number {
  const [old, current] = [before, after].map((run) => tools.readAssignments(run.assignments));
  return [...old].filter(([id, region]) => current.get(id) === region).length / old.size;
}

function updatedTo(bench: Bench, series: Series, step: number, seed: number): Run {
  const flags = step === 0 ? [] : ['--previous', updatedTo(bench, series, step - 1, seed).assignments];
  return bench.run(series.problem(bench, series.years[step]), seed, flags);
}

export const updates: Suite = {
  name: 'updates',
  about:
    '`--previous` at default effort and stability: counties at a floor of 400,000 from 1960 and of 500,000 from 1980, Rhode Island under CV limits of 0.12 on E_POV and 0.15 on E_UNEMP, tracts at 20,000 (their populations are the same in both years).',
  seeds: 5,
  rows: (bench) =>
    bench.pick(SERIES).flatMap((series) =>
      series.years.slice(1).map((year, earlier) =>
        row(bench, { Case: series.case, Update: `${series.years[earlier]} to ${year}` }, () => {
          const [before, runs] = [earlier, earlier + 1].map((step) =>
            bench.seeds.map((seed) => updatedTo(bench, series, step, seed)),
          );
          const fresh = bench.runSeeds(series.problem(bench, year));
          const kept = median(runs.map((run, at) => keptShare(bench, before[at], run)));
          const ofFresh = medianOf(runs, 'p') / medianOf(fresh, 'p');
          const describe = (some: Run[]) =>
            `${number(medianOf(some, 'p'))} at ${medianOf(some, 'ratio').toFixed(3)}`;
          return {
            Before: describe(before),
            Updated: describe(runs),
            Fresh: describe(fresh),
            'Of fresh p': percent(ofFresh),
            'Areas kept': percent(kept),
            ...usageCells(runs),
            ...verdictCells(series.goals?.(kept, ofFresh) ?? []),
          };
        }),
      ),
    ),
};
