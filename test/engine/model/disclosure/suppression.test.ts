import { describe, expect, test } from 'vitest';
import { Random } from '../../../../engine/solver/random.js';
import { exposed, type Fact, type Sum, valueOf } from '../../../support/outsider.js';
import { blanksOf, type Example, randomExample, range, withMargins } from './tables.js';

/** The blanks of one column of counts, with a threshold of 11. The last is that of all regions together. */
const blanksIn = (counts: number[], more: Partial<Example> = {}, limits = {}) =>
  blanksOf({
    counts: counts.map((count) => [count]),
    columns: [{ ...withMargins([], 11)[0], ...limits }],
    ...more,
  }).flat();

describe('one column', () => {
  test('nothing is blank where nothing is small', () => expect(blanksIn([11, 30, 20])).toEqual([0, 0, 0, 0]));

  test('a lone small count takes the smallest other region with it, whatever that holds', () =>
    expect(blanksIn([3, 12, 90])).toEqual([1, 0, 1, 0]));

  test('small counts that reach the threshold together hide each other', () =>
    expect(blanksIn([5, 6, 40, 50])).toEqual([1, 1, 0, 0, 0]));

  test('those that do not reach it take one more', () =>
    expect(blanksIn([5, 5, 40, 50])).toEqual([1, 1, 0, 1, 0]));

  test('so do those that are all as large as a small count can be', () =>
    expect(blanksIn([10, 10, 40, 50])).toEqual([1, 1, 0, 1, 0]));

  test('and those that are all at the floor', () =>
    expect(blanksIn([8, 8, 40, 50], {}, { floor: 8 })).toEqual([1, 1, 0, 1, 0]));

  test('a region at the ceiling cannot hide one at the floor by gaining', () =>
    expect(blanksIn([10, 40, 50], {}, { ceiling: 50 })).toEqual([1, 1, 0, 0]));

  test('a small whole is blank too', () => expect(blanksIn([1, 2])).toEqual([1, 1, 1]));

  test("a county's total is known, and zeros in it do not hide each other", () =>
    expect(blanksIn([0, 0, 30, 6, 7, 20], { units: [0, 0, 0, 1, 1, 1] })).toEqual([1, 1, 1, 1, 1, 0, 0]));

  test('a small count that is left out hides behind a region and the total of the regions', () =>
    expect(blanksIn([40, 50, 3], { regions: [0, 1, -1] })).toEqual([0, 1, 1]));

  test('water that is left out needs no hiding', () =>
    expect(blanksIn([40, 50, 0], { regions: [0, 1, -1], isEmpty: [0, 0, 1] })).toEqual([0, 0, 0]));

  test('an area that moves with a small count blanks both its regions', () =>
    expect(blanksIn([20, 1, 30, 40], { regions: [0, 0, 1, 2], earlier: [0, 1, 1, 2] })).toEqual([
      1, 1, 0, 0,
    ]));

  test('weighted counts that come to the threshold are not small', () =>
    expect(blanksIn([...Array(110).fill(0.1), 20], { regions: [...Array(110).fill(0), 1] })).toEqual([
      0, 0, 0,
    ]));
});

test('where the whole map has few of a group, its own row does not give them away', () => {
  const whole = blanksOf({
    counts: [
      [40, 1],
      [50, 2],
    ],
    columns: withMargins([2], 11),
  })[2];
  expect(whole).toEqual([1, 1, 0]);
});

test('a map of many batches has one further blank for one small count', () => {
  const blanks = blanksIn(range(1000).map((area) => (area === 123 ? 4 : 20 + (area % 7))));
  expect(range(1001).filter((region) => blanks[region])).toEqual([123, 999]);
});

/** What each kind of outsider gains from the shown cells, worked out from the areas' own counts. */
function leaksOf(example: ReturnType<typeof randomExample>): string[] {
  const { counts, columns, identities, regions, units, earlier } = example;
  const [truth, areas, width] = [counts.flat(), range(counts.length), counts[0].length];
  const having = (labels: number[], label: number) => areas.filter((area) => labels[area] === label);
  const cellsOf = (set: number[]) =>
    columns.map((column, at) => {
      const plus = set.flatMap((area) => column.categories.map((category) => area * width + category));
      return {
        ...column,
        plus,
        name: `areas ${set} in column ${at}`,
        isSmall: valueOf({ plus }, truth) < column.threshold,
      };
    });
  const large = (sets: number[][]) => sets.flatMap(cellsOf).filter(({ isSmall }) => !isSmall);
  const setsOf = (labels: number[]) => range(Math.max(...labels) + 1).map((label) => having(labels, label));
  const shownOf = (labels: number[], blanks: number[][]) =>
    [...setsOf(labels), areas.filter((area) => labels[area] >= 0)].flatMap((set, row) =>
      cellsOf(set).filter(({ isShown }, column) => isShown && !blanks[row][column]),
    );

  const sets = setsOf(regions);
  const assigned = (set: number[]) => set.filter((area) => regions[area] >= 0);
  const before = earlier ? setsOf(earlier) : [];
  const without = (a: number[], b: number[]) => a.filter((area) => !b.includes(area));
  const differences = sets.flatMap((now) =>
    before
      .filter((then) => then.some((area) => now.includes(area)))
      .flatMap((then) => [without(now, then), without(then, now)]),
  );
  const secrets = [...sets, assigned(areas), having(regions, -1), ...differences]
    .flatMap(cellsOf)
    .filter(({ isSmall }) => isSmall);
  const groups = sets.map((set) => {
    const touches = (area: number, other: number) =>
      units[area] === units[other] || (regions[area] >= 0 && regions[area] === regions[other]);
    return areas.reduce((group) => areas.filter((area) => group.some((other) => touches(area, other))), set);
  });
  const several = (set: number[]) => new Set(set.map((area) => regions[area])).size > 1;

  const everyone: Fact[] = [
    ...identities.flatMap((identity) =>
      areas.map((area): Sum => {
        const having = (weight: number) =>
          [...identity].filter((term) => term[1] === weight).map(([at]) => area * width + at);
        return { plus: having(1), minus: having(-1) };
      }),
    ),
    ...sets.flatMap(cellsOf).map(({ plus, floor = 0, ceiling }) => ({ plus, least: floor, most: ceiling })),
  ];
  const knowledge: Record<string, Fact[]> = {
    nothing: everyone,
    'the whole map': large([areas]),
    units: large(groups.filter(several)),
    'the earlier result': earlier
      ? shownOf(earlier, blanksOf({ ...example, regions: earlier, earlier: undefined }))
      : [],
    'all earlier counts': large(before),
    'the assigned areas': large([assigned(areas), ...groups.map(assigned).filter(several)]),
    'which blanks are small': [...sets, assigned(areas)]
      .flatMap(cellsOf)
      .flatMap(({ plus, isSmall, threshold }) => (isSmall ? { plus, most: threshold - 1 } : [])),
  };
  const shown = shownOf(regions, blanksOf(example));
  const known: Fact[] = [];
  return [
    ...shown.filter(({ isSmall }) => isSmall).map(({ name }) => `${name} is shown`),
    ...Object.entries(knowledge).flatMap(([what, facts]) => {
      known.push(...facts);
      return facts.length === 0
        ? []
        : exposed(secrets, shown, known, truth).map(({ name }) => `${name}, knowing ${what}`);
    }),
  ];
}

test.each([...range(25), 62, 115, 181, 229])(
  'an exact solver fixes no small count of random table %i',
  (seed) => {
    expect(leaksOf(randomExample(new Random('suppression', seed)))).toEqual([]);
  },
);
