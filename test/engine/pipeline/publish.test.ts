import { beforeEach, expect, test, vi } from 'vitest';
import { parseJob } from '../../../engine/job/job.js';
import { estimate, prepare } from '../../../engine/pipeline/prepare.js';
import { publish } from '../../../engine/pipeline/publish/publish.js';
import { readOutcome } from '../../../engine/pipeline/search/index.js';
import { MemoryStore } from '../../../engine/pipeline/storage/store.js';

// The search is replaced, to hand publish the outcomes that a sound search never gives.
vi.mock('../../../engine/pipeline/search/index.js', async (real) => ({
  ...(await real<object>()),
  readOutcome: vi.fn(),
}));

const textByName = {
  't.csv': 'id,pop\na,5\nb,5\nc,5\nd,5\n',
  't.gal': '0 4 t id\na 1\nb\nb 2\na c\nc 2\nb d\nd 1\nc\n',
};
const files = { read: async (name: string) => textByName[name] && Buffer.from(textByName[name]) };
const job = parseJob({ map: 't.csv', neighbors: 't.gal', min: { pop: 10 }, report: false });
let store: MemoryStore;

function searchGives(regions: number[], more = {}) {
  const partition = { regionByArea: Int32Array.from(regions), p: Math.max(...regions) + 1 };
  vi.mocked(readOutcome).mockResolvedValue({
    ...partition,
    feasible: true,
    exact: false,
    history: [],
    lostTasks: 0,
    ...more,
  });
}

beforeEach(async () => {
  store = new MemoryStore();
  await prepare(store, job, files);
});

test.each([
  ['under the floor', [0, 1, 1, 1]],
  ['in two parts', [0, 1, 1, 0]],
  ['missing an area', [0, 0, 0, -1]],
])('a result with a region %s is a bug, and is not published', async (_, regions) => {
  searchGives(regions);
  await expect(publish(store)).rejects.toMatchObject({
    name: 'Error',
    message: expect.stringContaining('verification'),
  });
});

test('lost tasks are owned up to, once however often publish runs', async () => {
  searchGives([0, 0, 1, 1], { lostTasks: 3 });
  await publish(store);
  const { summary, files: written } = await publish(store, { extra: 1 });
  expect(summary).toMatchObject({
    lostTasks: 3,
    extra: 1,
    warnings: [expect.stringContaining('3 search tasks')],
  });
  expect([...written.keys()].at(-1)).toBe('summary.json');
});

test('more regions than --max-regions is infeasible, but not proved so', async () => {
  await prepare(store, { ...job, maxRegions: 1 }, files);
  searchGives([0, 0, 1, 1]);
  await expect(publish(store)).rejects.toMatchObject({ name: 'InfeasibleError', proved: false });
});

test('prepare keeps to its limits, and estimate agrees with it', async () => {
  await expect(prepare(store, job, files, { limits: { areas: 3 } })).rejects.toThrow('the limit here is 3');
  await expect(prepare(store, job, files, { limits: { estimatedSeconds: -1 } })).rejects.toThrow('--effort');
  expect(await estimate(job, files)).toEqual(await prepare(store, job, files));
});
