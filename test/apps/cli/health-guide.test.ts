import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { regionalize } from '../../../apps/library/regionalize.js';
import { jobOf } from '../../engine/io/records/support.js';
import { guideOptions } from '../../support/health-guide.js';
import { workspace } from './command.js';

const rowsOf = (name: string): Record<string, string>[] =>
  parse(readFileSync(`examples/registry/${name}`), { columns: true });

/** Each band's first age, and its people in the US 2000 standard. */
const STANDARD = [
  [0, 97_039_882],
  [25, 81_892_622],
  [45, 37_030_152],
  [55, 23_961_506],
  [65, 18_135_514],
  [75, 12_314_793],
  [85, 4_259_173],
];
const bandOf = ({ age }: Record<string, string>) => STANDARD.findLastIndex(([from]) => parseInt(age) >= from);

type Row = Record<string, string>;
const [CASES, PEOPLE] = [rowsOf('cases.csv'), rowsOf('people.csv')];
const total = (rows: Row[]) => rows.reduce((sum, row) => sum + Number(row.population), 0);
const holds = (label: string, value?: string) =>
  label === 'All' || value === undefined || label.split('..').includes(value);

test('one command goes from records to a table of named zones, whose rates a recount confirms', async () => {
  const { maxp, csv, read, list, regionById } = workspace();
  const { code, stderr } = await maxp(['run', ...guideOptions(), '--out', 'zones']);
  expect([code, stderr]).toEqual([0, expect.not.stringContaining('Warning')]);
  const zoneByTract = regionById('zones/assignments.csv');
  const [zones, table] = [csv('zones/regions.csv'), csv('zones/table.csv')];
  // Five sites with All, by three sexes and three periods, but for women's prostates.
  expect(table).toHaveLength((zones.length + 1) * (5 * 3 - 1) * 3);

  for (const row of table) {
    const isInside = (own: Row) =>
      holds(row.region, zoneByTract.get(own.tract)) &&
      ['site', 'sex', 'year'].every((name) => holds(row[name], own[name]));
    const [cases, people] = [CASES.filter(isInside), PEOPLE.filter(isInside)];
    if (row.suppressed === '1') {
      expect([row.cases, row.cases_adjusted, row.cases_adjusted_rse, row.cases_adjusted_compared]).toEqual([
        '',
        '',
        '',
        '',
      ]);
      continue;
    }
    const rate = STANDARD.reduce((sum, [, standard], band) => {
      const inBand = (own: Row) => bandOf(own) === band;
      return sum + ((standard / 274_633_642) * cases.filter(inBand).length) / total(people.filter(inBand));
    }, 0);
    expect(cases.length).toBeGreaterThanOrEqual(16);
    expect(Number(row.cases)).toBe(cases.length);
    expect(Math.abs(Number(row.cases_adjusted) - 1e5 * rate)).toBeLessThan(0.051);
  }
  expect(table.filter(({ suppressed }) => suppressed === '0').length).toBeGreaterThan(table.length / 2);
  for (const { region, population } of zones) {
    expect(Number(population)).toBeCloseTo(
      total(PEOPLE.filter(({ tract }) => zoneByTract.get(tract) === region)) / 3,
      3,
    );
    expect(Number(population)).toBeGreaterThanOrEqual(40_000);
  }
  expect(new Set(zones.map(({ name }) => name)).size).toBe(zones.length);
  expect(list('zones')).toContain('regions.gpkg');
  expect(read('zones/map.svg')).toContain('Cancer incidence');
  for (const file of list('zones')) expect(read(`zones/${file}`)).not.toContain('C0001');

  const columnsOf = (rows: Row[]) =>
    Object.fromEntries(Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])]));
  const job = jobOf(guideOptions());
  const fields = 'id strata min nest attrs compactness standard stat by suppress'.split(' ');
  const { table: ours } = await regionalize(JSON.parse(readFileSync(job.map, 'utf8')), {
    ...Object.fromEntries(fields.map((field) => [field, job[field]])),
    records: [{ columns: columnsOf(CASES), count: 'cases' }, { columns: columnsOf(PEOPLE) }],
    threads: 1,
  });
  expect(ours.map((row) => Object.values(row).map((cell) => String(cell ?? '')))).toEqual(
    table.map(Object.values),
  );
});
