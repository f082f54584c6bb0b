import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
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

test('one command goes from records to named zones whose rates a recount confirms', async () => {
  const { maxp, csv, read, list, regionById } = workspace();
  expect(await maxp(['run', ...guideOptions(), '--out', 'zones'])).toMatchObject({ code: 0 });
  const zoneByTract = regionById('zones/assignments.csv');
  const zones = csv('zones/regions.csv');
  const [allCases, allPeople] = [rowsOf('cases.csv'), rowsOf('people.csv')];

  let needless = 0;
  for (const zone of zones) {
    const isInside = ({ tract }: Record<string, string>) => zoneByTract.get(tract) === zone.region;
    const [cases, people] = [allCases.filter(isInside), allPeople.filter(isInside)];
    const total = (rows: typeof people) => rows.reduce((sum, row) => sum + Number(row.population), 0);
    expect(Number(zone.population)).toBe(total(people));
    expect(total(people)).toBeGreaterThanOrEqual(20_000);
    if (cases.length < 16)
      expect([zone.cases, zone.cases_adjusted, zone.cases_adjusted_rse]).toEqual(['', '', '']);
    else if (zone.cases === '') needless++;
    else {
      const rate = STANDARD.reduce((sum, [, standard], band) => {
        const inBand = (row: Record<string, string>) => bandOf(row) === band;
        return (
          sum + ((standard / 274_633_642) * cases.filter(inBand).length) / (3 * total(people.filter(inBand)))
        );
      }, 0);
      expect([Number(zone.cases), Number(zone.cases_adjusted)]).toEqual([
        cases.length,
        expect.closeTo(1e5 * rate, 6),
      ]);
    }
  }
  expect(needless).toBeLessThanOrEqual(1);
  expect(zones.some(({ cases }) => cases === '')).toBe(true);
  expect(new Set(zones.map(({ name }) => name)).size).toBe(zones.length);
  expect(list('zones')).toContain('regions.shp.zip');
  expect(read('zones/map.svg')).toMatch(/Lung cancer[^]*Suppressed/);
  for (const file of list('zones')) expect(read(`zones/${file}`)).not.toContain('C0001');
});
