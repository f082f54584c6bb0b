// Areas' values are marked, and all that a run writes or says is searched for the marks.
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { grid, strip } from '../../support/grids.js';
import { load } from '../io/support.js';
import { dataOf } from '../report/inputs.js';
import { runOn } from './in-memory.js';

type Run = Awaited<ReturnType<typeof runOn>>;

/** Seven digits, spaced so unevenly that no sum or mean of several is another's. */
const mark = (area: number, column = 0) =>
  1_000_003 + 2_000_000 * column + 1009 * area * area + 37 * area ** 3;
const MARKS = [0, 1].flatMap((column) => Array.from({ length: 12 }, (_, area) => mark(area, column)));

async function readable(name: string, bytes: Uint8Array): Promise<string> {
  const text = new TextDecoder().decode(bytes);
  if (name.endsWith('.html')) {
    const page = text.replace(/<(script|style)[^]*?<\/\1>/g, '');
    return page + JSON.stringify({ ...dataOf(text), drawing: undefined });
  }
  if (!/\.(gpkg|parquet|zip)$/.test(name)) return text;
  const dataset = await load({ [name]: bytes }, { map: name });
  return dataset.columns.map((column) => dataset.text(column)).join();
}

/** The places in which a mark shows, however its digits are grouped. */
async function leaks({ said, files }: Run, marks = MARKS): Promise<string[]> {
  const places = [['messages', said.join('\n')]];
  for (const [name, bytes] of files) places.push([name, await readable(name, bytes)]);
  const pattern = new RegExp(
    `(?<![\\d.])(${marks.map((value) => value.toLocaleString('en-US').replaceAll(',', ',?')).join('|')})(?!\\d)`,
  );
  return places.filter(([, text]) => pattern.test(text)).map(([name]) => name);
}

const FAULTS = {
  none: {},
  'a floor out of reach': { min: { a: 1e9 } },
  'a ceiling under an area': { max: { a: 1_050_000 } },
  'a floor on each area': { min: { 'min(a)': 1_020_000 } },
  'a window too narrow': { min: { a: 2_000_000 }, max: { a: 2_000_100 } },
  'a join by values': { tableId: 'b' },
  'a missing floor': { min: { b: 1 } },
  'a result for other ids': { previous: 'other.csv' },
  'repeated values for ids': { id: 'twice' },
  'text for a number': { attrs: ['worded'] },
};

const jobs = fc.record({
  gaps: fc.subarray([0, 1, 2, 4, 5, 6, 8, 9, 10], { maxLength: 8 }),
  fault: fc.oneof(fc.constant('none'), fc.constantFrom(...Object.keys(FAULTS))),
  options: fc.record(
    {
      minAreas: fc.integer({ min: 2, max: 4 }),
      attrs: fc.subarray(['a', 'b', 'same']),
      stat: fc.subarray(['a', 'min(a)', 'max(b)', 'range(a)', 'mean(b)', 'mean(a,b)', 'rate(b,a)', 'a:b']),
      format: fc.subarray(['gpkg', 'parquet', 'shp']),
      missing: fc.constantFrom('ignore', 'drop'),
      exclude: fc.constant([`a=${mark(11)}`]),
      scale: fc.constantFrom('zscore', 'none'),
    },
    { requiredKeys: ['minAreas', 'attrs', 'stat', 'format'] },
  ),
});

function marked(gaps: number[]) {
  const rows = Array.from({ length: 12 }, (_, area) => `a${area},${mark(area, 1)}`);
  return {
    'm.geojson': grid(4, 3, (area) => ({
      a: mark(area),
      twice: mark(area >> 1),
      worded: `${mark(area)} or so`,
    })),
    'other.csv': `id,region\n${mark(0)},1\n${mark(1)},1`,
    't.csv': ['key,b', ...rows.filter((_, area) => !gaps.includes(area))].join('\n'),
  };
}
const BASE = { table: 't.csv', derive: { same: 'a*1' } };

describe('--public', () => {
  test('no mark shows in any file or message', async () => {
    let written = 0;
    await fc.assert(
      fc.asyncProperty(jobs, async ({ gaps, fault, options }) => {
        const run = await runOn(marked(gaps), { ...BASE, ...options, ...FAULTS[fault], public: true });
        written += Number(run.files.size > 0);
        expect(await leaks(run)).toEqual([]);
      }),
      { seed: 1, numRuns: 60 },
    );
    expect(written).toBeGreaterThan(20);
  });

  test('without it, the same search finds marks in every kind of place', async () => {
    const options = {
      ...BASE,
      minAreas: 2,
      stat: ['max(a)'],
      format: ['gpkg', 'parquet', 'shp'],
      exclude: [`a=${mark(11)}`],
    };
    expect(await leaks(await runOn(marked([]), options))).toEqual(
      expect.arrayContaining([
        'regions.csv',
        'regions.geojson',
        'areas.gpkg',
        'areas.parquet',
        'areas.shp.zip',
        'report.html',
        'summary.json',
      ]),
    );
    for (const fault of [
      'a ceiling under an area',
      'a result for other ids',
      'a join by values',
      'repeated values for ids',
      'text for a number',
    ])
      expect(await leaks(await runOn(marked([]), { ...BASE, minAreas: 2, ...FAULTS[fault] })), fault).toEqual(
        ['messages'],
      );
  });

  test.each([
    { attrs: ['b'] },
    { stat: ['b'] },
    { min: { b: 1 } },
    { min: { b: 1 }, fill: { b: 0 } },
    { max: { a: mark(11) - 1 } },
  ])('no area is named for what it has or lacks, under %j', async (options) => {
    const job = { ...BASE, minAreas: 2, ...options };
    expect((await runOn(marked([11]), job)).said.join()).toContain('a11');
    expect((await runOn(marked([11]), { ...job, public: true })).said.join()).not.toContain('a11');
  });

  test('an exclusion by value is repeated by ids, which gives the same result', async () => {
    const first = await runOn(marked([]), {
      minAreas: 2,
      attrs: ['a'],
      exclude: [`a=${mark(11)}`],
      public: true,
    });
    expect(first.summary!.job.exclude).toEqual(['id=a11']);
    expect((await runOn(marked([]), first.summary!.job)).summary!.problemHash).toBe(
      first.summary!.problemHash,
    );
  });

  test('the page has no folder of the user', async () => {
    const { 'm.geojson': map, 't.csv': table } = marked([3]);
    const contents = { '/home/jo/m.geojson': map, 'C:\\Users\\jo\\t.csv': table };
    const run = await runOn(contents, {
      map: '/home/jo/m.geojson',
      table: 'C:\\Users\\jo\\t.csv',
      minAreas: 2,
      public: true,
    });
    expect(run.text('report.html')).toContain('t.csv has no row');
    expect(run.text('report.html') + run.text('map.svg')).not.toMatch(/home\/jo|Users/);
  });

  test('a region of one area shows no figures, and small sums of other columns get a warning', async () => {
    const run = await runOn({ 'm.geojson': strip(15, 4, 11, 30) }, { min: { pop: 15 }, public: true });
    expect(run.csv('regions.csv').map(({ pop, suppressed }) => [pop, suppressed])).toEqual([
      ['', '1'],
      ['15', '0'],
      ['', '1'],
    ]);
    expect(run.summary!.warnings).toEqual([
      expect.stringMatching(/^2 regions \(1, 3\) are each a single area.*--min-areas/),
      expect.stringMatching(/"pop" is between 1 and 15 in 1 region.*--suppress pop=16/),
    ]);
  });

  test("the whole map's SSD is withheld where it is one pair's", async () => {
    const { summary } = await runOn(
      { 'm.geojson': strip(20, 9, 11, 30) },
      { min: { pop: 20 }, attrs: ['x'], public: true },
    );
    expect(summary!.ssd.within).toBeNaN();
  });

  const runCase = (name: string, options: object) => {
    const folder = `test/faults/public/${name}`;
    const contents = Object.fromEntries(
      readdirSync(folder).map((file) => [file, readFileSync(`${folder}/${file}`)]),
    );
    return runOn(contents, { public: true, ...options });
  };

  test('a failed join shows no values', async () => {
    const { said } = await runCase('error-shows-values', { table: 't.csv', tableId: 'cases', minAreas: 2 });
    expect(said.at(-1)).toContain('No row of t.csv matches');
    expect(said.join()).not.toMatch(/7[78]\d\d/);
  });

  test("a mean of one area's value is blank", async () => {
    const run = await runCase('mean-of-one-value', { minAreas: 3, attrs: ['inc'] });
    expect(run.csv('regions.csv')[0].mean_inc).toBe('');
    expect(await leaks(run, [61873])).toEqual([]);
  });

  test("a pair's SSD, which with its mean gives both values, is blank", async () => {
    const run = await runCase('pair-ssd', { minAreas: 2, attrs: ['inc'] });
    expect(run.csv('regions.csv').map(({ ssd }) => ssd)).toEqual(['', '', '']);
    expect(run.summary!.ssd.ratio).toBeGreaterThan(0);
  });
});

describe('--suppress', () => {
  const BELOW = mark(0) * 2 + 60_000;

  test("no suppressed sum, and no area's count, shows in any file or message", async () => {
    let hidden = 0;
    await fc.assert(
      fc.asyncProperty(jobs, async ({ fault, options }) => {
        const job = {
          ...BASE,
          ...options,
          ...FAULTS[fault],
          minAreas: 2,
          maxAreas: 3,
          suppress: { a: BELOW },
        };
        // A copy that was made outside the job cannot be known for one.
        const map = grid(4, 3, (area) => ({ a: mark(area) }));
        const run = await runOn({ ...marked([]), 'm.geojson': map }, job);
        const sums = new Map<string, number>();
        if (run.summary)
          run
            .csv('assignments.csv')
            .forEach(({ region }, area) => region && sums.set(region, (sums.get(region) ?? 0) + mark(area)));
        const small = [...sums.values()].filter((sum) => sum < BELOW);
        hidden += small.length;
        expect(await leaks(run, [...MARKS.slice(0, 12), ...small])).toEqual([]);
      }),
      { seed: 2, numRuns: 50 },
    );
    expect(hidden).toBeGreaterThan(20);
  });

  test('warns where it cannot do what was meant', async () => {
    const map = grid(4, 1, (area) => ({ cases: [4, 4, 9, 9][area], rate: 0.5, pop: 9 }));
    const warningsOf = async (options: object) =>
      (
        await runOn({ 'm.geojson': map }, { min: { pop: 9 }, suppress: { cases: 5 }, ...options })
      ).summary!.warnings.slice(1);
    expect(await warningsOf({ stat: ['cases'] })).toEqual([]);
    expect(await warningsOf({ attrs: ['pop'], stat: ['mean(rate)'] })).toContainEqual(
      expect.stringContaining('no figure is made from'),
    );
    expect(await warningsOf({ min: { cases: 4 } })).toEqual([expect.stringContaining('only counts of 4')]);
  });

  test('sums of records are kept out by default, unless they are revealed', async () => {
    const rows = Array.from(
      { length: 12 },
      (_, area) => `a${area},${mark(area) - 5},9000000,0-49\na${area},5,9000000,50+`,
    );
    const contents = {
      'm.geojson': grid(4, 3, () => ({})),
      'r.csv': ['id,cases,people,age', ...rows].join('\n'),
    };
    const job = {
      records: ['r.csv'],
      strata: 'age',
      minAreas: 2,
      format: ['shp'],
      stat: ['cases', 'adjusted(cases,people)', 'expected(cases,people)'],
    };
    expect(await leaks(await runOn(contents, job))).toEqual([]);
    expect(await leaks(await runOn(contents, { ...job, reveal: ['cases'] }))).toEqual([
      'areas.shp.zip',
      'report.html',
    ]);
    const run = await runOn(contents, { ...job, suppress: { cases: 1e8 } });
    expect(await leaks(run)).toEqual([]);
    const filled = Object.entries(run.csv('regions.csv')[0]).filter(([, cell]) => cell !== '');
    expect(filled.map(([name]) => name)).toEqual([
      'region',
      'areas',
      'people',
      'ssd',
      'compactness',
      'compactness_nmi',
      'suppressed',
    ]);
  });

  test("an update's crosswalk counts areas, and not a suppressed floor", async () => {
    const contents = { 'm.geojson': strip(3, 3, 4, 9, 20, 20) };
    const first = await runOn(contents, { min: { pop: 6 } });
    const job = { min: { pop: 9 }, previous: 'old/assignments.csv' };
    const sharesOf = async (more: object) =>
      (await runOn({ ...contents, ...first.asPrevious() }, { ...job, ...more })).summary!.changes!.sharesOf;
    expect([await sharesOf({}), await sharesOf({ suppress: { pop: 16 } })]).toEqual(['pop', 'areas']);
  });
});
