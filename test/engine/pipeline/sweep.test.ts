import { describe, expect, test } from 'vitest';
import { parseJob } from '../../../engine/job/job.js';
import { parseVary } from '../../../engine/pipeline/sweep/variants.js';
import { grid } from '../../support/grids.js';
import { runOn, sweepOn } from './in-memory.js';

const AREAS = Array.from({ length: 20 }, (_, area) => ({
  id: `a${area}`,
  pop: 50 + ((area * 7919) % 101),
  x: (area * 104729) % 97,
  cases: 1 + ((area * 5) % 13),
  name: area === 19 ? 'Doña Ana' : 'Elm',
}));
const MAP = { 'm.geojson': grid(5, 4, (area) => AREAS[area]) };
const JOB = { min: { pop: 300 }, attrs: ['x'], starts: 2, report: false };

test("regions.csv has each run's regions in the order of the values, with figures that a recount confirms", async () => {
  const values = [900, 99999, ...Array.from({ length: 16 }, (_, at) => 200 + 30 * at)];
  const job = { ...JOB, stat: ['rate(cases,pop,1000)'], areaName: 'name' };
  const { csv, text, rows } = await sweepOn(MAP, job, `min:pop=${values.join()}`);
  const regions = csv('regions.csv');
  expect(regions.map((row) => Number(row['min pop']))).toEqual(
    rows.flatMap(({ value, p = 0 }) => Array(p).fill(value)),
  );
  expect(rows.map(({ value }) => value)).toEqual(values);
  for (const row of regions) {
    const assignments = csv(`assignments-${row['min pop']}.csv`);
    const members = AREAS.filter((_, area) => assignments[area].region === row.region);
    const [cases, pop] = (['cases', 'pop'] as const).map((name) =>
      members.reduce((sum, area) => sum + area[name], 0),
    );
    expect(Number(row.cases_rate)).toBeCloseTo((1000 * cases) / pop, 6);
  }
  expect(text('regions.csv').match(/\uFEFF/g)).toHaveLength(1);
  const run = await runOn(MAP, { ...job, min: { pop: 260 } });
  expect(run.csv('regions.csv')).toMatchObject(
    regions.filter((row) => row['min pop'] === '260').map(({ 'min pop': _, ...row }) => row),
  );
});

test('the one value that has a partition is found, and the others are not each warned of', async () => {
  const values = Array.from({ length: 40 }, (_, at) => (at === 1 ? 0.5 : at - 39));
  const files = { 'm.geojson': grid(2, 1, () => ({ n: 0.5 })) };
  const { reference, said } = await sweepOn(files, { min: { 'mean(n)': 0.5 } }, `max:n=${values.join()}`);
  expect(reference).toBe(0.5);
  expect(said.filter((text) => text.startsWith('At max n'))).toHaveLength(5);
  expect(said.at(-1)).toContain('39 values in all');
});

test('a sweep takes 10,000 values and no more, and its page stays small', async () => {
  const job = parseJob({ map: 'm.geojson' });
  expect(parseVary('seed=1:10000:1', job).variants).toHaveLength(10_000);
  for (const values of ['0:10000:1', Array.from({ length: 10_001 }, (_, at) => at).join()])
    expect(() => parseVary(`seed=${values}`, job)).toThrow('from 1 to 10,000 values');
  const { text, csv } = await sweepOn(
    { 'm.geojson': grid(4, 1, () => ({})) },
    { minAreas: 2, starts: 1 },
    'seed=1:450:1',
  );
  expect(csv('regions.csv')).toHaveLength(900);
  expect(text('sweep.html').match(/<th scope="row">/g)).toHaveLength(150);
});

describe('across runs', () => {
  const cases = AREAS.flatMap(({ id, cases }) =>
    Array.from({ length: cases }, (_, at) => `${id},${'FM'[at % 2]}\n`),
  );
  const FILES = {
    'm.geojson': grid(5, 4, (area) => ({ ...AREAS[area], cases: undefined })),
    'c.csv': `id,sex\n${cases.join('')}`,
  };
  const RATES = { ...JOB, records: ['cases=c.csv'], stat: ['rate(cases,pop)'] };

  test.each([
    ['a figure from records', RATES, 'seed=1,2'],
    ['a suppressed figure', { ...RATES, suppress: { cases: 16 }, reveal: ['pop', 'x'] }, 'seed=1,2'],
    [
      'many borders that follow a confidential column',
      { ...JOB, public: true, reveal: ['x'] },
      'seed=1:13:1',
    ],
    ['floors under the threshold', { records: RATES.records, suppress: { cases: 16 } }, 'min:cases=3,4,5'],
  ])('a sweep refuses %s', async (_, job, vary) => {
    await expect(sweepOn(FILES, job, vary)).rejects.toMatchObject({ code: 'sweep-discloses' });
  });

  test("a job file's confidential figures are left out, and the rest does not depend on them", async () => {
    const job = { ...RATES, suppress: { cases: 16 }, by: ['sex'], reveal: ['pop', 'x'], report: true };
    const swept = (files: typeof FILES) => sweepOn(files, job, 'seed=1:14:1', { needsStats: false });
    const { csv, files, said } = await swept(FILES);
    expect(Object.keys(csv('regions.csv')[0])).toEqual(['seed', 'region', 'areas', 'pop', 'mean_x', 'ssd']);
    expect(files.has('table.csv')).toBe(false);
    expect(said).toContainEqual(expect.stringContaining('lacks the confidential figures'));
    const moved = { ...FILES, 'c.csv': FILES['c.csv'].replaceAll('a7,', 'a19,') };
    expect((await swept(moved)).files).toEqual(files);
  });

  test('revealed records are written, with a table for each run', async () => {
    const { csv } = await sweepOn(FILES, { ...RATES, by: ['sex'], reveal: ['cases'] }, 'seed=1,2');
    const wholes = csv('table.csv').filter(({ region, sex }) => region === 'All' && sex === 'All');
    expect(wholes.map((row) => [row.seed, Number(row.cases)])).toEqual([
      ['1', cases.length],
      ['2', cases.length],
    ]);
    expect(Object.keys(csv('regions.csv')[0])).toContain('cases_rate');
  });
});
