// What each part of the search adds.
import type { Bench, Run } from '../bench.js';
import { peerProblem } from '../problems.js';
import { ceiling } from '../rules.js';
import { number, type Row, row, type Suite } from '../table.js';
import { buildVariant, LOWERING, RAISING, type Variant } from '../variants.js';

interface Trial {
  case: string;
  regions?: number;
  most?: number;
}

const RAISING_TRIALS: Trial[] = [
  { case: 'la_city_20k' },
  { case: 'la_city_20k', most: 25_000 },
  { case: 'us_counties_500k' },
  { case: 'ew_lsoa_15k' },
];

/** Near the bound on p, where nearly every move breaks a floor, and far below it. */
const LOWERING_TRIALS: Trial[] = [
  { case: 'nc_sids', regions: 23 },
  { case: 'boston', regions: 53 },
  { case: 'boston', regions: 52 },
  { case: 'la_city_20k', regions: 180, most: 25_000 },
  { case: 'la_city_20k', regions: 183 },
  { case: 'la_city_20k', regions: 100 },
  { case: 'us_counties_500k', regions: 355 },
  { case: 'us_counties_2m', regions: 96 },
  { case: 'us_counties_2m', regions: 30 },
];

const nameOf = ({ case: name, regions, most }: Trial): string =>
  `${name}${regions ? ` at ${regions}` : ''}${most ? `, ceiling of ${number(most)}` : ''}`;

function runsOf(bench: Bench, trial: Trial, variant?: Variant): Run[] {
  const spec = bench.caseNamed(trial.case);
  const problem = peerProblem(bench, spec);
  const rules = trial.most ? [...problem.rules, ceiling(spec.floor.column, trial.most)] : problem.rules;
  const command = variant && bench.once(variant.without, () => buildVariant(variant, bench.newFolder()));
  return bench.runSeeds(
    { ...problem, rules, command },
    trial.regions ? ['--max-regions', `${trial.regions}`] : [],
  );
}

/** The mean, and its standard error. */
function meanCell(values: number[], digits: number): string {
  const mean = values.reduce((a, b) => a + b) / values.length;
  const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1);
  const error = values.length > 1 ? ` ± ${Math.sqrt(variance / values.length).toFixed(digits)}` : '';
  return `${mean.toFixed(digits)}${error}`;
}

function compare(bench: Bench, variants: Variant[], trials: Trial[], cell: (runs: Run[]) => string): Row[] {
  return bench.pick(trials).map((trial) =>
    row(bench, { Case: nameOf(trial) }, () => ({
      'Whole engine': cell(runsOf(bench, trial)),
      ...Object.fromEntries(
        variants.map((variant) => [`No ${variant.without}`, cell(runsOf(bench, trial, variant))]),
      ),
    })),
  );
}

export const raisingMoves: Suite = {
  name: 'raising-moves',
  about: 'Mean p and its standard error, with one move switched off and its work given to the other.',
  seeds: 5,
  rows: (bench) =>
    compare(bench, RAISING, RAISING_TRIALS, (runs) =>
      meanCell(
        runs.map(({ p }) => p),
        1,
      ),
    ),
};

export const loweringMoves: Suite = {
  name: 'lowering-moves',
  about:
    'Mean SSD ratio at a fixed p and its standard error, with one part switched off and its work given to the others.',
  seeds: 5,
  rows: (bench) =>
    compare(bench, LOWERING, LOWERING_TRIALS, (runs) =>
      meanCell(
        runs.map(({ ratio }) => ratio),
        3,
      ),
    ),
};
