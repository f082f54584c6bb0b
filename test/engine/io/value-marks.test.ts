import { expect, test } from 'vitest';
import { fixture, load, loadHeld, refusal } from './support.js';

async function read(cells: string, options = {}, delimiter = ',') {
  const rows = cells.split('|').map((cell, at) => `a${at}${delimiter}"${cell}"`);
  const table = await load({ 'a.csv': [`id${delimiter}v`, ...rows].join('\n') }, options);
  return { values: table.values('v'), warnings: table.warnings };
}

test.each([
  ['+/-70|±310|+/- 1,200|(±4.5)|+-3', [70, 310, 1200, 4.5, 3]],
  ['Suppressed|Unreliable|x|s|:|: c|[x]|[c]|(D)|Not Applicable|n.p.|7', [...Array(11).fill(NaN), 7]],
  ['-1|0|1|2|5|-2', [-1, 0, 1, 2, 5, -2]],
  ['-1|4|12|18|22|25', [-1, 4, 12, 18, 22, 25]],
  ['-3|-2|-1|0|20|30|40|45', [-3, -2, -1, 0, 20, 30, 40, 45]],
  ['-9999|-8200|-450|300|12000', [-9999, -8200, -450, 300, 12000]],
  ['9999|8200|450|300', [9999, 8200, 450, 300]],
  ['($58)|$31|$90', [-58, 31, 90]],
  ['1.234|2.500|3.125|0', [1.234, 2.5, 3.125, 0]],
  ['1.234|2|3.125', [1.234, 2, 3.125]],
])('%s is read without a warning', async (cells, values) => {
  expect(await read(cells)).toEqual({ values, warnings: [] });
});

const WARNED = [
  ['31|-99999|45|-99997|60', [31, NaN, 45, NaN, 60], '-99999 and -99997'],
  ['-1.5|0.3|-999999.0|2', [-1.5, 0.3, NaN, 2], '-999999'],
  ['31|45|60|9999999', [31, 45, 60, NaN], '9999999'],
  ['31|45|60|999', [31, 45, 60, 999], 'has 999'],
  ['21300|-1|-1|21900|25400', [21300, -1, -1, 21900, 25400], 'has -1'],
  ['33|-2|-3|35|41|52', [33, -2, -3, 35, 41, 52], 'has -3 and -2'],
  ['0|3|-99|8', [0, 3, -99, 8], 'has -99'],
  ['31|(58)|90', [31, -58, 90], '"(58)"'],
  ['1350 p|680 [r]|14 bp|1,5 e|7*|2 (Unreliable)', [1350, 680, 14, 1.5, 7, 2], '"1350 p"'],
  ['1.200|980|3.400', [1200, 980, 3400], '"1.200"'],
];

test.each(WARNED)(
  '%s gets a warning, once any doubt is accepted, which a public job gets without the cell',
  async (cells, values, words) => {
    const accept = ['possible-code', 'bracketed-numbers'];
    expect(await read(cells, { accept })).toEqual({ values, warnings: [expect.stringContaining(words)] });
    const secret = await read(cells, { accept, public: true });
    expect(secret.values).toEqual(values);
    expect(secret.warnings).toEqual([expect.not.stringMatching(/99|-\d|58|1350|1\.200|a\d/)]);
  },
);

test.each(['1|2 m', '1|2 bn', '1|5 k', '1|twelve', 'F|X|F'])('%s is refused', async (cells) => {
  expect(await refusal(read(cells))).toContain('--no-data');
});

test('points that may set off thousands are settled by whole numbers, or else refused', async () => {
  const sheet = await load({ 't.xlsx': fixture('thousands-points.xlsx') });
  expect(sheet.values('pop')).toContain(1200);
  expect(sheet.warnings).toEqual([expect.stringContaining('thousands')]);
  expect(await refusal(read('1.200|3.400', {}, '\t'))).toContain('thousands');
});

test('--no-data names numbers however they are written, and words in any case', async () => {
  const noData = ['-1', 0, '<5', 'secret'];
  expect(await read('-1.0|0|<5|SECRET|21300|21900|25400', { noData })).toEqual({
    values: [NaN, NaN, NaN, NaN, 21300, 21900, 25400],
    warnings: [],
  });
  const raster = await loadHeld(
    { columns: { v: Float32Array.of(-3.4028235e38, 2) } },
    {
      noData: '-3.4028235e38',
    },
  );
  expect([...raster.numbers('v')]).toEqual([NaN, 2]);
});
