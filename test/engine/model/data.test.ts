import { describe, expect, test } from 'vitest';
import { failureOf, modelOf } from './support.js';

describe('--derive', () => {
  const columns = {
    a: [1, 0.1, null],
    b: [4, 0.2, 1],
    'a-b': [7, 7, 7],
    'age 0-4 (all)': [3, 3, 3],
    m: [3, -555555555, 0],
  };
  const derived = async (derive, options = {}) => [
    ...(await modelOf(columns, { derive, attrs: ['x'], ...options })).model.attributes[0].values,
  ];

  test.each([
    ['a + b', [5, 0.3, NaN]],
    ['1 + b * 2 - 4 / 2 / 2', [8, 0.4, 2]],
    ['-(b − 1) × 2 ÷ 1e1', [-0.6, 0.16, 0]],
    ['1 / (b - 1)', [1 / 3, -1.25, NaN]],
    ['a-b', [7, 7, 7]],
    ['A - B', [-3, -0.1, NaN]],
    ['2*age 0-4 (all)+`b`', [10, 6.2, 7]],
    ['moe(m, b)', [5, 0.2, 1]],
  ])('%s', async (x, values) => {
    expect(await derived({ x })).toEqual(values);
  });

  test('fills come before it, and can also fill its result', async () => {
    expect(await derived({ x: 'a / (b - 4)' }, { fill: { a: 6, x: -1 } })).toEqual([-1, 0.1 / -3.8, -2]);
  });

  test('columns can be derived in any order, and one can replace a column of the file', async () => {
    expect(await derived({ x: 'b + 1', b: 'b * 10' })).toEqual([41, 3, 11]);
  });

  test.each([
    [{ x: 'process.exit(1)' }, /did not expect "\("/],
    [{ x: 'a; b' }, /cannot read "; b"/],
    [{ x: 'a ** 2' }, /did not expect "\*"/],
    [{ x: '(a + b' }, /ends too soon/],
    [{ x: 'constructor' }, /no column "constructor"/],
    [{ x: 'y', y: 'x' }, /circle: x → y → x/],
    [{ x: '('.repeat(50000) }, /too long/],
  ])('a bad expression is refused', async (derive, message) => {
    const error = await failureOf(derived(derive));
    expect(error).toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });
  });
});

describe('--exclude', () => {
  const columns = {
    kind: ['land', 'water', 'jail, state', null],
    code: ['001', '002', '010', '1.5'],
    x: [1, 2, 3, null],
  };

  test.each([
    ['kind=water,land', 'cd'],
    ['kind=jail, state', 'abd'],
    ['kind=', 'abc'],
    ['code=1,1.50', 'bc'],
    ['id=b', 'acd'],
    ['@bare.txt', 'bd'],
    ['@line.txt', 'bd'],
    ['@table.csv', 'acd'],
  ])('%s leaves %s', async (rule, left) => {
    const files = { 'bare.txt': 'a\nc\n', 'line.txt': 'a,c', 'table.csv': 'why,id\nlake,b\n' };
    const { solved, warnings } = await modelOf(columns, { exclude: [rule], files, maxRegions: 2 });
    expect({ solved, warnings: warnings.filter((text) => text.includes('--exclude')) }).toEqual({
      solved: left,
      warnings: [],
    });
  });

  test.each([
    [['kind=water,land'], 'ab'],
    [['kind=water', 'KIND=land'], 'ab'],
    [['kind=water,land', 'code=2,10'], 'b'],
    [['@ids.txt', 'id=d'], 'acd'],
  ])('--keep %j is its opposite, and leaves %s', async (keep, left) => {
    expect((await modelOf(columns, { keep, files: { 'ids.txt': 'a\nc\n' } })).solved).toBe(left);
  });

  test('it wins over --keep, and each area is told why it is out', async () => {
    const rules = { keep: ['kind=water,land'], exclude: ['id=a'] };
    const reasonsOf = async (fields) =>
      (await modelOf(columns, fields)).model.unassigned.map(({ reason }) => reason);
    expect(await reasonsOf(rules)).toEqual([
      'excluded by id=a',
      ...Array(2).fill('not kept by kind=water,land'),
    ]);
    expect(await reasonsOf({ ...rules, public: true })).toEqual(Array(3).fill('excluded'));
  });

  test('an empty list leaves everything', async () => {
    expect((await modelOf(columns, { exclude: ['@none.txt'], files: { 'none.txt': '\n' } })).solved).toBe(
      'abcd',
    );
  });

  test('once accepted, it warns of values and ids that match nothing', async () => {
    const { warnings } = await modelOf(columns, {
      exclude: ['kind=watr', '@ids.txt'],
      files: { 'ids.txt': 'a\nzz\n' },
      accept: ['unmatched-value', 'unmatched-rows'],
    });
    expect(warnings.join('\n')).toMatch(/no area has "watr"[^]*lacks 1 listed id: zz/);
  });

  test('it comes before missing values, scaling and pieces', async () => {
    const { model } = await modelOf(columns, { exclude: ['id=b,d'], min: { x: 1 }, attrs: ['x'] });
    expect([...model.pieces.sizes]).toEqual([1, 1]);
    expect([...model.problem.terms[0].columns[0]]).toEqual([-1, 1]);
    expect(model.unassigned.map(({ id }) => id)).toEqual(['b', 'd']);
  });

  test('it cannot leave nothing', async () => {
    expect((await failureOf(modelOf(columns, { exclude: ['id=a,b,c,d'] }))).message).toMatch(/Every area/);
  });
});

describe('missing values', () => {
  const columns = { people: [5, 5, 5, null], income: [-666666666, 2, 4, 6], county: ['x', 'x', 'x', null] };

  test.each([{ min: { people: 5 } }, { within: 'county' }, { attrs: ['people'], missing: 'error' }])(
    'stop a run under %j',
    async (options) => {
      const error = await failureOf(modelOf(columns, options));
      expect(error).toMatchObject({
        name: 'InputError',
        message: expect.stringMatching(/1 area \(d\).*--missing drop/),
      });
    },
  );

  test('drop leaves out the areas that lack any value in use', async () => {
    const { model } = await modelOf(columns, { min: { people: 5 }, attrs: ['income'], missing: 'drop' });
    expect(model.unassigned).toEqual([
      { id: 'a', reason: 'no value for income' },
      { id: 'd', reason: 'no value for people' },
    ]);
  });

  test('ignore keeps an area without an attribute, and a total with a gap is left empty', async () => {
    const { judge, warnings } = await modelOf(columns, {
      attrs: ['income'],
      stat: ['people'],
      minAreas: 2,
      scale: 'none',
    });
    expect(judge('0011').table).toMatchObject({ people: [10, NaN], mean_income: [2, 5], ssd: [0, 2] });
    expect(warnings).toHaveLength(2);
  });

  test('an attribute with no values at all is refused', async () => {
    expect((await failureOf(modelOf({ x: [null, null] }, { attrs: ['x'] }))).message).toMatch(
      /no values at all/,
    );
  });

  test('inspect counts them and goes on', async () => {
    const { model, obstacles } = await modelOf(columns, {
      min: { people: 7 },
      attrs: ['income'],
      purpose: 'inspect',
    });
    expect([model.bound, obstacles()]).toEqual([1, [expect.stringMatching(/"people"/)]]);
    expect(model.missing).toEqual([
      { column: 'people', count: 1 },
      { column: 'income', count: 1 },
    ]);
  });
});
