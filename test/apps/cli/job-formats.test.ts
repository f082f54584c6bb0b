// In format 1, compactness was the share of links cut. Release 2 wrote this job's result, which is never written again.
import { cpSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readJob } from '../../../apps/studio/worker/job.js';
import { openProject } from '../../../apps/studio/worker/project.js';
import stored from '../../fixtures/release-2-compactness/result/summary.json' with { type: 'json' };
import { workspace } from './command.js';

function withFixture() {
  const here = workspace();
  cpSync('test/fixtures/release-2-compactness', here.path('.'), { recursive: true });
  return here;
}

const { compactness, ...weightless } = stored.job;

test.each([
  ['without a version', undefined],
  ['from a summary', stored.job],
  ['with the weight as a criterion', { ...weightless, criterion: { compactness } }],
  ['with both names', { ...stored.job, criterion: { compactness: 5 } }],
])('a job %s keeps its hash, objective and regions', async (_, job) => {
  const { maxp, write, json, read } = withFixture();
  if (job) write('job.json', JSON.stringify(job));
  const { stderr } = await maxp('run --job job.json --previous result/assignments.csv --out again');
  expect(json('again/summary.json')).toMatchObject({
    problemHash: stored.problemHash,
    objective: expect.closeTo(stored.objective, 12),
    job: { formatVersion: 2, criterion: { cuts: compactness } },
  });
  expect(read('again/assignments.csv')).toBe(read('result/assignments.csv'));
  expect(stderr.includes('add "formatVersion": 2')).toBe(!job);
});

test('in format 2 and as a flag, compactness weighs shapes', async () => {
  const { maxp, write, json } = withFixture();
  write('new.json', JSON.stringify({ ...stored.job, formatVersion: 2 }));
  await maxp('run --job new.json --out file');
  await maxp('run map.geojson --id id --min people=450 --attrs income --compactness 0.7 --out flag');
  expect(json('file/summary.json').problemHash).toBe(json('flag/summary.json').problemHash);
  expect(json('file/summary.json').problemHash).not.toBe(stored.problemHash);
});

test('a job of format 1 cannot have both compactness and cuts', async () => {
  const { maxp, write } = withFixture();
  write('job.json', JSON.stringify({ ...stored.job, criterion: { cuts: 1 } }));
  expect(await maxp('run --job job.json --out out')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('"formatVersion": 2'),
  });
});

test('the studio reads a job and a project of format 1 in the same way', async () => {
  const job = await readJob({
    name: 'job.json',
    blob: new Blob([JSON.stringify({ map: 'm.csv', compactness })]),
  });
  expect(job.settings).toEqual({ map: ['m.csv'], criterion: ['cuts=0.7'] });

  const zones = { regionIds: [1], regionByArea: [0], colorByRegion: [0] };
  const found = {
    regionNames: {},
    nextRegionId: 2,
    bound: 1,
    ssdRatio: 0,
    cutShare: 0,
    isStopped: false,
    warnings: [],
  };
  const options = { compactness: ['0.7'], criterion: ['inertia=1'] };
  const run = {
    number: 1,
    settings: { criterion: ['compactness=2'] },
    draft: { ...zones, locked: [], names: {}, moved: [] },
  };
  const [old, current] = await Promise.all(
    [1, 2].map((formatVersion) => {
      const runs = [{ ...run, found: { ...found, [formatVersion === 1 ? 'zones' : 'regions']: zones } }];
      const index = { formatVersion, files: [], setup: { task: 'own', answers: {}, options }, runs };
      return openProject({
        name: 'a.maxp',
        blob: new Blob([zipSync({ 'project.json': strToU8(JSON.stringify(index)) })]),
      });
    }),
  );
  expect([old.setup.options, old.runs[0].settings]).toEqual([
    { criterion: ['inertia=1', 'cuts=0.7'], islands: ['separate'] },
    { criterion: ['cuts=2'], islands: ['separate'] },
  ]);
  expect(current.setup.options).toEqual(options);
});
