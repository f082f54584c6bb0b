import { expect, test } from 'vitest';
import { explainFailure } from '../../../engine/model/index.js';
import { failureOf, modelOf } from './support.js';
import { listening } from '../../support/log.js';

const x = [3001, 4001, 5001, 4001];

// Options, the flags that the message must offer, and the same limits as options.
test.each([
  ['a total under the floor', { min: { x: 20000 } }, /whole map.*--min x=16004\b/, { min: { x: 16004 } }],
  ['too few areas', { minAreas: 5 }, /--min-areas 4\b/, { minAreas: 4 }],
  ['an area over a ceiling', { max: { x: 4500 } }, /\(c\).*--max x=5001\b/, { max: { x: 5001 } }],
  [
    'an area under a minimum',
    { min: { 'min(x)': 4000 } },
    /\(a\).*--min 'min\(x\)=3001'/,
    { min: { 'min(x)': 3001 } },
  ],
  ['no area high enough', { min: { 'max(x)': 6000 } }, /--min 'max\(x\)=5001'/, { min: { 'max(x)': 5001 } }],
  [
    'a mean that the map misses',
    { max: { 'mean(x)': 4000 } },
    /--max 'mean\(x\)=4001'/,
    { max: { 'mean(x)': 4001 } },
  ],
  [
    'a range that the map lacks',
    { min: { 'range(x)': 3000 } },
    /--min 'range\(x\)=2000'/,
    { min: { 'range(x)': 2000 } },
  ],
  ['an unreliable map', { maxCv: { 'x:x': 0.1 } }, /--max-cv x:x=0.308662\b/, { maxCv: { 'x:x': 0.308662 } }],
  [
    'a window that no number of regions fits',
    { min: { x: 9000 }, max: { x: 12000 } },
    /at least 2 regions.*at most 1.*--max x=16004, or --min x=8002\b/,
    { min: { x: 8002 }, max: { x: 12000 } },
  ],
  [
    'a window across limits',
    { minAreas: 3, max: { x: 13000 } },
    /--min-areas 2\b/,
    { minAreas: 2, max: { x: 13000 } },
  ],
  [
    'a floor above the ceiling',
    { min: { x: 9500 }, max: { x: 9000 } },
    /both x ≥ 9500 and x ≤ 9000/,
    { min: { x: 9500 } },
  ],
  [
    'a ceiling under --max-regions',
    { max: { x: 6000 }, maxRegions: 2 },
    /--max x=8002\b/,
    { max: { x: 8002 }, maxRegions: 2 },
  ],
  [
    'more pieces than regions',
    { links: 'ab', maxRegions: 2 },
    /3 separate pieces/,
    { links: 'ab', maxRegions: 3 },
  ],
  [
    'an area that fits with no neighbour',
    { links: 'ac bc bd', min: { x: 3500 }, max: { x: 8000 } },
    /\(a\) would miss x ≥ 3500 alone, and break x ≤ 8000/,
    { links: 'ac bc bd', min: { x: 3500 }, max: { x: 8002 } },
  ],
])('%s is proved infeasible', async (_, options, message, passing) => {
  const error = await failureOf(modelOf({ x }, options));
  expect(error).toMatchObject({
    name: 'InfeasibleError',
    proved: true,
    message: expect.stringMatching(message),
  });
  expect((await modelOf({ x }, passing)).model.bound).toBeGreaterThan(0);
  const discreet = await failureOf(modelOf({ x }, { ...options, public: true }));
  expect(discreet.message).not.toMatch(/[345]001|16004|8002/);
});

test('a large area under a ceiling is no proof when a negative one can offset it', async () => {
  expect((await modelOf({ x: [10, -8] }, { max: { x: 5 } })).judge('00').faults).toEqual([]);
});

test('a failed search is explained by the limit that fails most, and where', async () => {
  const options = { min: { x: 4500 }, max: { x: 9000 }, purpose: 'check' };
  const outcome = {
    regionByArea: Int32Array.of(0, 1, 2, 2),
    p: 3,
    feasible: false,
    exact: false,
    history: [],
    lostTasks: 0,
  };
  const error = explainFailure((await modelOf({ x }, options)).model, outcome);
  expect(error.proved).toBe(false);
  expect(listening().printed(error.text)).toMatch(
    /not proved.*x ≥ 4500 fails in 2 of 3 regions, at a, b\..*--min x=3001 --max x=9002/,
  );
  const discreet = explainFailure((await modelOf({ x }, { ...options, public: true })).model, {
    ...outcome,
    exact: true,
  });
  expect(discreet.proved).toBe(true);
  expect(listening({ public: true }).printed(discreet.text)).not.toMatch(/3001|9002/);
});

test('constraints that every area meets alone get a warning', async () => {
  expect((await modelOf({ x }, { min: { x: 3001 } })).warnings).toEqual([
    expect.stringMatching(/its own region/),
  ]);
  expect((await modelOf({ x }, { min: { x: 3002 } })).warnings).toEqual([]);
  expect((await modelOf({ x }, { min: { x: 3001 }, maxRegions: 2 })).warnings).toEqual([]);
});

test('the bound counts large areas once, and the rest by connected part', async () => {
  const columns = { x: [4, 4, 100, 4, 4, 4, 4, 4, 4] };
  expect((await modelOf(columns, { min: { x: 10 } })).model.bound).toBe(3);
});
