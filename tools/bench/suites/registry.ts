// A cancer registry's whole table, by site, sex and period, on real tracts and invented records.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Bench } from '../bench.js';
import { RunFailure, timeNode } from '../process.js';
import { beside, DATA } from '../shared.js';
import {
  type Goal,
  number,
  type Row,
  row,
  underGigabytes,
  usageCells,
  verdictCells,
  within,
} from '../table.js';

const LOUISIANA = join(DATA, 'published/nci_louisiana');
const JOB =
  `--id GEOID --derive county=left(GEOID,5) --nest county --attrs fraction_poverty --compactness 1 --strata age
  --standard us2000 --stat adjusted(cases,population) --by site --by sex --suppress cases=16 --quiet`.split(
    /\s+/,
  );
const PERIODS = ['--by', 'year=2011..2015,2016..2020'];
const PUBLISH = [
  'publish',
  join(LOUISIANA, 'tracts.geojson.gz'),
  '--assignments',
  join(LOUISIANA, 'published.csv'),
];
/** The published zones do not all nest, so the files are written and the command exits with this. */
const BREAKS_A_RULE = 3;

const CASES = [
  { case: "Louisiana's table", args: [...PUBLISH, ...PERIODS], seconds: 3 },
  { case: "Louisiana's, by year and age", args: [...PUBLISH, '--by', 'year', '--by', 'age=0..64,65..'] },
  {
    case: "US tracts' table",
    args: ['run', join(DATA, 'maps/us_tracts/us_tracts.geojson.gz'), '--min', 'population=50000', ...PERIODS],
    seconds: 180,
  },
];

function linesIn(path: string): number {
  const bytes = readFileSync(path);
  let lines = 0;
  for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) lines++;
  return lines;
}

function measure(bench: Bench, { args, seconds }: (typeof CASES)[number]): Row {
  const folder = bench.newFolder();
  const [cases, people, table] = ['cases.csv', 'people.csv', 'out/table.csv'].map((name) =>
    join(folder, name),
  );
  execFileSync(process.execPath, [beside('tools/registry.mjs'), args[1], folder]);
  const { command, cap } = bench.options;
  const all = [
    ...args,
    ...JOB,
    '--records',
    `cases=${cases}`,
    '--records',
    people,
    '--out',
    join(folder, 'out'),
  ];
  const runs = [timeNode([command, ...all], folder, cap, args[0] === 'publish' ? BREAKS_A_RULE : 0)];
  const [header, whole] = readFileSync(table, 'utf8')
    .split('\n', 2)
    .map((line) => line.split(','));
  const [caseRows, peopleRows, tableRows] = [cases, people, table].map((path) => linesIn(path) - 1);
  const counted = Number(whole[header.indexOf('cases')]);
  if (counted !== caseRows) throw new RunFailure(`invalid: the table holds ${counted} of ${caseRows} cases`);
  rmSync(folder, { recursive: true });
  bench.log({ args, tableRows, runs });
  const goals: Goal[] = seconds === undefined ? [] : [within(runs, seconds), underGigabytes(runs, 2)];
  return {
    Rows: number(caseRows + peopleRows),
    Cells: number(tableRows),
    ...usageCells(runs),
    ...verdictCells(goals),
  };
}

export const registryRows = (bench: Bench): Row[] =>
  bench.pick(CASES).map((item) => row(bench, { Case: item.case }, () => measure(bench, item)));
