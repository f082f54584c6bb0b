import { expect, test } from 'vitest';
import { parseJob } from '../../../engine/job/job.js';
import { publishPartition } from '../../../engine/pipeline/publish/given.js';
import { grid } from '../../support/grids.js';
import { filesOf } from '../io/support.js';
import { runOn } from './in-memory.js';

const [ESTIMATES, MARGINS] = [
  [100, 0, 300, null, 40],
  [16.45, 12, 98.7, null, 65.8],
];
const MAP = grid(5, 1, (area) => ({ n: ESTIMATES[area], m: MARGINS[area], pop: 1 }));

async function carried(regions: string, options = {}) {
  const rows = [...regions].map((region, area) => `a${area},${region.trim()}\n`).join('');
  const job = parseJob({ map: 'm.geojson', id: 'id', stat: ['n:m'], ...options });
  return (await publishPartition(job, filesOf({ 'm.geojson': MAP, 'r.csv': `id,region\n${rows}` }), 'r.csv'))
    .summary;
}

test('with no rule, a region may be in pieces and an area in none, but the file must list every area', async () => {
  expect(await carried('121 2')).toMatchObject({
    valid: true,
    carried: true,
    unassigned: [{ id: 'a3' }],
    warnings: expect.arrayContaining([expect.stringContaining('2 regions in several pieces')]),
  });
  expect((await carried('121 2', { min: { pop: 1 } })).valid).toBe(false);
  expect((await carried('1122')).faults).toMatchObject([{ rule: 'assigned' }]);
});

test('an estimate of 0 is unreliable, a missing one is not counted, and confidential areas tell nothing', async () => {
  const [figure] = (await carried('11233')).surveyFigures;
  expect(figure.areas).toEqual({ medianCv: expect.closeTo(0.6, 9), high: 1, medium: 1, low: 2 });
  expect(figure.regions).toMatchObject({ high: 0, medium: 2, low: 0 });
  // The mean is 110, and only the first region has any variance inside it.
  expect(figure.varianceKept).toBeCloseTo(1 - 5000 / (100 + 12100 + 36100 + 4900), 9);
  const [hidden] = (await carried('11222', { public: true })).surveyFigures;
  expect([hidden.areas, hidden.varianceKept]).toEqual([undefined, undefined]);
});

const table = (x: number) => `id,x,same\na0,${x},7\na1,${x},7\n`;

test.each([
  [
    ['t/y2018.csv', 'y2022.data.csv'],
    ['y2018.x', 'Y2022.x'],
  ],
  [
    ['acs.2018.csv', 'acs.2022.csv'],
    ['acs_2018.x', 'acs_2022.x'],
  ],
  [
    ['2018.csv', '2022.csv'],
    ['2018.x', '2022.x'],
  ],
  [
    ['2018/acs.csv', '2022/acs.csv'],
    ['table1.x', 'table2.x'],
  ],
  [
    ['a.csv', 'b.csv'],
    ['table1.x', 'table2.x'],
  ],
])('the columns of %j are %j', async ([first, second], [earlier, later]) => {
  const files = { 'm.geojson': grid(2, 1, () => ({ x: 1 })), [first]: table(10), [second]: table(100) };
  const derive = { change: `${later}-${earlier}` };
  const job = {
    table: [first, second],
    minAreas: 2,
    derive,
    stat: ['map.x', earlier, later, 'change', 'same'],
  };
  const { csv, summary } = await runOn(files, job);
  expect(Object.values(csv('regions.csv')[0]).slice(2, 7)).toEqual(['2', '20', '200', '180', '14']);
  expect(summary!.warnings).toEqual([]);
});

test("a plain name is the last file's, which is a note over the map's and a warning over another table's", async () => {
  const files = { 'm.geojson': grid(2, 1, () => ({ x: 1 })), 'a.csv': table(10), 'b.csv': table(100) };
  const one = await runOn(files, { table: ['a.csv'], min: { x: 15 } });
  expect(one.said).toContainEqual(expect.stringMatching(/means the last one's, "a.x".*write "map.x"/));
  expect(one.summary!.warnings).toEqual([]);
  const two = await runOn(files, { table: ['a.csv', 'b.csv'], min: { x: 150 } });
  expect(two.csv('regions.csv')[0].x).toBe('200');
  expect(two.summary!.warnings).toEqual([expect.stringMatching(/"b.x".*"map.x".*"a.x"/)]);
});

test("a threshold holds for each year's column, and under both names of the last", async () => {
  const year = (cases: number[]) => `id,cases\n${cases.map((count, area) => `a${area},${count}\n`).join('')}`;
  const files = {
    'm.geojson': grid(8, 1, () => ({})),
    'a.csv': year([1, 2, 20, 21, 30, 31, 40, 41]),
    'b.csv': year([50, 51, 60, 61, 20, 22, 3, 4]),
  };
  const job = { table: ['a.csv', 'b.csv'], minAreas: 2, suppress: { cases: 16 } };
  const { csv } = await runOn(files, { ...job, stat: ['a.cases', 'b.cases', 'cases'] });
  const cellsOf = (name: string) => csv('regions.csv').map((row) => row[name]);
  expect([cellsOf('a.cases')[0], cellsOf('b.cases')[3]]).toEqual(['', '']);
  // One more blank keeps the total from giving the small count away.
  for (const name of ['a.cases', 'b.cases']) expect(cellsOf(name).filter(Boolean)).toHaveLength(2);
  expect(cellsOf('cases')).toEqual(cellsOf('b.cases'));
});
