import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { CsvScanner } from '../../../../engine/io/formats/sheets/csv-scanner.js';
import { readTable, writeCsv } from '../../../../engine/io/index.js';
import { filesOf, load, refusal } from '../support.js';
import { SILENT } from '../../../../engine/messages/log.js';

const HEADER = 'id,name,people,rate';
const ROWS = ['01,Doña Ana €,1200,0.5', '02,"West, Upper",30,-1.25', '03,Mill Creek,4,'];
const CLEAN = [HEADER, ...ROWS, ''].join('\n');
const lines = (...all) => `${all.flat().join('\n')}\n`;

test.each(
  Object.entries({
    'no last line break': CLEAN.trim(),
    CRLF: CLEAN.replaceAll('\n', '\r\n'),
    'CR alone': CLEAN.replaceAll('\n', '\r'),
    'a byte-order mark': `\uFEFF${CLEAN}`,
    'UTF-16': iconv.encode(CLEAN, 'utf-16le', { addBOM: true }),
    'big-endian UTF-16': iconv.encode(CLEAN, 'utf-16be', { addBOM: true }),
    'Windows-1252': iconv.encode(CLEAN, 'cp1252'),
    tabs: CLEAN.replace(/,(?! )/g, '\t').replaceAll('"', ''),
    'semicolons and decimal commas': lines(
      'id;name;people;rate',
      '01;Doña Ana €;1.200;0,5',
      '02;West, Upper;30;-1,25',
      '03;Mill Creek;4;',
    ),
    'a sep= line': `sep=|\n${CLEAN.replace(/,(?! )/g, '|')}`,
    'thousands separators': CLEAN.replace('1200', '"1,200"'),
    'spaces around cells': CLEAN.replace(/,(?! )/g, ' , '),
    'other letter case': CLEAN.replace(HEADER, 'ID,Name,PEOPLE,Rate'),
    'title rows': lines('People by area,,,', 'Updated,2024,,', '', HEADER, ROWS),
    'a row of group names': lines('Area,,Counts,Shares', HEADER, ROWS),
    comments: lines('# made by a script, with care, in May', HEADER, ROWS[0], '# checked', ROWS.slice(1)),
    'blank rows': lines(HEADER, '', ROWS[0], ',,,', ROWS.slice(1), ',,,'),
    units: lines(HEADER, ',(text),persons,-', ROWS),
    footnotes: lines(HEADER, ROWS, '', 'Source: a survey, 2020', 'Figures are rounded,,,'),
    'a repeated header': lines(HEADER, ROWS[0], HEADER, ROWS.slice(1)),
    'trailing commas': CLEAN.replaceAll('\n', ',\n'),
    'an unnamed index': lines(
      `,${HEADER}`,
      ROWS.map((row, at) => `${at},${row}`),
    ),
    'ids kept as text for Excel': CLEAN.replace(/^(0\d)/gm, '="$1"'),
  }),
)('a CSV file with %s reads as the clean one', async (_, content) => {
  const table = await load({ 'a.csv': content });
  expect(table.ids).toEqual(['01', '02', '03']);
  expect(table.text('name')).toEqual(['Doña Ana €', 'West, Upper', 'Mill Creek']);
  expect(table.values('people')).toEqual([1200, 30, 4]);
  expect(table.values('rate')).toEqual([0.5, -1.25, NaN]);
  expect(table.warnings).toEqual([]);
});

test('UTF-16 without a mark, and UTF-32, are refused with the way to save them', async () => {
  for (const content of [iconv.encode(CLEAN, 'utf-16be'), iconv.encode(CLEAN, 'utf-32le', { addBOM: true })])
    expect(await refusal(load({ 'a.csv': content }))).toMatch(/zero byte.*saved as UTF-8/);
});

test('a file that we write has a byte-order mark for Excel only if it needs one, and reads back', async () => {
  const rows = Array.from({ length: 9000 }, (_, row) => [`area ${row}`, 'plain']);
  expect(writeCsv(['id', 'name'], rows)[0]).toBe('i'.charCodeAt(0));
  const marked = writeCsv(['id', 'name'], [...rows, ['last', 'Doña Ana']]);
  expect([...marked.subarray(0, 4)]).toEqual([0xef, 0xbb, 0xbf, 'i'.charCodeAt(0)]);
  const table = await load({ 'a.csv': marked });
  expect([table.ids.at(-1), table.text('name').at(-1)]).toEqual(['last', 'Doña Ana']);
});

test('last rows whose values are all missing are areas, not footnotes', async () => {
  expect((await load({ 'a.csv': lines('id,region', 'a,1', 'b,', 'c,') })).ids).toEqual(['a', 'b', 'c']);
  const named = await load({ 'a.csv': lines('name,region', 'Clay,1', 'Lee,1', 'De Kalb,', 'Ware,') });
  expect(named.ids).toEqual(['Clay', 'Lee', 'De Kalb', 'Ware']);
});

test('a first row whose values are all missing is an area, not units', async () => {
  expect((await load({ 'a.csv': lines('note,id,v', ',a,-', ',b,2') })).ids).toEqual(['a', 'b']);
});

test('a total is no area', async () => {
  const table = await load({ 'a.csv': lines(HEADER, ROWS, 'Total,,1234,') });
  expect(table.ids).toHaveLength(3);
  expect(table.warnings).toEqual([expect.stringContaining('total on line 5')]);
});

test('a short row is warned of', async () => {
  const table = await load({ 'a.csv': lines(HEADER, '09,Elm,7', ROWS) });
  expect(table.values('rate')[0]).toBeNaN();
  expect(table.warnings).toEqual([expect.stringContaining('line 2')]);
});

test.each([
  ['an unquoted comma', CLEAN.replaceAll('"', ''), /5 cells on line 3, but 4 column names/],
  ['an open quote', CLEAN.replace('Upper"', 'Upper'), /quote that opens on line 3/],
  ['its end cut off', CLEAN.slice(0, -8), /cut short/],
  ['only a header', HEADER, /no areas/],
  ['nothing', '', /empty/],
  ['an error page', '<!DOCTYPE html><html>', /HTML/],
])('a CSV file with %s is refused', async (_, content, message) => {
  expect(await refusal(load({ 'a.csv': content }))).toMatch(message);
});

test('columns of one name must agree to be used', async () => {
  const table = await load({ 'a.csv': lines('id,a,a,b,b', 'x,1,1,1,2') });
  expect(table.values('a')).toEqual([1]);
  expect(await refusal(() => table.numbers('b'))).toContain('2 columns named "b"');
});

test('a list without a header keeps its first id', async () => {
  expect(await readTable(filesOf({ ids: '007\n8\n9' }), 'ids', SILENT)).toEqual([['007'], ['8'], ['9']]);
});

test('pieces give the rows and line numbers of the whole', () => {
  const text = 'id,note\r\n1,"two\r\nlines, ""ñ"" here"\r\n2,5" pipe\r3,"a\n\nb"\n4,é';
  const rowsOf = (grid) =>
    Array.from({ length: grid.rowCount }, (_, row) => [
      grid.place(row),
      grid.cell(row, 0),
      grid.cell(row, 1),
    ]);
  const whole = rowsOf(new CsvScanner(',', 'a.csv').scan(text));
  expect(whole).toHaveLength(5);
  const byLine = (whole: string) => {
    const scanner = new CsvScanner(',', 'a.csv');
    return whole
      .split(/(?<=\n)/)
      .flatMap((line, at, all) => rowsOf(scanner.scan(line, at === all.length - 1)));
  };
  expect(byLine(text)).toEqual(whole);
  expect(() => byLine('a\nb\n"c\nd\n')).toThrow('line 3');
});

test('the scanner splits cells as csv-parse does', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a1é,;"\n\r '), maxLength: 6 });
  const written = fc
    .tuple(cell, fc.boolean())
    .map(([text, always]) => (always || /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text));
  const rows = fc.array(fc.array(written, { minLength: 2, maxLength: 4 }), { minLength: 1 });
  fc.assert(
    fc.property(rows, fc.constantFrom('\n', '\r\n'), (cells, end) => {
      const text = cells.map((row) => row.join() + end).join('');
      const grid = new CsvScanner(',', 'a.csv').scan(text);
      const found = Array.from({ length: grid.rowCount }, (_, row) =>
        Array.from({ length: grid.width(row) }, (_, column) => String(grid.cell(row, column)).trim()),
      );
      const expected = parse(text, { relax_column_count: true, record_delimiter: end });
      expect(found).toEqual(expected.map((row) => row.map((value) => value.trim())));
    }),
    { seed: 1, numRuns: 500 },
  );
});

describe('writing', () => {
  const textOf = (rows) => Buffer.from(writeCsv(['id', 'region'], rows)).toString();

  test('ordinary ids and numbers are unchanged', () => {
    expect(
      textOf([
        ['007', 1],
        ['-5', -0.5],
        ['a b', null],
        ['1e5', NaN],
      ]),
    ).toBe('id,region\n007,1\n-5,-0.5\na b,\n1e5,\n');
  });

  test.each(['=1+1', '+A1', '-1+2', '@SUM(A1)', '\t=1', ' =1'])('%j cannot run as a formula', (id) => {
    expect(parse(textOf([[id, 1]]))[1][0]).toBe(`'${id}`);
  });

  test('any id comes back as it was', async () => {
    const id = fc.oneof(
      fc.constantFrom('__proto__', '="1"', "'=1", '-', '#1'),
      fc.string({ unit: fc.constantFrom(...`a0'"=+-@,;|\t\n é`), minLength: 1, maxLength: 6 }),
    );
    const ids = fc.uniqueArray(
      id.filter((text) => text === text.trim()),
      { minLength: 1 },
    );
    await fc.assert(
      fc.asyncProperty(ids, fc.array(fc.boolean()), async (texts, isLeftOut) => {
        const rows = texts.map((text, at) => [text, isLeftOut[at] ? '' : '1']);
        const files = filesOf({ 'a.csv': writeCsv(['id', 'region'], rows) });
        expect(await readTable(files, 'a.csv', SILENT)).toEqual([['id', 'region'], ...rows]);
      }),
      { seed: 2, numRuns: 1000 },
    );
  });
});
