// The same jobs through every front end. All must say the same things, and give the same figures.
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { snakeCase } from '../../../apps/bridge/spelling.js';
import { inputOf } from '../../../apps/bridge/input.js';
import { packJob } from '../../../apps/cli/cloud/parcel.js';
import { regionalize } from '../../../apps/library/index.js';
import { WorkerPool } from '../../../apps/node/threads.js';
import { outputsOfSearch } from '../../../apps/studio/worker/downloads.js';
import { readJob } from '../../../apps/studio/worker/job.js';
import { searcher } from '../../../apps/studio/worker/search.js';
import { parseJob } from '../../../engine/job/job.js';
import { render } from '../../../engine/messages/render.js';
import { runJob } from '../../../engine/pipeline/local/run-job.js';
import { filesOf } from '../../engine/io/support.js';
import { spawn } from '../studio/spawn.js';
import { workspace } from './command.js';

const IDS = [...'abcdefgh'].map((letter) => `t${letter}`);
const AREAS = {
  id: IDS,
  lon: IDS.map((_, at) => 10 + (at % 4) + at / 50),
  lat: IDS.map((_, at) => 50 + (at >> 2)),
  pop: [10, 20, 30, 40, 25, 15, 35, 45],
  x: [1, 2, null, 4, 9, 8, 7, 6],
  flat: IDS.map(() => 3),
};
const TABLES = {
  'decisions.csv': { id: ['ta', 'tb', 'tz'], pair: ['p', 'p', 'p'] },
  'cases.csv': { id: [...IDS, ...IDS, 'ta'], age: [...IDS.map(() => 30), ...IDS.map(() => 70), null] },
  'links.csv': { from: ['ta', 'ta'], to: ['tb', 'th'], linked: [0, 0] },
  'large.csv': { id: IDS, region: [1, 1, 2, 2, 1, 1, 2, null], parent: IDS.map(() => 'all') },
  'old.csv': { id: [...IDS, 'tz'], region: [1, 1, 2, 2, 1, 1, 2, 2, 2] },
};
const BASE = { id: 'id', min: { pop: 50 }, effort: 'quick' };

const rowsOf = (columns) =>
  Object.values(columns)[0].map((_, row) =>
    Object.fromEntries(Object.keys(columns).map((name) => [name, columns[name][row]])),
  );
const csvOf = (columns) =>
  [Object.keys(columns), ...rowsOf(columns).map(Object.values)].map((row) => `${row.join()}\n`).join('');
const FILES = Object.fromEntries(
  Object.entries({ 'areas.csv': AREAS, ...TABLES }).map(([name, columns]) => [name, csvOf(columns)]),
);

/** Each front end has its own names for the tables. */
const plain = (text: string) =>
  text
    .replace(/[\w/-]+\.csv|the (input|previous result|(\w+ )?frame)|records\[0\]|\(the option\)/g, 'TABLE')
    .replace(/'([\w-]+:TABLE)'/, '$1');
const outcome = (warnings: string[], regions: Record<string, unknown>[]) => ({
  warnings: warnings.map(plain),
  regions: regions.map(({ compactness, compactness_nmi, ...row }) =>
    Object.entries(row)
      .map(([name, cell]) => `${name}=${cell ?? ''}`)
      .sort(),
  ),
});
const ofFiles = (summary: string, regions: string) =>
  outcome(JSON.parse(summary).warnings, parse(regions, { columns: true, bom: true }));

async function ran(job, sources) {
  const { files } = await runJob(job, sources, new WorkerPool(1));
  return ofFiles(...['summary.json', 'regions.csv'].map((name) => new TextDecoder().decode(files.get(name))));
}

async function command(fields) {
  const here = workspace({ ...FILES, 'job.json': JSON.stringify({ map: 'areas.csv', ...fields }) });
  const { code, stderr } = await here.maxp('run --job job.json --quiet --out out');
  if (code !== 0) throw new Error(stderr.slice(stderr.indexOf('Error: ') + 'Error: '.length, -1));
  return ofFiles(here.read('out/summary.json'), here.read('out/regions.csv'));
}

async function library({ records, links, previous, nest, ...fields }) {
  const held = {
    records: records && [{ count: 'cases', columns: TABLES['cases.csv'] }],
    links: links && rowsOf(TABLES[links]),
    nest: nest && { assignments: rowsOf(TABLES[nest]) },
    previous: previous && { assignments: rowsOf(TABLES[previous]) },
  };
  const { warnings, regions } = await regionalize({ columns: AREAS }, { ...fields, ...held });
  return outcome(warnings, regions);
}

async function bindings(fields) {
  const frameOf = (columns) => ({
    rows: rowsOf(columns).length,
    columns: Object.entries(columns).map(([name, cells]) => ({ name, cells })),
    labels: rowsOf(columns).map((_, row) => String(row)),
  });
  const held = (value) => (Object.hasOwn(TABLES, value) ? { $frame: frameOf(TABLES[value]) } : value);
  const options = Object.fromEntries(
    Object.entries(fields).map(([field, value]) => [
      snakeCase(field),
      field === 'records' ? { cases: held('cases.csv') } : held(value),
    ]),
  );
  const { job, files } = inputOf({ frame: frameOf(AREAS), options }, new Uint8Array());
  return ran(job, files);
}

async function studio(fields) {
  const sources = Object.entries(FILES).map(([name, text], stamp) => ({
    name,
    stamp,
    blob: new Blob([text]),
  }));
  const { settings } = await readJob({
    name: 'job.json',
    blob: new Blob([JSON.stringify({ map: 'areas.csv', ...fields })]),
  });
  const found = await searcher({ spawn, cores: 1, onProgress() {} }).run({ settings, sources });
  const { files } = await outputsOfSearch({ settings, sources }, found);
  return ofFiles(await files.get('summary.json').text(), await files.get('regions.csv').text());
}

/** What `maxp submit` uploads, through the steps that the Lambda handlers call. */
async function cloud(fields) {
  const { jobFile, files } = await packJob(parseJob({ map: 'areas.csv', ...fields }), filesOf(FILES));
  return ran(parseJob(JSON.parse(JSON.stringify(jobFile))), filesOf(Object.fromEntries(files)));
}

const told = (front, fields) =>
  front({ ...BASE, ...fields }).catch((error) => ({
    error: plain(error.text ? render(error.text) : error.message),
  }));

const ALL = [library, bindings, studio, cloud];

test.each([
  ['gaps and a constant', { attrs: ['x', 'flat'] }, /does not vary/, ALL],
  [
    'a decision about an unknown area',
    { table: 'decisions.csv', together: 'pair' },
    /not on the map \(tz\)/,
    [bindings, studio, cloud],
  ],
  [
    'a case without an age',
    { records: ['cases=cases.csv'], strata: 'age', stat: ['expected(cases,cases)'] },
    /have no age/,
    [library, bindings, studio],
  ],
  ['a cut of a link that is not there', { links: 'links.csv' }, /does not have: ta to th/, ALL],
  ['an update', { previous: 'old.csv' }, /lacks 1 area of TABLE: tz/, ALL],
  ['a lower level', { nest: 'large.csv', min: { pop: 30 } }, /name=Region 1: .*parent_2=all/, ALL],
  ['an unknown column', { attrs: ['flot'] }, /Did you mean .{1,2}flat/, ALL],
  ['a floor that is too high', { min: { pop: 500 } }, /--min pop=220/, ALL],
])('%s', async (_, fields, expected, fronts) => {
  const reference = await told(command, fields);
  expect(JSON.stringify(reference)).toMatch(expected);
  for (const front of fronts) expect(await told(front, fields), front.name).toEqual(reference);
});
