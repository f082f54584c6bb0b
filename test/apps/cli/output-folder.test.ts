import { once } from 'node:events';
import { chmodSync, existsSync, statSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { grid, MAXP, strip, varied, workspace } from './command.js';

const RUN = 'run map.geojson --min pop=10 --attrs x';
const map = strip(5, 5, 5, 5);
const onWindows = process.platform === 'win32';

async function withEarlierResult(files = {}) {
  const here = workspace({ 'map.geojson': map, ...files });
  await here.maxp(`${RUN} --out out`);
  return { here, before: here.contents('out') };
}

/** Runs the command with one of node:fs's functions wrapped, to strike at an exact moment. */
const wrapping = (name: string, body: string) => `
  const fs = require('fs');
  const real = fs.${name};
  let calls = 0;
  fs.${name} = (...args) => { calls++; ${body}; return real(...args); };
  require('module').syncBuiltinESMExports();`;
const WRAPPED = { NODE_OPTIONS: '--require ./wrap.cjs' };

test('a new result removes what the earlier one left, and nothing else', async () => {
  const { here } = await withEarlierResult({ 'out/notes.txt': 'mine', 'out/areas.gpkg': 'mine too' });
  await here.maxp(`${RUN} --no-report --out out`);
  expect(here.list('out')).toEqual([
    'areas.gpkg',
    'assignments.csv',
    'notes.txt',
    'regions.csv',
    'regions.geojson',
    'summary.json',
  ]);
});

test('a failed run leaves the earlier result as it was', async () => {
  const { here, before } = await withEarlierResult();
  expect((await here.maxp('run map.geojson --min pop=999 --out out')).code).toBe(3);
  expect(here.contents('out')).toEqual(before);
});

test('an unwritable --out is found before the map is even read', async () => {
  const here = workspace({ file: '' });
  const { code, stderr } = await here.maxp(`${RUN} --out file/out`);
  expect(stderr).toContain('Cannot write to file/out');
  expect(code).toBe(2);
});

test('results never replace an input', async () => {
  const here = workspace({ 'regions.geojson': map });
  expect((await here.maxp('run regions.geojson --min pop=10 --out .')).code).toBe(2);
  expect(here.read('regions.geojson')).toBe(map);
  here.write('data/census.json', map);
  expect((await here.maxp('run data/census.json --min pop=10 --out data')).code).toBe(0);
});

test('a full disk keeps the earlier result, and the new one is saved elsewhere', async () => {
  const fail = `if (/^out.*report/.test(args[0])) return Promise.reject(Object.assign(new Error(), { code: 'ENOSPC' }))`;
  const { here, before } = await withEarlierResult({ 'wrap.cjs': wrapping('promises.writeFile', fail) });
  const { code, stderr } = await here.maxp('run map.geojson --min pop=20 --out out', WRAPPED);
  expect(stderr).toContain('the disk is full');
  expect(code).toBe(2);
  expect(here.contents('out')).toEqual(before);
  expect(here.json(`${/maxp-\w+(?= instead)/.exec(stderr)![0]}/summary.json`).p).toBe(1);
});

test('a file that cannot be replaced undoes the whole swap', async () => {
  const fail = `if (calls === 8) throw Object.assign(new Error(), { code: 'EBUSY' })`;
  const { here, before } = await withEarlierResult({ 'wrap.cjs': wrapping('renameSync', fail) });
  const { stderr } = await here.maxp('run map.geojson --min pop=20 --out out', WRAPPED);
  expect(stderr).toContain('another program has it open');
  expect(here.contents('out')).toEqual(before);
});

test('if the swap cannot even be undone, the earlier files are kept and the message says where', async () => {
  const fail = `if (calls === 3 || calls === 4) throw Object.assign(new Error(), { code: 'EIO' })`;
  const { here } = await withEarlierResult({ 'wrap.cjs': wrapping('renameSync', fail) });
  const { stderr } = await here.maxp('run map.geojson --min pop=20 --out out', WRAPPED);
  expect(here.json(`${/out.\.maxp-\w+/.exec(stderr)![0]}/old-summary.json`).p).toBe(2);
});

test.skipIf(onWindows)('Ctrl-C while writing leaves the earlier result as it was', async () => {
  const interrupt = `if (calls === 2) process.kill(process.pid, 'SIGINT')`;
  const { here, before } = await withEarlierResult({ 'wrap.cjs': wrapping('promises.writeFile', interrupt) });
  expect((await here.maxp('run map.geojson --min pop=20 --out out', WRAPPED)).code).toBe(130);
  expect(here.contents('out')).toEqual(before);
});

test.skipIf(onWindows)('Ctrl-C during a long run ends it, and leaves no folder', async () => {
  const here = workspace({ 'map.geojson': grid(80, 80, varied) });
  const line =
    'run map.geojson --min pop=600 --attrs x --effort thorough --starts 1000 --draws 1000 --out out';
  const { child, ended } = here.start(process.execPath, [MAXP, ...line.split(' ')]);
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  expect((await ended).signal).toBe('SIGINT');
  expect(here.list()).toEqual(['map.geojson']);
});

test('results never replace the job file, or a --previous that holds more than a result does', async () => {
  const plan = 'id,region,note\na0,1,keep\na1,1,\na2,2,\na3,2,\n';
  const job = '{"map":"../map.geojson","min":{"pop":10}}';
  const { here } = await withEarlierResult({ 'job/summary.json': job, 'plan/regions.csv': plan });
  const refusal = { code: 2, stderr: expect.stringContaining('is an input') };
  expect(await here.maxp('run --job job/summary.json --out job')).toMatchObject(refusal);
  expect(await here.maxp(`${RUN} --previous plan/regions.csv --out plan`)).toMatchObject(refusal);
  expect((await here.maxp(`${RUN} --previous out/assignments.csv --out out`)).code).toBe(0);
  here.write('out/assignments.csv', plan);
  expect(await here.maxp(`${RUN} --previous out/assignments.csv --out out`)).toMatchObject(refusal);
  expect(['job/summary.json', 'plan/regions.csv', 'out/assignments.csv'].map(here.read)).toEqual([
    job,
    plan,
    plan,
  ]);
});

test.skipIf(onWindows)("a rerun keeps each file's permissions", async () => {
  const { here } = await withEarlierResult();
  const modeByName = { 'out/report.html': 0o600, 'out/regions.csv': 0o664 };
  for (const [name, mode] of Object.entries(modeByName)) chmodSync(here.path(name), mode);
  await here.maxp('run map.geojson --min pop=20 --out out');
  expect(here.json('out/summary.json').p).toBe(1);
  for (const [name, mode] of Object.entries(modeByName))
    expect(statSync(here.path(name)).mode & 0o777).toBe(mode);
});

const killAt = (call: number) =>
  wrapping('renameSync', `if (calls === ${call}) process.kill(process.pid, 'SIGKILL')`);

test.skipIf(onWindows).each([2, 7, 12])('a run killed at rename %i is undone by the next', async (call) => {
  const { here, before } = await withEarlierResult({ 'wrap.cjs': killAt(call) });
  expect((await here.maxp('run map.geojson --min pop=20 --out out', WRAPPED)).signal).toBe('SIGKILL');
  const next = await here.maxp(`${RUN} --previous out/assignments.csv --out next`);
  expect(next).toMatchObject({ code: 0, stderr: expect.stringContaining('back in place') });
  expect(here.contents('out')).toEqual(before);
});

test.skipIf(onWindows)('undoing a killed run never replaces a file that was written since', async () => {
  const { here } = await withEarlierResult({ 'wrap.cjs': killAt(9) });
  await here.maxp('run map.geojson --min pop=20 --out out', WRAPPED);
  here.write('out/assignments.csv', 'edited');
  expect(await here.maxp(`${RUN} --out out`)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('.maxp-'),
  });
  expect(here.read('out/assignments.csv')).toBe('edited');
});

test("a run waits for another's swap, so that the folder holds one result", async () => {
  // The first run stops halfway, until the second has tried for the lock or has finished.
  const here = workspace({
    'map.geojson': map,
    'wrap.cjs': wrapping(
      'renameSync',
      `while (calls === 2 && !fs.existsSync('go')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20)`,
    ),
    'second.cjs': wrapping('rmSync', `if (args[0].endsWith('.lock')) fs.writeFileSync('go', '')`),
  });
  const first = here.maxp('run map.geojson --min pop=20 --format gpkg --out out', WRAPPED);
  while (!existsSync(here.path('out/assignments.csv'))) await setTimeout(20);
  const second = await here.maxp(`${RUN} --out out`, { NODE_OPTIONS: '--require ./second.cjs' });
  here.write('go', '');
  expect([(await first).code, second.code]).toEqual([0, 0]);
  expect(here.json('out/summary.json').p).toBe(2);
  expect(here.csv('out/regions.csv')).toHaveLength(2);
  expect(here.list('out')).toEqual(here.json('out/summary.json').files.sort());
});

test.skipIf(!existsSync('/dev/full'))('a full stdout is exit 2, with no trace', async () => {
  const here = workspace({ 'map.geojson': map });
  const line = `"$0" "$1" ${RUN} --out out --json --quiet > /dev/full`;
  expect(await here.start('sh', ['-c', line, process.execPath, MAXP]).ended).toMatchObject({
    code: 2,
    stderr: 'Error: Cannot print the result: the disk is full.\n',
  });
});
