// Real files raise no doubt, as they are or when a spreadsheet has saved them again.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { parseJob } from '../../../engine/job/job.js';
import { inspectJob } from '../../../engine/pipeline/inspect.js';
import { profileColumns } from '../../../engine/pipeline/read/profile.js';
import { render } from '../../../engine/messages/render.js';
import { DATA, filesIn, filesOf, hasData } from '../io/support.js';

/** Every column is read, and the job's problem is built. */
async function read(fields: object, files = filesIn(DATA)) {
  const job = parseJob({ missing: 'drop', ...fields });
  const doubts: string[] = [];
  const onMessage = ({ code, level, text }) => {
    const isDoubt = level === 'warning' && /^(possible|bracketed|mixed|decimal)/.test(code);
    if (isDoubt) doubts.push(render(text));
  };
  const { dataset, model, obstacles, log } = await inspectJob(job, files, { onMessage });
  profileColumns(dataset, log);
  expect([...doubts, ...obstacles.map(({ text }) => render(text))]).toEqual([]);
  return model!;
}

const NC = 'maps/nc_sids/sids2.shp';

describe.skipIf(!hasData)('real files', () => {
  test.each<[string, string, object?]>([
    ['maps/guerry/Guerry.shp', 'Pop1831', { table: 'maps/guerry/table.csv' }],
    [NC, 'BIR74', { table: 'maps/nc_sids/table.csv', stat: ['rate(SID74,BIR74)', 'AREA'] }],
    [NC, 'BIR74', { neighbors: 'awkward/weights/sids2.gal' }],
    [NC, 'BIR74', { neighbors: 'awkward/weights/ncCC89.gal' }],
    ['maps/boston/boston_tracts.gpkg', 'POP', { table: 'maps/boston/table.csv' }],
    ['maps/la_city/LACity.shp', 'pop2010', { table: 'maps/la_city/table.csv' }],
    ['maps/mexico/mexicojoin.shp', 'AREA', { table: 'maps/mexico/table.csv' }],
    [
      'maps/austin/12420.shp',
      'B01003001_E',
      {
        table: 'maps/austin/table.csv',
        errors: 'se',
        stat: [
          'proportion(B08101009_E:B08101009_SE,B08101001_E:B08101001_SE)',
          'ratio(B08013001_E:B08013001_SE,B08134001_E:B08134001_SE)',
        ],
      },
    ],
    ['maps/ri_svi/ri_svi.geojson', 'ALAND', { table: 'awkward/xlsx/44.xlsx' }],
    [
      'maps/la_county_svi/la_county_svi.geojson',
      'B01003_001E',
      { table: 'awkward/census_api/cb_2014_06_tract_B01003.json' },
    ],
    ['awkward/gaps_tokyo/tokyomet262.shp', 'eb2564', { table: 'awkward/gaps_tokyo/Tokyomortality.csv' }],
    ['awkward/gpkg_layers/mtq.gpkg', 'POP'],
    ['awkward/latin1_dbf/olinda1.shp', 'V014'],
    ['awkward/null_geometry/nc_one_null.shp', 'BIR74'],
    ['awkward/zip_flat/11.zip', 'ALAND'],
    [
      'awkward/topojson_objects/counties-10m.json',
      '2010 Census Total Population',
      { layer: 'counties', table: 'awkward/xlsx/County_Rural_Lookup.xlsx' },
    ],
  ])('%s with a floor on %s (%#)', async (map, column, options) => {
    expect((await read({ map, min: { [column]: 100 }, ...options })).bound).toBeGreaterThan(1);
  });

  test('everyone in Rhode Island has a region', async () => {
    const model = await read({ map: 'maps/ri_svi/ri_svi.geojson', min: { E_TOTPOP: 20000 } });
    expect(model.unassigned).toEqual([]);
  });

  test("France's departments do not join North Carolina's counties", () =>
    expect(read({ map: NC, table: 'maps/guerry/table.csv' })).rejects.toMatchObject({ code: 'no-match' }));

  test.each([
    ['maps/mexico/mexicojoin.shp', 'maps/guerry/table.csv'],
    ['maps/guerry/Guerry.shp', 'maps/nc_sids/sids2.dbf'],
  ])('nor does %s join %s', (map, table) => expect(read({ map, table })).rejects.toThrow('--table-id'));

  const SAVES: [string, string, Intl.NumberFormatOptions][] = [
    [',', 'en', { useGrouping: false }],
    [',', 'en', {}],
    ['\t', 'en', {}],
    [';', 'de', { useGrouping: false }],
    [';', 'de', {}],
    [';', 'fr', {}],
  ];

  describe.each([
    ['guerry', 'Pop1831'],
    ['nc_sids', 'BIR74'],
    ['boston', 'POP'],
    ['atlanta', 'population'],
    ['ri_svi', 'E_TOTPOP'],
  ])('the table of %s', (name, column) => {
    test.each(SAVES)('saved with %j in %s, %j', async (delimiter, locale, format) => {
      const [table, gal] = ['table.csv', 'rook.gal'].map((file) =>
        readFileSync(join(DATA, 'maps', name, file)),
      );
      const numbers = new Intl.NumberFormat(locale, { maximumFractionDigits: 12, ...format });
      const shown = (cell: string, at: number) =>
        !/^-?[\d.]+$/.test(cell) ? cell : at === 0 ? String(Number(cell)) : numbers.format(Number(cell));
      const rows: string[][] = parse(table);
      const saved = rows.map((row) =>
        row
          .map(shown)
          .map((cell) => (cell.includes(delimiter) ? `"${cell}"` : cell))
          .join(delimiter),
      );
      const valuesIn = async (text: string | Uint8Array) => {
        const job = {
          map: 't.csv',
          id: rows[0][0],
          neighbors: 'n.gal',
          min: { [column]: 1 },
          islands: 'separate',
        };
        return (await read(job, filesOf({ 't.csv': text, 'n.gal': gal }))).limits[0].statistic.columns;
      };
      expect(await valuesIn(saved.join('\r\n'))).toEqual(await valuesIn(table));
    });
  });
});
