import fc from 'fast-check';
import { expect, test } from 'vitest';
import { load, loadHeld, refusal } from './support.js';

const tableOf = (cells: string[], delimiter = ',', options = {}) =>
  load(
    { 'a.csv': [`id${delimiter}v`, ...cells.map((cell, at) => `a${at}${delimiter}"${cell}"`)].join('\n') },
    options,
  );

test.each([
  [
    ['1,234', '12'],
    [1234, 12],
  ],
  [
    ['1,234', '1,5'],
    [1.234, 1.5],
  ],
  [
    ['1.234', '1.234.567', '2,5'],
    [1234, 1234567, 2.5],
  ],
  [['0,125'], [0.125]],
  [
    ['1 234,5', '1\u00a0000'],
    [1234.5, 1000],
  ],
  [
    ["1'234.5", '12,34,567'],
    [1234.5, 1234567],
  ],
  [
    ['$1,200.50', '-$3', '(4)', '5 €', '−6', '+7'],
    [1200.5, -3, -4, 5, -6, 7],
  ],
  [
    ['12%', '0', '7.5 %'],
    [12, 0, 7.5],
  ],
  [
    ['1e3', '1.5E-2', '.5', '１２', 'TRUE', 'false'],
    [1000, 0.015, 0.5, 12, 1, 0],
  ],
  [
    ['250,000+', '2,500-', '30000'],
    [250000, 2500, 30000],
  ],
  [
    ['-999', '-3'],
    [-999, -3],
  ],
])('%j reads as %j', async (cells, expected) => {
  const table = await tableOf(cells);
  expect(table.values('v')).toEqual(expected);
  expect(table.warnings).toEqual([]);
});

test('codes are missing, never zero', async () => {
  const codes =
    '-666666666 -999999999 -888888888 -222222222 -333333333.0 -555555555 - N (X) ** *** ***** null NA #N/A'.split(
      ' ',
    );
  expect((await tableOf([...codes, '', '0'])).values('v')).toEqual([...codes.map(() => NaN), NaN, 0]);
});

test('the margin of a controlled estimate is 0', async () => {
  const table = await tableOf(['-555555555', '*****', '**', '12']);
  expect([...table.numbers('v', { margin: true })]).toEqual([0, 0, NaN, 12]);
});

test('-999 is missing where nothing else is negative, with one warning', async () => {
  const table = await tableOf(['-999', '-666666666', '3']);
  table.values('v');
  expect(table.values('v')).toEqual([NaN, NaN, 3]);
  expect(table.warnings).toEqual([expect.stringContaining('-999')]);
});

test('the rest of the table settles what 1.234 is', async () => {
  expect((await load({ 'a.csv': 'id;a;b\nx;1.234;0,5\n' })).values('a')).toEqual([1234]);
  expect((await load({ 'a.csv': 'id;a;b\nx;1.234;0.5\n' })).values('a')).toEqual([1.234]);
  const alone = await tableOf(['1.234'], ';');
  expect(await refusal(() => alone.numbers('v'))).toMatch(/"1.234".*decimals or thousands/);
  const tabbed = await tableOf(['1,234'], '\t');
  expect(await refusal(() => tabbed.numbers('v'))).toContain('decimals or thousands');
  expect((await tableOf(['250,000+', '31200'], '\t')).values('v')).toEqual([250000, 31200]);
  expect((await tableOf(['1,234', '980'], '\t')).values('v')).toEqual([1234, 980]);
});

test.each(['<5', '0x10', 'Infinity', '1e999', '1,5', '1 2', '2020-01-02', '3 km', '7-'])(
  '%j among decimals is refused, naming the area',
  async (cell) => {
    const table = await tableOf(['0.5', cell, '2.5']);
    expect(await refusal(() => table.numbers('v'))).toMatch(/"v" of a.csv .* 1 area: a1/);
  },
);

test('a public job shows no cell in a message', async () => {
  const table = await tableOf(['3 cases'], ',', { public: true });
  expect(await refusal(() => table.numbers('v'))).not.toContain('3 cases');
});

test('any decimal gives the double that Number gives', async () => {
  const decimal = fc.stringMatching(/^\d{1,12}(\.\d{1,12})?$/);
  await fc.assert(
    fc.asyncProperty(fc.array(decimal, { minLength: 1 }), async (cells) => {
      const table = await load({ 'a.csv': `id,v\n${cells.map((cell, at) => `a${at},${cell}\n`).join('')}` });
      expect(table.values('v')).toEqual(cells.map(Number));
    }),
    { seed: 3, numRuns: 300 },
  );
});

test('columns in memory follow the same rules', async () => {
  const dataset = await loadHeld({ columns: { v: [1, null, '2', -666666666], w: new Float64Array(4) } });
  expect(dataset.ids).toEqual(['1', '2', '3', '4']);
  expect([...dataset.numbers('V')]).toEqual([1, NaN, 2, NaN]);
  expect(await refusal(loadHeld({ ids: ['a', 'b'], columns: { v: [1] } }))).toContain('1 value for 2 rows');
});
