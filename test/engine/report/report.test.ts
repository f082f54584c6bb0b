import fc from 'fast-check';
import { expect, test } from 'vitest';
import { histogram } from '../../../engine/report/charts/histogram.js';
import { formatExact, formatNumber, formatPercent } from '../../../engine/report/text/format.js';
import { renderReport, renderSweep } from '../../../engine/report/index.js';
import { classify, classOf } from '../../../engine/report/themes/classes.js';
import { shortened } from '../../../engine/report/data/decimals.js';
import type { PageData } from '../../../engine/report/data/types.js';
import { decodePayload, encodePayload } from '../../../engine/report/data/payload.js';
import { dataOf, drawn, textOf, TOWN } from './inputs.js';

const wordsOf = async (more = {}) => textOf((await renderReport(drawn(TOWN, more))).html);

test('the evidence is given in words', async () => {
  const input = drawn(TOWN, { warnings: ['Mind the lake.'] });
  const regions = { medianCv: 0.11, high: 3, medium: 1, low: 0 };
  input.surveyFigures = [{ name: 'people', label: 'People', regions, varianceKept: 0.4 }];
  const words = textOf((await renderReport(input)).html);
  for (const sentence of [
    '4 regions from 11 areas',
    'more than 5 regions',
    'keep 75% of the variance',
    '11 of 11 areas (100%) failed it alone',
    'Every region meets it. The lowest is 2,119.',
    'ignores any covariance',
    '75% 0.110',
    'Variance kept: 40%',
    'The best start had 4 regions and an SSD ratio of 0.5',
    'Spread over the starts',
    'Spread over the draws',
    '1 area: it is a lake a11',
    'Mind the lake.',
    'maxp run grid.geojson --out out',
  ]) {
    expect(words).toContain(sentence);
  }
});

test('only ragged regions get the hint on compactness', async () => {
  const ragged = new Float64Array(4).fill(0.15);
  const hintOf = async (more = {}) => /try (--\S+ \S*\d)/.exec(await wordsOf(more))?.[1];
  expect(await hintOf()).toBeUndefined();
  expect(await hintOf({ polsbyPopper: ragged })).toBe('--compactness 1');
  expect(await hintOf({ polsbyPopper: ragged, compactnessWeight: 0.5 })).toBe('--compactness 1');
  expect(await hintOf({ polsbyPopper: ragged, compactnessWeight: 1 })).toBeUndefined();
  const bare = { polsbyPopper: undefined, shapes: undefined, cutShare: 0.9 };
  expect(await hintOf(bare)).toBe('--compactness 1');
  expect(await hintOf({ ...bare, compactnessWeight: 1 })).toBe('--compactness 2');
  expect(await hintOf({ polsbyPopper: undefined, shapes: undefined, cutShare: 0.5 })).toBeUndefined();
});

test('a report says when it holds figures for regions only', async () => {
  expect(await wordsOf({ regionsOnly: true })).toContain('regions only');
  expect(await wordsOf()).not.toContain('regions only');
});

test('a run with one region and no attribute, rule or history has no broken figure', async () => {
  const input = drawn('A', {
    figures: [],
    attributes: [],
    rules: [],
    history: [],
    ssdRatio: NaN,
    cutShare: NaN,
    bound: 1,
  });
  const { html, svg } = await renderReport(input);
  expect(textOf(html)).toContain('1 region from 1 area');
  expect(html.replace(/<script[^]*/, '') + svg).not.toMatch(/NaN|undefined|Infinity|no value/);
});

test('large totals keep every digit', async () => {
  const input = drawn(TOWN);
  input.figures[2].byRegion[0] = 308_035_307;
  expect(dataOf((await renderReport(input)).html).measures[2].regions.values[0]).toBe(308_035_307);
});

test('the payload gives back what it was given', () => {
  const arrays = fc.record({
    a: fc.int32Array(),
    b: fc.float64Array(),
    c: fc.uint8Array(),
    d: fc
      .array(
        fc.oneof(
          fc.double().map(shortened),
          fc.integer({ min: -1e7, max: 1e7 }).map((digits) => digits / 1000),
          fc.constantFrom(NaN, -0, -Infinity),
        ),
        { maxLength: 4 },
      )
      .map((values) => Float64Array.from(values)),
    ids: fc.array(fc.string({ unit: 'binary' })),
  });
  fc.assert(
    fc.property(arrays, (data) => {
      expect(decodePayload(encodePayload(data as unknown as PageData))).toEqual(data);
    }),
    { seed: 1 },
  );
});

test.each([
  ['min', [0.3, 0.1 + 0.2, 0.7 - 0.4, 0.4, 0.29]],
  ['max', [0.3, 0.1 + 0.2, 0.7 - 0.4, 0.2, Infinity]],
] as const)('a histogram counts a value right on a %s limit as meeting it', (side, values) => {
  const { markup } = histogram([{ label: 'Regions', values: Float64Array.from(values) }], 'x', {
    side,
    limit: 0.3,
  });
  const counts = { meets: 0, fails: 0 };
  for (const [, tone, count] of markup.matchAll(/class="(meets|fails)"[^]*?: (\d+)</g))
    counts[tone as 'meets'] += Number(count);
  expect(counts).toEqual({ meets: 4, fails: 1 });
});

test.each([
  ['with outliers', [-90, ...Array.from({ length: 99 }, (_, at) => at / 7), 500], undefined],
  ['of whole numbers', [-400, ...Array.from({ length: 99 }, (_, at) => at), 900], undefined],
  ['of few whole numbers', [1, 2, 2, 3, 5], { side: 'min', limit: 2 }],
  ['under a ceiling', [...Array.from({ length: 99 }, (_, at) => at), 900], { side: 'max', limit: 50 }],
  ['with an endless value', [0.11, 0.2, 0.27, Infinity], { side: 'max', limit: 0.3 }],
] as const)('each bar of a histogram %s counts the values in the range that it gives', (_, values, rule) => {
  const { markup } = histogram([{ label: 'Areas', values: Float64Array.from(values) }], 'x', rule);
  const bars = [...markup.replaceAll('−', '-').matchAll(/<title>(.*): (\d+)</g)];
  const isWhole = values.every(Number.isInteger);
  const holds = (range: string, value: number) => {
    const [from, to = from] = range.match(/-?[\d.]+/g)!.map(Number);
    if (range.endsWith('or more')) return value >= from;
    if (range.endsWith('or less')) return value <= from;
    if (range.startsWith('over')) return value > from;
    if (range.startsWith('under')) return value < from;
    if (isWhole) return value >= from && value <= to;
    return rule?.side === 'max' ? value > from && value <= to : value >= from && value < to;
  };
  expect(bars.map(([, range]) => values.filter((value) => holds(range, value)).length)).toEqual(
    bars.map(([, , count]) => Number(count)),
  );
  expect(bars.reduce((sum, [, , count]) => sum + Number(count), 0)).toBe(values.length);
});

test('every half rounds away from zero', () => {
  for (let tenths = 1000; tenths < 9999; tenths++) {
    const half = Number(`${tenths}5e-2`);
    expect([formatNumber(half), formatNumber(-half)]).toEqual([
      `${(tenths + 1) / 10}`,
      `−${(tenths + 1) / 10}`,
    ]);
  }
  expect([0.145, 0.285, 0.0145].map(formatPercent)).toEqual(['15%', '29%', '1.5%']);
});

test('a column that is mostly zero still gets several colours', () => {
  const classes = classify([...Array<number>(90).fill(0), 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, NaN]);
  expect([0, 1, 10].map((value) => classOf(classes, value))).toEqual([0, 1, 5]);
});

test('numbers read well, and a share is never rounded to all or nothing', () => {
  expect([1234567.8, 999.96, -0.012345, 0].map(formatNumber)).toEqual([
    '1,234,568',
    '1,000',
    '−0.01235',
    '0',
  ]);
  expect([12345.6789, -0.12].map(formatExact)).toEqual(['12,345.6789', '−0.12']);
  expect([0, 0.0004, 0.5, 0.996, 0.9999, 1].map(formatPercent)).toEqual([
    '0%',
    '<0.1%',
    '50%',
    '99.6%',
    '>99.9%',
    '100%',
  ]);
});

test('a sweep lists its settings in order, with those that failed', () => {
  const rows = [
    { value: 900 },
    { value: 200, p: 5, bound: 6, ssdRatio: 0.6, cutShare: 0.2 },
    { value: 100, p: 11, bound: 12, ssdRatio: 0.4, cutShare: 0.3 },
  ];
  const words = textOf(
    renderSweep({ title: 'T', parameter: 'min people', rows, command: 'maxp sweep', version: '1' }),
  );
  expect(words).toContain('100 11 12 60% 0.4 30% 200 5 6 40% 0.6 20% 900 No feasible grouping found');
});
