import fc from 'fast-check';
import { expect, test } from 'vitest';
import { failureOf, modelOf } from './support.js';

/** Each area is a region of its own. */
async function shown(columns: Record<string, (number | null)[]>, options: object) {
  const { judge } = await modelOf(columns, options);
  return judge(
    Object.values(columns)[0]
      .map((_, area) => area)
      .join(''),
  );
}
const blanks = (values: number[]) => values.map((value) => (Number.isNaN(value) ? 'x' : '.')).join('');

test('a small count goes with all that is made from it, and other figures stay', async () => {
  const { table, figures, suppression } = await shown(
    { cases: [1, 4, 5, 40], pop: [100, 200, 300, 400], moe: [1, 1, 1, 1] },
    {
      suppress: { CASES: 5 },
      derive: { twice: 'cases*2' },
      attrs: ['cases'],
      stat: ['rate(cases,pop)', 'twice', 'cases:moe', 'max(cases)'],
    },
  );
  const hidden = [
    'cases',
    'cases_rate',
    'cases_rate_lower',
    'cases_rate_upper',
    'twice',
    'cases_moe',
    'cases_cv',
    'mean_cases',
  ];
  expect(Object.fromEntries(Object.entries(table).map(([name, values]) => [name, blanks(values)]))).toEqual({
    ...Object.fromEntries(hidden.map((name) => [name, 'xx..'])),
    areas: '....',
    pop: '....',
    ssd: 'xxxx',
  });
  expect(figures.filter(({ byArea }) => byArea).map(({ name }) => name)).toEqual(['areas']);
  expect(suppression).toEqual([{ column: 'cases', below: 5 }]);
});

test('the parts of a suppressed sum are held to its threshold, and what is made from them goes with them', async () => {
  const { table } = await shown(
    { men: [2, 4, 9], women: [4, 2, 9] },
    { derive: { all: 'men+women', gap: 'men-women' }, suppress: { all: 5 }, stat: ['men', 'women', 'gap'] },
  );
  expect([table.men, table.women, table.gap].map(blanks)).toEqual(['xx.', 'xx.', 'xx.']);
});

test.each([
  ['one small count', [2, 50, 9, 70], 'x..x'],
  ['counts that are all 0', [0, 0, 9, 70], 'xx.x'],
  ['counts that are all the most that is hidden', [4, 4, 9, 70], 'xx.x'],
  ['counts that are small together', [1, 3, 9, 70], 'xx.x'],
  ['counts that the total does not tell', [2, 3, 9, 70], 'xx..'],
  ['no small count', [5, 6, 9, 70], '....'],
])('with %s, the region with fewest people is blank too if need be', async (_, cases, expected) => {
  const { table } = await shown(
    { cases, pop: [9, 9, 9, 2] },
    { min: { pop: 1 }, suppress: { cases: 5 }, stat: ['cases'] },
  );
  expect(blanks(table.cases)).toBe(expected);
});

test('whoever knows the total and the rule cannot tell any blank cell', async () => {
  const BELOW = 4;
  const publish = async (cases: number[]) =>
    (await shown({ cases }, { suppress: { cases: BELOW }, stat: ['cases'] })).table.cases;
  /** Every way to share `total` among `cells`. */
  const ways = (total: number, cells: number): number[][] =>
    cells === 1
      ? [[total]]
      : Array.from({ length: total + 1 }, (_, first) =>
          ways(total - first, cells - 1).map((rest) => [first, ...rest]),
        ).flat();

  await fc.assert(
    fc.asyncProperty(fc.array(fc.nat(7), { minLength: 2, maxLength: 3 }), async (some) => {
      const cases = [...some, 9, 5];
      const cells = await publish(cases);
      const hidden = [...cells.keys()].filter((at) => Number.isNaN(cells[at]));
      expect(hidden).toEqual(expect.arrayContaining([...cases.keys()].filter((at) => cases[at] < BELOW)));
      expect(hidden.filter((at) => cases[at] >= BELOW).length).toBeLessThanOrEqual(1);
      if (hidden.length === 0) return;
      const total = hidden.reduce((sum, at) => sum + cases[at], 0);
      const possible = ways(total, hidden.length).filter(
        (way) => way.filter((count) => count >= BELOW).length <= 1,
      );
      hidden.forEach((_, at) => expect(new Set(possible.map((way) => way[at])).size).toBeGreaterThan(1));
    }),
    { seed: 3, numRuns: 200 },
  );
});

test('a sum with a missing part is judged by the parts that are known', async () => {
  const { judge } = await modelOf(
    { cases: [2, null, 1, 2, 9, 9] },
    { suppress: { cases: 5 }, attrs: ['cases'] },
  );
  expect(blanks(judge('001122').table.mean_cases)).toBe('xx.');
});

test('a broken floor is told without its value', async () => {
  const { faults } = await shown(
    { cases: [3, 9], pop: [1, 9] },
    { suppress: { cases: 5 }, min: { cases: 4, pop: 2 } },
  );
  expect(faults.map(({ message }) => message)).toEqual(['breaks cases ≥ 4', 'breaks pop ≥ 2']);
});

test('a column that is unknown, or is no count, is refused', async () => {
  expect((await failureOf(modelOf({ cases: [1, 2] }, { suppress: { case: 5 } }))).message).toContain(
    'Did you mean "cases"',
  );
  expect((await failureOf(modelOf({ cases: [1, -2] }, { suppress: { cases: 5 } }))).message).toContain(
    'no count',
  );
});
