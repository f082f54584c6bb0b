import { describe, expect, test } from 'vitest';
import { nameJob, packJob } from '../../apps/cli/cloud/parcel.js';
import { checkPlan } from '../../functions/cloud/caps.js';
import {
  listFolder,
  type Listing,
  pinFiles,
  type Snapshot,
  snapshotFolder,
} from '../../functions/cloud/folder.js';
import { readTrigger } from '../../functions/shared/trigger.js';
import { parseJob } from '../../engine/job/job.js';
import { CAPS, memoryBucket } from './memory-s3.js';

async function snapshot(files: Record<string, string | object>, caps = {}) {
  const input = memoryBucket();
  await input.upload('jobs/j/', files);
  return (await snapshotFolder(input, 'j', { ...CAPS, ...caps })) as Snapshot & { incomplete?: string };
}

describe("a job's folder", () => {
  const outside = ['../other/t.csv', 'a/../../t.csv', '/t.csv', '..', 's3://bucket/t.csv', 'C:\\data\\t.csv'];
  test.each(outside)('cannot name %s in any field', async (name) => {
    const fields = [{ map: name }, { table: name }, { neighbors: name }, { previous: name }, { idMap: name }];
    for (const field of [...fields, { exclude: [`@${name}`] }]) {
      const { refusal } = await snapshot({ 'job.json': { map: 'm.json', ...field }, 'm.json': '' });
      expect(refusal?.message).toContain("not a file in the job's folder");
    }
  });

  test('lacks a file that is deleted after it was listed', async () => {
    const input = memoryBucket();
    await input.upload('jobs/j/', { 'job.json': { map: 'm.json' }, 'm.json': '' });
    const listing = (await listFolder(input, 'j', CAPS)) as Listing;
    input.versionsByKey.clear();
    expect(await pinFiles(input, 'j', listing)).toMatchObject({ incomplete: 'The folder lacks m.json.' });
  });

  test('can name files in its subfolders, and names that merely look odd', async () => {
    const { files } = await snapshot({
      'job.json': { map: './maps//m.json', table: '..t: 1.csv' },
      'maps/m.json': '',
      '..t: 1.csv': '',
    });
    expect(files.map(({ name }) => name)).toEqual(['maps/m.json', '..t: 1.csv']);
  });

  test.each([
    ['{"map": ', /job.json is not valid JSON/],
    ['{"map": "m.json", "efort": "quick"}', /efort.*effort/],
    ['{"map": "m.json", "effort": "thorough"}', /allows normal at most/],
    ['{"map": "big.json"}', /2 MB, and this stack allows 1 MB/],
    [' '.repeat(1_000_001), /larger than 1 MB/],
  ])('is refused for a faulty or greedy job file (%#)', async (text, message) => {
    const { refusal } = await snapshot({ 'job.json': text, 'm.json': '', 'big.json': 'x'.repeat(1_000_001) });
    expect(refusal?.message).toMatch(message);
  });

  test("has a hash that follows the job and its files' content, and nothing else", async () => {
    const base = { 'job.json': { map: 'm.shp', seed: 2 }, 'm.shp': 'shapes', 'm.dbf': 'rows' };
    const differs = async (changes: object) =>
      (await snapshot({ ...base, ...changes })).inputs !== (await snapshot(base)).inputs;
    expect(await differs({ 'job.json': '\uFEFF{ "seed": 2,\n "map": "m.shp" }', 'notes.txt': 'x' })).toBe(
      false,
    );
    expect(await differs({ 'job.json': { map: 'm.shp', seed: 3 } })).toBe(true);
    expect(await differs({ 'm.dbf': 'other rows' })).toBe(true);
    expect(await differs({ 'm.prj': 'crs' })).toBe(true);
  });
});

describe('submit', () => {
  const disk: Record<string, string> = {
    '/maps/m.shp': 'shapes',
    '/maps/m.dbf': 'rows',
    '/maps/m.prj': 'crs',
    '../2020/t.csv': 'table',
    'last/t.csv': 'assignments',
    'last/summary.json': 'summary',
  };
  const job = parseJob({ map: '/maps/m.shp', table: '../2020/t.csv', previous: 'last/t.csv' });

  async function submitted(changes = {}) {
    const { files, jobFile } = await packJob(job, {
      read: async (name) => (disk[name] ? Buffer.from(disk[name]) : undefined),
    });
    const texts = Object.fromEntries(
      [...files].map(([name, bytes]) => [name, Buffer.from(bytes).toString()]),
    );
    return { texts, ...(await snapshot({ ...texts, 'job.json': jobFile, ...changes })) };
  }

  test('packs files from anywhere into a folder that the cloud accepts, with companions side by side', async () => {
    const { texts, files, spec } = await submitted({ 'm.cpg': 'left over' });
    expect(files.map(({ name }) => texts[name]).sort()).toEqual(Object.values(disk).sort());
    expect([texts[spec!.table!], texts[spec!.previous!]]).toEqual(['table', 'assignments']);
  });

  test('makes the cloud wait while any file differs from what was submitted', async () => {
    expect((await submitted({ 'm.prj': 'old crs' })).incomplete).toContain('do not match m.prj');
  });

  test('names a job after its file or map', () => {
    const map = parseJob({ map: 'data/us.tracts.geojson.gz' });
    const names = [{}, { job: 'a/georgia.json' }, { job: 'a/texas/job.json' }, { name: 'é +' }];
    expect(names.map((flags) => nameJob(map, flags))).toEqual(['us.tracts', 'georgia', 'texas', 'é +']);
    expect(() => nameJob(map, { name: 'a/b' })).toThrow('no slash');
  });
});

test('a plan of too many tasks, or of too long ones, is refused', () => {
  const plan = {
    areas: 10,
    round: 0,
    tasks: 100,
    rounds: 4,
    totalTasks: 500,
    estimatedSeconds: 5000,
    longestTaskSeconds: 450,
  };
  const config = { ...CAPS, memory: 1769, taskMemory: 1769 };
  expect(() => checkPlan(plan, config)).not.toThrow();
  expect(() => checkPlan({ ...plan, totalTasks: 501 }, config)).toThrow('higher maxTasks');
  expect(() => checkPlan({ ...plan, longestTaskSeconds: 451 }, config)).toThrow('900 s');
});

test.each([
  ['jobs/a+b/m.json', 'jobs/a+b/m.json#0', 'a+b'],
  ['jobs/a+b/m.json', 'jobs/a b/m.json#0', 'a b'],
  ['jobs/a%2Bb/m.json', undefined, 'a+b'],
  ['jobs/%C3%A9+1/m.json', undefined, 'é 1'],
  ['jobs/100%/m.json', undefined, '100%'],
  ['jobs/m.json', undefined, undefined],
])('the event for %s, version %s, is for the job %s', async (key, version, job) => {
  const input = memoryBucket();
  for (const name of ['a+b', 'a b', 'é 1', '100%']) await input.upload(`jobs/${name}/`, { 'm.json': '' });
  expect((await readTrigger(input, { detail: { object: { key, 'version-id': version } } }))?.job).toBe(job);
});
