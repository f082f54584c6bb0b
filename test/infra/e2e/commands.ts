import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { regionOf, withMoved } from '../../../apps/studio/page/state/draft.js';
import { jobFiles, outputsOfDraft } from '../../../apps/studio/worker/downloads.js';
import { inspect } from '../../../apps/studio/worker/inspect.js';
import { searcher } from '../../../apps/studio/worker/search.js';
import { neighborsOf } from '../../../engine/solver/graph.js';
import { spawn } from '../../apps/studio/spawn.js';
import { guideOptions } from '../../support/health-guide.js';
import { startProxy } from '../../support/proxy.js';
import { cloudJob, failed, solveLocally, workspace } from './jobs.js';
import { gridJob, gridMap, gridTable, smallJob } from './maps.js';
import { BUILD, canDirect, isThorough, stack } from './stack.js';

export function commandTests() {
  test('npm run cloud:verify passes, after running the example with a Lambda for each start', async () => {
    const count = isThorough ? 100 : 6;
    const args = ['--import', 'tsx', 'tools/bench/cloud/verify.ts', '--maxp', join(BUILD, 'maxp.js')];
    if (!isThorough) args.push('--starts', String(count));
    const { stdout } = await promisify(execFile)(process.execPath, args, { env: stack.env }).catch(
      (error) => error,
    );
    expect(stdout).toMatch(/submit passed.*upload passed.*cancel passed/s);
    expect(stdout).not.toContain('FAILED');
    expect(stdout).toMatch(
      /Time in functions +[\d.]+ s +\d+ s\n.*Memory of a task +[1-9]\d+ MB.*Cost +\$0\.0\d\d +\$0\.0\d\d/s,
    );
    if (!canDirect) return;
    const starts = stack.director.calls.filter(
      ({ step, event }) => step === 'initialize' && event.job!.endsWith('-submit'),
    );
    expect(starts.map(({ event }) => event.task!).sort((a, b) => a - b)).toEqual([...Array(count).keys()]);
  });

  test('submit --wait, through a proxy, gives the files that run gives', async ({ onTestFinished }) => {
    const proxy = await startProxy(stack.options.endpoint);
    onTestFinished(proxy.close);
    const { maxp, read } = workspace({}, { HTTPS_PROXY: proxy.url, NO_PROXY: '', no_proxy: '' });
    const options = [
      '--job',
      resolve('examples/georgia.json'),
      '--effort',
      'quick',
      '--draws',
      '2',
      '--starts',
      '4',
    ];
    const submitted = await maxp('submit', ...options, '--wait');
    expect(submitted).toMatchObject({ code: 0 });
    expect(submitted.stderr).toMatch(/159 areas, \d+ tasks\. Estimated cost: \$0\.0\d\d/);
    expect(submitted.stderr).toMatch(/Reading the map|Growing regions, in 4 tasks|Improving, round/);
    // LocalStack speaks plain HTTP, for which there is no proxy.
    expect(proxy.ports.length > 0).toBe(stack.options.endpoint.startsWith('https:'));
    await maxp('run', ...options, '--out', 'local');
    for (const file of ['assignments.csv', 'regions.csv', 'regions.geojson']) {
      expect(read(`out/georgia/${file}`)).toBe(read(`local/${file}`));
    }
    expect(read('out/georgia/report.html')).toContain('<script');

    const { cloud, lostTasks } = JSON.parse(read('out/georgia/summary.json'));
    expect(lostTasks).toBe(0);
    expect(cloud.estimatedCostUsd).toBeGreaterThan(0.001);
    expect(submitted.stdout).toContain(`Run ${cloud.run} had ${cloud.tasks} tasks`);
    if (!canDirect) return;
    expect(cloud.tasks).toBe(4 + stack.director.callsOf('georgia', 'improve').length);
  });

  test('points with centres, a river and decisions give the same territories here', async () => {
    const { maxp, read } = workspace();
    const example = (name: string) => resolve(`examples/georgia-${name}`);
    const options = [
      ...[example('points.csv'), '--centers', example('offices.csv'), '--links', example('river.geojson')],
      ...['--table', example('review.csv'), '--together', 'join', '--apart', 'split'],
      ...'--equal population=0.2 --compactness 1 --max distance()=300 --effort quick --starts 3'.split(' '),
    ];
    expect(await maxp('submit', ...options, '--name', 'offices', '--wait')).toMatchObject({ code: 0 });
    await maxp('run', ...options, '--out', 'local');
    for (const file of ['assignments.csv', 'regions.csv', 'regions.geojson', 'map.svg']) {
      expect(read(`out/offices/${file}`)).toBe(read(`local/${file}`));
    }
    expect(read('out/offices/regions.csv')).toContain('Savannah');
  });

  test('an uploaded job of format 1 with locks keeps the meaning of its compactness', async () => {
    const job = cloudJob('locked');
    const table = 'GEOID,keep\n13001000100,Pier\n13001000101,Pier';
    const files = {
      't.csv': table,
      ...smallJob({ min: { pop: 100 }, table: 't.csv', lock: 'keep', compactness: 0.5 }),
    };
    await job.uploadInTurn(files);
    expect(JSON.parse((await job.latestText('summary.json'))!).job).toMatchObject({
      formatVersion: 2,
      criterion: { cuts: 0.5 },
    });
    expect(await job.latestText('assignments.csv')).toBe(await solveLocally(files));
    expect(await job.latestText('regions.csv')).toContain('Pier,2,');
  });

  test("the health guide's command gives the same zones here, and uploads no record", async () => {
    const { maxp, read } = workspace();
    const options = [...guideOptions(), '--effort', 'quick', '--starts', '3'];
    expect(await maxp('submit', ...options, '--name', 'zones', '--wait')).toMatchObject({ code: 0 });
    await maxp('run', ...options, '--out', 'local');
    for (const file of ['assignments.csv', 'regions.csv', 'table.csv', 'regions.gpkg']) {
      expect(read(`out/zones/${file}`)).toBe(read(`local/${file}`));
    }
    expect(read('out/zones/map.svg')).toContain('Cancer incidence');
    const uploaded = Object.keys(JSON.parse(read('out/zones/summary.json')).inputs);
    expect(uploaded.length).toBeGreaterThan(1);
    for (const name of uploaded) {
      const bytes = await stack.input.get(`jobs/zones/${name}`);
      expect(Buffer.from(bytes!).toString()).not.toContain('C0001');
    }
  });

  test("the studio's job for edited regions gives those regions here, with their lock, move and name", async () => {
    const names = ['tracts.geojson', 'cases.csv', 'people.csv'];
    const files = Object.fromEntries(
      names.map((name) => [name, readFileSync(`examples/registry/${name}`, 'utf8')]),
    );
    const sources = names.map((name, stamp) => ({ name, stamp, blob: new Blob([files[name]]) }));
    const work = {
      sources,
      settings: {
        map: ['tracts.geojson'],
        records: ['cases=cases.csv', 'people.csv'],
        min: ['population=40000'],
        stat: ['rate(cases,population)'],
        effort: ['quick'],
        starts: ['3'],
      },
    };
    const { run } = searcher({ spawn, cores: 1, onProgress() {} });
    const [{ graph }, first] = [await inspect(work), await run(work)];
    const start = { ...first.regions, locked: [1], names: { 2: 'Harbour' }, moved: [] };
    const joining = [...start.regionByArea.keys()].filter(
      (area) =>
        neighborsOf(graph!, area).some((other) => regionOf(start, other) === 2) &&
        ![1, 2].includes(regionOf(start, area) as number),
    );
    const moved = withMoved(start, joining.slice(0, 1), 2, start);
    expect(moved.moved).toHaveLength(1);
    const found = await run(work, { draft: moved, found: first, isAfresh: false });
    const edited = { draft: { ...moved, ...found.regions }, found };
    for (const [name, blob] of await jobFiles(work, edited)) files[name] = await blob.text();

    const { maxp, read } = workspace(files);
    expect(await maxp('submit', '--job', 'job.json', '--name', 'edited', '--wait')).toMatchObject({
      code: 0,
    });
    const ours = await outputsOfDraft(work, edited);
    for (const file of ['assignments.csv', 'regions.csv'])
      expect(read(`out/edited/${file}`)).toBe(await ours.files.get(file)!.text());
    expect(read('out/edited/regions.csv')).toContain('2,Harbour,');
  });

  test('a job is run once, again with --rerun, and status and download find both runs', async () => {
    const files = { 'maps/grid.geojson': gridMap(7), 'tables/t.csv': gridTable(7, 1) };
    const spec = gridJob({ map: 'maps/grid.geojson', table: 'tables/t.csv', format: ['gpkg', 'parquet'] });
    const { maxp, read } = workspace({ ...files, 'twice.json': spec });
    const submit = async (...flags: string[]) =>
      JSON.parse((await maxp('submit', '--job', 'twice.json', '--json', ...flags)).stdout);

    const { run: first } = await submit();
    const uploaded = await stack.input.head('jobs/twice/grid.geojson');
    expect((await submit('--wait')).cloud.run).toBe(first);
    expect(await stack.input.head('jobs/twice/grid.geojson')).toEqual(uploaded);
    const { cloud, p, files: written } = await submit('--wait', '--rerun');
    expect(cloud.run).not.toBe(first);
    expect(written).toEqual(expect.arrayContaining(['regions.gpkg', 'regions.parquet', 'report.html']));

    expect(JSON.parse((await maxp('status', 'twice', '--json')).stdout)).toMatchObject({
      state: 'solved',
      latest: { run: cloud.run, p },
      runs: [cloud.run, first].map((run) => ({ run, outcome: 'solved' })),
    });
    const { stdout, stderr } = await maxp('status');
    expect(stdout, stderr).toMatch(new RegExp(`twice +solved +${p} +${cloud.run}`));
    await maxp('download', 'twice', '--out', 'new');
    await maxp('download', 'twice', '--out', 'old', '--run', first);
    expect(['new', 'old'].map((out) => JSON.parse(read(`${out}/summary.json`)).cloud.run)).toEqual([
      cloud.run,
      first,
    ]);
  });

  test('submit says when it replaces a job, and delete asks first and then leaves no version', async () => {
    const { maxp, typing } = workspace(smallJob());
    const submit = (...flags: string[]) => maxp('submit', '--job', 'job.json', '--name', 'gone', ...flags);
    expect((await submit('--wait')).stderr).not.toContain('replaces');
    expect((await submit('--dry-run')).stderr).not.toContain('replaces');
    expect((await submit('--wait', '--seed', '5')).stderr).toContain('replaces the job gone');
    await cloudJob('gone-not').upload({ 'note.txt': 'stays' });
    await cloudJob('gone').settled();
    const keys = async () => {
      const versions = await Promise.all(
        [stack.input, stack.results, stack.scratch].map((bucket) => bucket.listVersions('')),
      );
      return versions.flat().flatMap(({ Key }) => (Key.includes('gone') ? [Key] : []));
    };
    const before = await keys();
    expect(before.filter((key) => key === 'jobs/gone/job.json')).toHaveLength(2);

    expect(await typing('yes\n', 'delete', 'gone')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('its 2 runs'),
    });
    expect(await keys()).toEqual(before);
    expect((await typing('gone\n', 'delete', 'gone')).stdout).toContain(
      `${before.length - 1} object versions`,
    );
    expect(await keys()).toEqual(['jobs/gone-not/note.txt']);
    expect((await maxp('delete', 'gone', '--yes')).stderr).toContain('There is no job "gone"');
  });

  test('a lower level takes its parents and their names to the cloud', async () => {
    const { maxp, read } = workspace(smallJob());
    await maxp('run', '--job', 'job.json', '--min', 'pop=1500', '--area-name', 'GEOID', '--out', 'large');
    const options = ['--job', 'job.json', '--nest', 'large/assignments.csv'];
    expect(await maxp('submit', ...options, '--name', 'level', '--wait')).toMatchObject({ code: 0 });
    await maxp('run', ...options, '--out', 'local');
    for (const file of ['assignments.csv', 'regions.csv'])
      expect(read(`out/level/${file}`)).toBe(read(`local/${file}`));
    expect(read('out/level/regions.csv')).toMatch(/^region,name,parent,.*\n1,"?13001.* more: /);
  });

  test('a submitted job waits until its files match their hashes', async () => {
    const job = cloudJob('hashed');
    const spec = gridJob({ table: 't.csv' });
    const hashes = { 'grid.geojson': '0'.repeat(64), 't.csv': '0'.repeat(64) };
    await job.upload({ 'job.json': { ...spec, hashes }, 'grid.geojson': gridMap(7), 't.csv': gridTable(7) });
    expect(failed(await job.settled())).toEqual([]);
    expect(await job.runs()).toEqual([]);
    expect((await workspace().maxp('status', 'hashed')).stdout).toContain('do not match grid.geojson, t.csv');
  });

  test.skipIf(!isThorough)('the commands refuse mistakes before anything is uploaded', async () => {
    const { maxp } = workspace(smallJob());
    const refusals = [
      [['--attrs', 'incme'], 2, /incme.*income/s],
      [['--min', 'pop=999999'], 3, /pop/],
      [['--effort', 'thorough'], 2, /allows normal at most/],
      [['--starts', '900'], 2, /estimated to cost.*maxCostUsd/],
      [['--stack', 'Absent'], 2, /no stack Absent in us-east-1/],
      [['--dry-run'], 0, /Estimated cost/],
    ] as const;
    for (const [flags, code, message] of refusals) {
      const result = await maxp('submit', '--job', 'job.json', '--name', 'mistaken', ...flags);
      expect(result).toMatchObject({ code, stderr: expect.stringMatching(message) });
    }
    expect((await stack.input.list('jobs/mistaken/')).files).toEqual([]);
    expect(await maxp('download', 'mistaken', '--out', 'out')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('There is no job "mistaken"'),
    });
  });
}
