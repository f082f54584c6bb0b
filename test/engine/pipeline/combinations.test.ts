// Options are drawn together at random, and every way in must then agree with the run.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { publishLineOf } from '../../../engine/job/command-line.js';
import { parseJob } from '../../../engine/job/job.js';
import { checkPartition } from '../../../engine/pipeline/publish/examine.js';
import { publishPartition } from '../../../engine/pipeline/publish/given.js';
import { filesOf } from '../io/support.js';
import { grid } from '../../support/grids.js';
import { runOn, sweepOn } from './in-memory.js';

const [WIDTH, HEIGHT] = [6, 4];
const AREAS = Array.from({ length: WIDTH * HEIGHT }, (_, area) => area);
const cellsOf = (area: number) => ({
  county: ['Elm', 'Elm', 'Elm', 'Fir', 'Fir', area < 12 ? 'Oak' : 'Yew'][area % WIDTH],
  x: area === 9 ? null : (area * 37) % 23,
  lock: [0, 1, 6].includes(area) ? 'Harbour' : '',
  together: [12, 20].includes(area) ? 'a' : '',
  apart: [3, 4].includes(area) ? 'b' : '',
});
const positionOf = (area: number) => [
  (area % WIDTH) + ((area * 7) % 5) / 20,
  Math.floor(area / WIDTH) + ((area * 3) % 7) / 30,
];
const lines = (header: string, rowsOf: (area: number) => unknown[][]) =>
  [header, ...AREAS.flatMap((area) => rowsOf(area).map((row) => [`a${area}`, ...row].join())), ''].join('\n');
const FILES = {
  'm.geojson': grid(WIDTH, HEIGHT, cellsOf),
  'points.csv': lines('id,county,x,lock,together,apart,lon,lat', (area) => [
    [...Object.values(cellsOf(area)), ...positionOf(area)],
  ]),
  'people.csv': lines('id,age,people', (area) => [
    ['0-44', 60 + ((area * 11) % 13)],
    ['45+', 40 + ((area * 3) % 7)],
  ]),
  'cases.csv': lines('id,age', (area) => Array.from({ length: (area * 5) % 4 }, (_, at) => [30 + 20 * at])),
  'links.csv': 'from,to,linked\na14,a21,1\na8,a14,0\n',
};
const BASE = {
  map: 'm.geojson',
  id: 'id',
  effort: 'quick',
  starts: 4,
  records: ['cases=cases.csv', 'people.csv'],
  strata: 'age',
  min: { people: 290 },
  stat: ['adjusted(cases,people)'],
};
const EXTRAS = [
  { map: 'points.csv' },
  { nest: 'county' },
  { lock: 'lock' },
  { together: 'together' },
  { apart: 'apart' },
  { links: 'links.csv' },
  { exclude: ['id=a23'] },
  { islands: 'link', within: 'county' },
  { attrs: ['x'] },
  { weightBy: 'people' },
  { criterion: { inertia: 0.5, balance: 0.1 } },
  { min: {}, equal: { people: 0.3 }, maxRegions: 6 },
  { areaName: 'county' },
  { suppress: { cases: 5 } },
  { public: true },
  { format: ['shp'] },
];
const draws = fc.array(fc.boolean(), { minLength: EXTRAS.length, maxLength: EXTRAS.length });

const decoded = (bytes?: Uint8Array) => new TextDecoder().decode(bytes);

async function holdToTheRun(options: object): Promise<void> {
  const run = await runOn(FILES, options);
  const summary = run.summary!;
  expect(summary, run.said.at(-1)).toBeDefined();
  const job = parseJob(options);
  const contents = { ...FILES, ...run.asPrevious() };
  const files = filesOf(contents);

  expect(await checkPartition(job, files, 'old/assignments.csv', {})).toMatchObject({
    valid: true,
    p: summary.p,
    objective: summary.objective,
    unassigned: summary.unassigned,
  });
  const published = await publishPartition(job, files, 'old/assignments.csv');
  expect(published.summary).toMatchObject({ problemHash: summary.problemHash, files: summary.files });
  expect(decoded(published.files.get('regions.csv'))).toBe(run.text('regions.csv'));

  const same = await runOn(contents, { ...options, previous: 'old/assignments.csv' });
  expect(same.summary?.changes?.unchangedProblem).toBe(true);
  expect(same.text('regions.csv')).toBe(run.text('regions.csv'));
  const changed = await runOn(contents, { ...options, compactness: 0.3, previous: 'old/assignments.csv' });
  expect(changed.summary?.p, changed.said.at(-1)).toBeGreaterThanOrEqual(summary.p);

  const swept = await sweepOn(contents, job, 'seed=1', { needsStats: false });
  expect(swept.text('assignments-1.csv')).toBe(run.text('assignments.csv'));
}

test('check, publish, an update and a sweep agree with the run, under any mix of options', async () => {
  const mixOf = (isDrawn: boolean[]): object =>
    Object.assign({}, BASE, ...EXTRAS.filter((_, at) => isDrawn[at]));
  await fc.assert(fc.asyncProperty(draws.map(mixOf), holdToTheRun), { seed: 1, numRuns: 20 });
});

test('a corridor leaves no pocket against the line of a unit, when regions must be equal', async () => {
  const decisions = { nest: 'county', together: 'together', links: 'links.csv', exclude: ['id=a23'] };
  await holdToTheRun({ ...BASE, ...decisions, min: {}, equal: { people: 0.3 }, maxRegions: 6 });
});

test('a table of decisions may lack areas, and rows for another map get a warning', async () => {
  const warningsOf = async (table: string) =>
    (await runOn({ ...FILES, 't.csv': table }, { ...BASE, table: 't.csv', together: 'join' })).summary
      ?.warnings;
  expect(await warningsOf('id,join\na0,x\na1,x\n')).toEqual([]);
  expect(await warningsOf('id,join\na0,x\na1,x\nwest,x\n')).toEqual([
    expect.stringMatching(/not on the map \(west\)/),
  ]);
});

test('the command that publishes a partition has no options of the search', () => {
  const job = parseJob({ map: 'm.geojson', minAreas: 2, seed: 3, effort: 'quick', tabuLength: 4 });
  expect(publishLineOf(job, 'a.csv')).toBe(
    'maxp publish m.geojson --min-areas 2 --assignments a.csv --out out',
  );
});
