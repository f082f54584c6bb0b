import { expect, test } from 'vitest';
import type { Breakdown } from '../../../engine/model/breakdown/table.js';
import { MOST_VALUES, withBreakdown } from '../../../engine/report/data/breakdown.js';
import { labelWords } from '../../../engine/report/data/groups.js';
import { dataOf, drawn, textOf, TOWN } from './inputs.js';
import { atlasOf, usualAtlas } from './registry.js';

test('the page holds the cells of table.csv and no more, and every blank is stored alike', async () => {
  const { html, table, rowsOf } = await usualAtlas();
  const { breakdown, measures, regionIds } = dataOf(html);
  const { dimensions, groups, rowsPerGroup } = breakdown!;
  expect(groups.length * rowsPerGroup).toBe(table.length);
  const numberOf = (cell: string) => ({ '': NaN, lower: -1, similar: 0, higher: 1 })[cell] ?? Number(cell);
  const columns = new Set<string>();
  groups.forEach((labels, group) => {
    const rows = rowsOf(Object.fromEntries(dimensions.map((own, at) => [own.name, own.labels[labels[at]]])));
    for (const row of rows) {
      const region = row.region === 'All' ? regionIds.length : regionIds.indexOf(Number(row.region));
      for (const { name, cells } of measures.filter((measure) => measure.cells)) {
        const { suppressed, ...arrays } = cells!;
        const cell = group * rowsPerGroup + region;
        expect(suppressed?.[cell] ?? 0).toBe(name === 'population' ? 0 : Number(row.suppressed));
        for (const [key, values] of Object.entries(arrays)) {
          const column = key === 'values' ? name : `${name}_${key}`;
          columns.add(column);
          // The page cuts people's means after seven digits.
          const isMean = column === 'population';
          expect(values[cell]).toEqual(
            isMean ? expect.closeTo(Number(row[column]), 0) : numberOf(row[column]),
          );
        }
      }
    }
  });
  expect([...columns].sort()).toEqual(Object.keys(table[0]).slice(5, -1).sort());
  expect(measures.filter(({ areas }) => areas)).toEqual([]);
  const blanks = table.filter(({ suppressed }) => suppressed === '1');
  expect(blanks.length).toBeGreaterThan(50);
});

test('no region is compared with a figure of the whole map that is blank', async () => {
  const { table, rowsOf } = await usualAtlas();
  const rows = table
    .filter(({ region, suppressed }) => region === 'All' && suppressed === '1')
    .flatMap(({ site, sex, year }) => rowsOf({ site, sex, year }));
  expect(rows.filter(({ suppressed }) => suppressed === '0')).not.toEqual([]);
  expect(rows.filter((row) => row.cases_adjusted_compared !== '')).toEqual([]);
});

test('an atlas with small counts opens with the line that it is not for publication', async () => {
  const opening = (html: string) => textOf(html.slice(html.indexOf('<main>'))).trim();
  expect(opening((await atlasOf({ suppress: {} })).html)).toMatch(/^Not for publication\./);
  const { html } = await usualAtlas();
  expect(opening(html)).toMatch(/^\d+ regions, by site, sex and year Cancer incidence Cases per 100,000/);
  expect(textOf(html)).not.toContain('Not for publication');
});

test('of a table that is too large, the page holds the groups of one column at a time', () => {
  const labels = Array.from({ length: 51 }, (_, at) => (at === 0 ? 'All' : `L${at}`));
  const groups = labels.flatMap((_, first) => labels.map((_, second) => [first, second]));
  const rowsPerGroup = Math.ceil((MOST_VALUES + 1) / groups.length);
  const byCell = new Float64Array(groups.length * rowsPerGroup).map((_, cell) => cell);
  const breakdown: Breakdown = {
    dimensions: ['a', 'b'].map((name) => ({ name, labels })),
    groups,
    rowsPerGroup,
    figures: [{ name: 'n', label: 'n', kind: 'total', sources: [], byCell }],
  };
  const held = withBreakdown([], drawn(TOWN, { breakdown }));
  expect(held.breakdown?.groups).toEqual(groups.filter((group) => group.includes(0)));
  expect(held.breakdown?.mostColumns).toBe(1);
  const { values } = held.measures[0].cells!;
  expect([values.length, values.at(-1)]).toEqual([101 * rowsPerGroup, (50 * 51 + 1) * rowsPerGroup - 1]);
});

test.each([
  ['2011..2015', '2011–2015'],
  ['65..', '65 and over'],
  ['..14', 'Up to 14'],
  ['C18..C20', 'C18..C20'],
  ['..', '..'],
])('the label %s reads %s', (label, words) => expect(labelWords(label)).toBe(words));
