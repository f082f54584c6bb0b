// Ceilings, means, survey reliability and compactness.
import type { Bench, Run } from '../bench.js';
import { peerProblem, type Problem, sharedMap } from '../problems.js';
import {
  ceiling,
  countCv,
  floor,
  minAreas,
  type Quotient,
  quotientCv,
  type Rule,
  type Survey,
} from '../rules.js';
import {
  type Goal,
  leastP,
  medianOf,
  mostRatio,
  percent,
  row,
  runCells,
  type Suite,
  verdictCells,
  within,
} from '../table.js';

interface Scenario {
  case: string;
  what: string;
  known: string;
  problem(bench: Bench): Problem;
  goals(runs: Run[]): Goal[];
}

const reaches = (p: number) => (runs: Run[]) => [leastP(runs, p), within(runs, 10)];

function under(bench: Bench, name: string, rules: Rule[]): Problem {
  const { map, id, attrs } = bench.caseNamed(name);
  return { name, ...sharedMap(bench, map), id, attrs, rules };
}

export const reliableSvi = (bench: Bench, map: string, table?: string): Problem => ({
  name: map,
  ...sharedMap(bench, map, table),
  id: 'FIPS',
  attrs: ['E_POV', 'E_UNEMP'],
  implyAttrs: (read) => read,
  rules: [countCv(['E_POV', 'M_POV'], 0.12), countCv(['E_UNEMP', 'M_UNEMP'], 0.15)],
});

const acs = (name: string): Survey => [`${name}_E`, `${name}_SE`];
const AUSTIN: Quotient[] = [
  { kind: 'proportion', top: acs('B08101009'), bottom: acs('B08101001') },
  { kind: 'proportion', top: acs('B08101025'), bottom: acs('B08101001') },
  { kind: 'ratio', top: acs('B25046001'), bottom: acs('B01003001_denominator') },
  { kind: 'ratio', top: acs('B08013001'), bottom: acs('B08134001') },
];

/** The example of Spielman & Folch (2015). */
function austin(bench: Bench): Problem {
  const attrs = AUSTIN.map(({ top, bottom }) => `${top[0]}/${bottom[0]}`);
  return {
    name: 'austin',
    ...sharedMap(bench, 'austin'),
    id: 'GEOID10',
    attrs,
    implyAttrs({ header, rows }) {
      const quotientsOf = (cells: string[]) =>
        AUSTIN.map(({ top, bottom }) => {
          const [x, y] = [top, bottom].map(([estimate]) => Number(cells[header.indexOf(estimate)]));
          return y === 0 ? '' : String(x / y);
        });
      return { header: [...header, ...attrs], rows: rows.map((cells) => [...cells, ...quotientsOf(cells)]) };
    },
    rules: AUSTIN.map((quotient) => quotientCv(quotient, 0.05, 0.05)),
    flags: ['--errors', 'se', '--cv-exempt-below', '0.05'],
    excluded: ['48453001606', '48453002319', '48453980000'],
  };
}

const SVI_LIMITS = 'CV of E_POV ≤ 0.12 and of E_UNEMP ≤ 0.15';

const SCENARIOS: Scenario[] = [
  {
    case: 'la_city_window',
    what: 'pop2010 from 20,000 to 25,000',
    known: "the paper's method finds no start",
    problem: (bench) => under(bench, 'la_city_20k', [floor('pop2010', 20_000), ceiling('pop2010', 25_000)]),
    goals: reaches(175),
  },
  {
    case: 'la_city_mixed',
    what: 'pop2010 ≥ 20,000; min(pop_16up) ≤ 3,000; mean(employed) from 1,000 to 4,000',
    known: "Pyneapple's EMP: 136; the paper's method: 144",
    problem: (bench) =>
      under(bench, 'la_city_20k', [
        floor('pop2010', 20_000),
        ceiling('pop_16up', 3000, 'min'),
        floor('employed', 1000, 'mean'),
        ceiling('employed', 4000, 'mean'),
      ]),
    goals: reaches(175),
  },
  {
    case: 'la_county_svi',
    what: SVI_LIMITS,
    known: "the paper's method: 289",
    problem: (bench) => reliableSvi(bench, 'la_county_svi'),
    goals: reaches(380),
  },
  {
    case: 'us_counties_5_areas',
    what: 'PO90 ≥ 300,000 and at least 5 areas',
    known: "the paper's method: 295",
    problem: (bench) => under(bench, 'us_counties_500k', [floor('PO90', 300_000), minAreas(5, 'PO90')]),
    goals: reaches(380),
  },
  {
    case: 'us_counties_2m_compact',
    what: 'PO90 ≥ 2,000,000; `--criterion cuts=0.5`',
    known: 'GeoDa: 94 at 0.532, without compactness',
    problem: (bench) => ({
      ...peerProblem(bench, bench.caseNamed('us_counties_2m')),
      flags: ['--criterion', 'cuts=0.5'],
    }),
    goals: (runs) => [
      ...reaches(108)(runs),
      mostRatio(runs, 0.51),
      ['24% cut', medianOf(runs, 'cutShare') <= 0.24],
    ],
  },
  {
    case: 'austin',
    what: 'Two proportions and two ratios at CV ≤ 0.05',
    known: 'censumander: 29 in 38 s',
    problem: austin,
    goals: () => [],
  },
  {
    case: 'ca_svi',
    what: SVI_LIMITS,
    known: '',
    problem: (bench) => reliableSvi(bench, 'ca_svi'),
    goals: () => [],
  },
];

export const constraints: Suite = {
  name: 'constraints',
  about: 'Default effort. The known results were recorded elsewhere.',
  seeds: 3,
  rows: (bench) =>
    bench.pick(SCENARIOS).map(({ case: name, what, known, problem, goals }) =>
      row(bench, { Case: name, Constraints: what, Known: known }, () => {
        const runs = bench.runSeeds({ ...problem(bench), name });
        return {
          'Links cut': percent(medianOf(runs, 'cutShare')),
          ...runCells(runs),
          ...verdictCells(goals(runs)),
        };
      }),
    ),
};
