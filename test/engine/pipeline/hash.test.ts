import { expect, test } from 'vitest';
import { parseJob } from '../../../engine/job/job.js';
import { JOB_OPTIONS } from '../../../engine/job/options/index.js';
import { column, number, pairs } from '../../../engine/job/values.js';
import { partsOfOptions } from '../../../engine/pipeline/storage/hash.js';
import { webHasher } from '../../../engine/pipeline/storage/hasher.js';
import { readInput } from '../../../engine/pipeline/read/input.js';
import { nodeHasher } from '../../../apps/node/hasher.js';
import { pose } from '../../../engine/pipeline/run.js';
import { SILENT } from '../../../engine/messages/log.js';

// a b c
// d e f  g, which lies a little apart
const square = (x, y) => [[0, 1, 3, 2, 0].map((k) => [(x + (k % 2)) / 100, (y + (k >> 1)) / 100])];
const features = [...'abcdefg'].map((id, at) => ({
  type: 'Feature',
  properties: {
    id,
    pop: 100 + 10 * at,
    moe: 5 + at,
    part: 10 + at,
    gap: at === 2 ? null : at,
    side: at % 3 === 0 ? 'west' : 'east',
  },
  geometry: { type: 'Polygon', coordinates: at < 6 ? square(at % 3, Math.floor(at / 3)) : square(3.001, 1) },
}));
const TEXT_BY_NAME = {
  'map.geojson': JSON.stringify({ type: 'FeatureCollection', features }),
  'links.csv': 'from,to,linked\na,b,0\n',
  'centers.csv': 'name,lon,lat\nWest,0.005,0.005\nEast,0.025,0.015\n',
  'pop.csv': 'id,pop\na,200\nb,100\nc,100\nd,100\ne,100\nf,100\ng,100\n',
};
const files = { read: async (name) => TEXT_BY_NAME[name] && new TextEncoder().encode(TEXT_BY_NAME[name]) };
const BASE = {
  map: 'map.geojson',
  id: 'id',
  min: { pop: 200 },
  attrs: ['pop', 'gap'],
  maxCv: { 'pop:moe': 0.5 },
  islands: 'separate',
};

async function posed(fields = {}) {
  const job = parseJob({ ...BASE, ...fields });
  const input = await readInput(job, files, { log: SILENT });
  return { ...(await pose(job, input, SILENT)), dataset: input.dataset };
}

/** For each option that says it reaches the hash through the model, a value that shows it. */
const CHANGES = {
  table: 'pop.csv',
  exclude: ['id=a'],
  keep: ['side=east'],
  noData: 3,
  fill: { gap: 1 },
  derive: { pop: 'pop + 1' },
  missing: 'drop',
  neighbors: 'queen',
  snap: 50,
  islands: 'link',
  links: 'links.csv',
  min: { pop: 201 },
  max: { pop: 900 },
  centers: 'centers.csv',
  minAreas: 2,
  maxAreas: 4,
  maxCv: { 'pop:moe': 0.4 },
  errors: 'se',
  zeroMoe: 'largest',
  cvExemptBelow: 0.1,
  within: 'side',
  maxRegions: 2,
  attrs: ['part'],
  weight: { gap: 2 },
  scale: 'range',
  pca: true,
  compactness: 1,
  criterion: { balance: 1 },
};
/** These choose the dataset's cells, as `table` does. */
const CHOOSE_DATA = [
  'tableId',
  'layer',
  'coords',
  'census',
  'idMap',
  'records',
  'strata',
  'ages',
  'standard',
];

const throughModel = JOB_OPTIONS.filter(([, { changesProblem }]) => changesProblem === 'model')
  .map(([field]) => field)
  .filter((field) => !CHOOSE_DATA.includes(field));

test.each(throughModel)('%s changes the hash', async (field) => {
  expect(CHANGES, 'Add a value to CHANGES').toHaveProperty(field);
  expect((await posed({ [field]: CHANGES[field] })).problemHash).not.toBe((await posed()).problemHash);
});

test.each(['lock', 'together', 'apart', 'nest'])('the cells of %s change the hash', async (field) => {
  const hashOf = async (cell) =>
    (await posed({ exclude: ['id=g'], derive: { cell }, [field]: 'cell' })).problemHash;
  const [one, other] = field === 'apart' ? ['id', 'pop'] : ["'a'", "'b'"];
  expect(await hashOf(`left(${one},9)`)).not.toBe(await hashOf(`left(${other},9)`));
});

test('positions enter it where they count', async () => {
  const hashOf = async (fields) => (await posed(fields)).problemHash;
  const [coords, criterion] = [['pop', 'moe'], { inertia: 1 }];
  expect(await hashOf({ coords, criterion })).not.toBe(await hashOf({ criterion }));
  expect(await hashOf({ coords })).toBe(await hashOf({}));
});

test('search and output settings do not', async () => {
  const settings = { seed: 2, effort: 'quick', stat: ['part'], public: true, stability: 1 };
  expect((await posed(settings)).problemHash).toBe((await posed()).problemHash);
});

test('an option enters by its value or by its cells, and not at all when it is left out', async () => {
  const { model, job, dataset } = await posed({ derive: { copy: 'pop' } });
  const options = [
    ['size', { type: number(), default: 1, changesProblem: 'value' }],
    ['unit', { type: column, changesProblem: 'cells' }],
    ['even', { type: pairs(number()), changesProblem: 'cells' }],
  ];
  const partsOf = (fields) =>
    partsOfOptions(model, { ...job, size: 1, even: {}, ...fields }, dataset, options);
  expect(partsOf({})).toEqual([]);
  expect(partsOf({ size: 2 })).not.toEqual(partsOf({ size: 3 }));
  expect(partsOf({ unit: 'pop' })).toEqual(partsOf({ unit: 'copy' }));
  expect(partsOf({ unit: 'pop' })).not.toEqual(partsOf({ unit: 'side' }));
  expect(partsOf({ even: { pop: 1 } })).not.toEqual(partsOf({ even: { pop: 2 } }));
  expect(partsOf({ even: { pop: 1 } })).not.toEqual(partsOf({ even: { part: 1 } }));
});

test.each([webHasher, nodeHasher])('a hasher gives the SHA-256 of its parts in a row', async (hasher) => {
  const parts = ['a', '', 'bc'].map((text) => new TextEncoder().encode(text));
  expect(await hasher(parts)).toBe('ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad');
});
