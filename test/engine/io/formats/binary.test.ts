import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { companionFiles } from '../../../../engine/io/index.js';
import { filesIn, fixture, FIXTURES, load, loadFrom, mapOf, polygonsOf, refusal } from '../support.js';

const loadFixture = (map: string, options = {}) => loadFrom(filesIn(FIXTURES), { map, ...options });

/** Each ring of an area as its width, by polygon. */
const widths = (shapes, area) =>
  polygonsOf(shapes, area).map((polygon) =>
    polygon.map((ring) => Math.max(...ring.map(([x]) => x)) - Math.min(...ring.map(([x]) => x))),
  );

test.each(['four.shp', 'four.zip', 'four-z.gpkg', 'four.fgb', 'four.parquet', 'four-arrow.parquet'])(
  '%s has its holes, parts, null shape, text and numbers',
  async (name) => {
    const map = await loadFixture(name);
    expect(map.ids).toEqual(['01', '02', '03', '=1+1']);
    expect(map.text('name')).toEqual(['Doña Ana', 'Łódź', '€ 5', '__proto__']);
    expect(map.values('people')).toEqual([10, 20, 30, 40]);
    expect(map.values('rate')).toEqual([100.1, NaN, -2.5, 0]);
    expect([0, 1, 2, 3].map((area) => widths(map.shapes, area))).toEqual([[[4, 2], [1]], [[2]], [], [[1]]]);
    expect(polygonsOf(map.shapes, 3)[0][0]).toContainEqual([500007, 4000004]);
    expect(map.shapes.crs.kind).toBe('projected');
    expect(map.warnings).toEqual([]);
  },
);

test('Parquet keeps long integers and decimals exact', async () => {
  const table = await loadFixture('typed.parquet');
  expect(table.ids).toEqual(['9007199254740993', '9007199254740995']);
  expect(table.values('share')).toEqual([0.3, 100.1]);
  expect(table.values('none')).toEqual([NaN, NaN]);
});

describe('xlsx', () => {
  test('the data is found behind a cover sheet, and joins to a map', async () => {
    const map = await loadFixture('four.fgb', { table: 'sheets.xlsx' });
    expect(map.values('people')).toEqual([10, 20, 30, NaN]);
    expect(map.values('rate')).toEqual([100.1, NaN, -2.5, NaN]);
  });

  test('--layer names the sheet of the table where the map has no such layer', async () => {
    expect(
      (await loadFixture('four-z.gpkg', { table: 'sheets.xlsx', layer: 'data' })).values('people')[0],
    ).toBe(10);
    expect(await refusal(loadFixture('sheets.xlsx', { layer: 'Dta' }))).toContain('Did you mean "Data"');
  });

  test('a formula without a result is refused, where its column is used', async () => {
    const sheet = await loadFixture('unsaved-formula.xlsx');
    expect(await refusal(() => sheet.numbers(sheet.columns.at(-1)!))).toContain('never calculated');
  });

  test('formatting in the last cell is harmless, and a value there is past the limit', async () => {
    expect((await loadFixture('far-style.xlsx')).ids).toEqual(['x']);
    expect(await refusal(loadFixture('far-cell.xlsx'))).toContain('limit');
  });
});

describe('shapefiles', () => {
  const shp = fixture('four.shp');

  /** The fixture's table with another first name, language byte or both. */
  function dbfWith(name: Buffer, languageByte = 0) {
    const dbf = fixture('four.dbf');
    for (const old of ['Łódź', '€ 5'])
      dbf.fill(' ', dbf.indexOf(old), dbf.indexOf(old) + Buffer.byteLength(old));
    const at = dbf.indexOf('Doña');
    name.copy(dbf.fill(' ', at, at + 20), at);
    dbf[29] = languageByte;
    return dbf;
  }

  test.each([
    ['Doña €', 'cp1252', 'ANSI 1252', 0],
    ['Doña €', 'cp1252', undefined, 0x57],
    ['Doña €', 'utf8', undefined, 0x57],
    ['Doña', 'utf8', '65001', 0],
    ['Doña', 'utf8', 'System', 0],
    ['Москва', 'cp1251', 'System', 0xc9],
    ['Łódź', 'iso-8859-2', '88592\r\n', 0],
    ['Москва', 'cp1251', undefined, 0xc9],
    ['東京', 'cp932', 'SJIS', 0],
  ])('%s in %s reads with the .cpg %j and language byte %i', async (name, encoding, cpg, languageByte) => {
    const dbf = dbfWith(iconv.encode(name, encoding), languageByte);
    expect((await load({ 'a.shp': shp, 'a.dbf': dbf, ...(cpg && { 'a.cpg': cpg }) })).text('name')[0]).toBe(
      name,
    );
  });

  test('text in an encoding that nothing tells stops the run', async () => {
    const files = { 'a.shp': shp, 'a.dbf': dbfWith(iconv.encode('Łódź', 'cp1250'), 0), 'a.cpg': 'System' };
    await expect(load(files)).rejects.toMatchObject({ code: 'unknown-encoding' });
  });

  test('a deleted record takes its shape with it', async () => {
    const dbf = fixture('four.dbf');
    dbf.write('*', dbf.readUInt16LE(8));
    const map = await load({ 'a.shp': shp, 'a.dbf': dbf });
    expect([map.ids[0], widths(map.shapes, 0)]).toEqual(['02', [[2]]]);
  });

  test('the .dbf must be there, and belong to the shapes', async () => {
    const dbf = fixture('four.dbf');
    dbf.writeUInt32LE(3, 4);
    expect(await refusal(load({ 'a.shp': shp }))).toContain('needs a.dbf');
    expect(await refusal(load({ 'a.shp': shp, 'a.dbf': dbf }))).toContain(
      '4 shapes, but its .dbf has 3 rows',
    );
  });

  test('companions follow the letter case of the name', () => {
    expect(companionFiles('x.y/A.SHP')).toEqual({
      required: ['x.y/A.DBF'],
      optional: ['x.y/A.SHX', 'x.y/A.PRJ', 'x.y/A.CPG'],
    });
    expect(companionFiles('a.geojson')).toEqual({ required: [], optional: [] });
  });
});

describe('zip files', () => {
  const zipOf = (contents) =>
    zipSync(Object.fromEntries(Object.entries(contents).map(([name, text]) => [name, Buffer.from(text)])));

  test('a data.census.gov download gives its data', async () => {
    const zip = zipOf({
      'T-Column-Metadata.csv': 'a,b\n1,2\n',
      'T-Data.csv': 'id,v\nx,1\n',
      'T-Table-Notes.txt': 'Notes',
    });
    expect((await load({ 't.zip': zip })).ids).toEqual(['x']);
  });

  test('--layer chooses among several maps', async () => {
    const files = {
      'm.zip': zipOf({ 'a.geojson': mapOf([{ id: 'x' }]), 'in/b.geojson': mapOf([{ id: 'y' }]) }),
    };
    expect(await refusal(load(files))).toContain('several layers (a, b)');
    expect((await load(files, { layer: 'b' })).ids).toEqual(['y']);
  });

  test('a changed byte fails the checksum', async () => {
    const zip = Buffer.from(zipSync({ 't.csv': Buffer.from('id,v\nx,1234\n') }, { level: 0 }));
    zip.write('9', zip.indexOf('1234'));
    expect(await refusal(load({ 't.zip': zip }))).toContain('damaged');
  });
});
