import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { GEORGIA, grid, strip, varied, workspace } from './command.js';

const RUN = 'run map.geojson --id id --min pop=10 --attrs x --out out';

test('the example gives every output, and its figures survive a recount', async () => {
  const here = workspace({
    'e/georgia.geojson': readFileSync(GEORGIA),
    'e/job.json': readFileSync('examples/georgia.json'),
  });
  const { code, stdout } = await here.maxp('run --job e/job.json --out out');
  expect(code).toBe(0);
  const summary = here.json('out/summary.json');
  expect(here.list('out')).toEqual(summary.files.toSorted());
  expect(summary.files).toEqual(expect.arrayContaining(['regions.csv', 'regions.geojson', 'report.html']));
  expect(stdout).toMatch(new RegExp(`Regions +${summary.p} `));
  expect(summary.p).toBeLessThanOrEqual(summary.bound);

  const counties = here.json('e/georgia.geojson').features.map(({ properties }) => properties);
  const regionById = here.regionById('out/assignments.csv');
  expect([...regionById.keys()]).toEqual(counties.map(({ fips }) => fips));
  const regions = here.csv('out/regions.csv');
  expect(regions.map(({ region }) => Number(region))).toEqual(
    Array.from({ length: summary.p }, (_, at) => at + 1),
  );
  expect(here.json('out/regions.geojson').features).toHaveLength(summary.p);

  const members = regions.map(({ region }) => counties.filter(({ fips }) => regionById.get(fips) === region));
  const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
  const ssd = (values: number[]) => sum(values.map((value) => (value - sum(values) / values.length) ** 2));
  const people = members.map((areas) => sum(areas.map(({ population }) => population)));
  expect(regions.map(({ population }) => Number(population))).toEqual(people);
  expect(Math.min(...people)).toBeGreaterThanOrEqual(200000);
  const ratios = summary.job.attrs.map(
    (name) =>
      sum(members.map((areas) => ssd(areas.map((area) => area[name])))) /
      ssd(counties.map((area) => area[name])),
  );
  expect(summary.ssd.ratio).toBeCloseTo(sum(ratios) / ratios.length, 9);
});

test('assignments are the same bytes on 1, 2 and 8 threads', async () => {
  const here = workspace({
    'map.geojson': grid(80, 80, varied),
    'count.cjs': "process.on('worker', () => require('fs').appendFileSync('workers', '.'))",
  });
  const results = [];
  for (const threads of [1, 2, 8]) {
    here.write('workers', '');
    const line = `run map.geojson --min pop=600 --attrs x --no-report --threads ${threads} --out out`;
    const { code } = await here.maxp(line, { NODE_OPTIONS: '--require ./count.cjs' });
    results.push({
      code,
      workers: here.read('workers').length,
      assignments: here.read('out/assignments.csv'),
    });
  }
  expect(results.map(({ code }) => code)).toEqual([0, 0, 0]);
  expect(results.map(({ workers }) => Math.min(workers, 3))).toEqual([0, 2, 3]);
  expect(new Set(results.map(({ assignments }) => assignments)).size).toBe(1);
});

test('awkward ids and column names stay text, there and back', async () => {
  const ids = ['=1+1', '__proto__', '@SUM(A1)', 'a,"b"', '007', '</script><b>'];
  const here = workspace({
    'map.geojson': grid(6, 1, (area) => ({ id: ids[area], ['__proto__']: 5, x: area })),
  });
  const job = 'map.geojson --id id --min __proto__=10 --attrs x';
  expect((await here.maxp(`run ${job} --out out`)).code).toBe(0);
  expect(here.json('out/summary.json').p).toBe(3);
  expect(here.csv('out/assignments.csv').map(({ id }) => id)).toEqual([
    "'=1+1",
    '__proto__',
    "'@SUM(A1)",
    ...ids.slice(3),
  ]);
  expect(here.read('out/report.html')).not.toContain('</script><b>');
  expect((await here.maxp(`check ${job} --assignments out/assignments.csv`)).code).toBe(0);
  await here.maxp(`run ${job} --previous out/assignments.csv --out next`);
  expect(here.json('next/summary.json').changes).toMatchObject({ stayed: 6, added: 0, vanished: 0 });
});

test('--json puts the summary alone on stdout, and --quiet nothing', async () => {
  const here = workspace({ 'map.geojson': strip(5, 5, 5, 5) });
  expect(JSON.parse((await here.maxp(`${RUN} --json`)).stdout)).toEqual(here.json('out/summary.json'));
  expect(await here.maxp(`${RUN} --quiet`)).toMatchObject({ code: 0, stdout: '', stderr: '' });
});

test('flags win over a job file, whose paths are relative to itself', async () => {
  const job = { map: 'map.geojson', min: { pop: 20, x: 1 }, report: false, out: 'result' };
  const here = workspace({ 'jobs/map.geojson': strip(5, 5, 5, 5), 'jobs/job.json': JSON.stringify(job) });
  expect((await here.maxp('run --job jobs/job.json --min pop=10')).code).toBe(0);
  expect(here.json('jobs/result/summary.json')).toMatchObject({ p: 2, job: { min: { pop: 10, x: 1 } } });
  expect(here.list('jobs/result')).not.toContain('report.html');
});

test('--max-regions warns of too few regions, and is exit 3 when it cannot come down to so few', async () => {
  const here = workspace({ 'map.geojson': strip(5, 5, 5, 5) });
  expect((await here.maxp(`${RUN} --max-regions 3`)).stderr).toMatch(/--max-regions.* 3.* 2 regions/);
  expect((await here.maxp(`${RUN} --max pop=10 --max-regions 1`)).code).toBe(3);
});

test('--format adds regions and areas', async () => {
  const here = workspace({ 'map.geojson': strip(5, 5, 5, 5) });
  await here.maxp(`${RUN} --format gpkg,parquet`);
  for (const layer of ['regions', 'areas']) {
    expect(here.read(`out/${layer}.gpkg`)).toMatch(/^SQLite format 3/);
    expect(here.read(`out/${layer}.parquet`)).toMatch(/^PAR1/);
  }
});

test.each([
  [`${RUN} --atrs x`, 'Did you mean --attrs?'],
  [`${RUN} --method fsat`, 'Did you mean "fast"?'],
  [`${RUN} --neighbors quen`, 'Did you mean "queen"?'],
  [`${RUN} --max pop=20,000`, 'without commas'],
  [`${RUN} --max pop=`, 'needs a number'],
  [`${RUN} --max pop`, 'NAME=VALUE'],
  [`${RUN} --min pop=20`, 'given twice'],
  [`${RUN} --starts 1001`, '--starts must be at most 1000'],
  [`${RUN} --max pops=20`, 'Did you mean "pop"?'],
  [`${RUN} --job none.json`, 'none.json'],
  [`${RUN} --job table.csv`, 'not valid JSON'],
  ['run map.geojson --min pop=10', '--out'],
  ['run --min pop=10 --out out', 'Name a map'],
  ['run none.shp --min pop=10 --out out', 'none.shp'],
  ['run . --min pop=10 --out out', 'it is a folder'],
  ['run table.csv --min pop=10 --out out', '--neighbors'],
  ['rnu', "Error: Unknown command 'rnu'. Did you mean run?\n"],
  [`${RUN} --attrs x, pop`, 'Put no spaces in a list'],
  [`${RUN} --attrs`, 'argument missing. See --help'],
  ['check map.geojson', "Error: Required option '--assignments"],
])('%s is exit 2 and says: %s', async (line, words) => {
  const here = workspace({ 'map.geojson': strip(5, 5, 5, 5), 'table.csv': 'id,pop\na,5\nb,5\n' });
  const { code, stderr } = await here.maxp(line);
  expect(stderr).toContain(words);
  expect(stderr).toMatch(/^Error: /m);
  expect(code).toBe(2);
  expect(here.list()).toEqual(['map.geojson', 'table.csv']);
});

test('a fault in a joined column is not blamed on the map alone', async () => {
  const here = workspace({ 'map.geojson': strip(1, 1), 'cases.csv': 'id,cases\na0,4\na1,\n' });
  const run = (floor: string) => here.maxp(`run map.geojson --table cases.csv --min ${floor} --out out`);
  expect((await run('cases=4')).stderr).toContain(
    '"cases" of map.geojson joined with cases.csv has no value',
  );
  expect((await run('deaths=4')).stderr).toContain(
    'map.geojson joined with cases.csv has no column "deaths"',
  );
});
