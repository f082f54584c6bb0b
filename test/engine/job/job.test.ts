import { Command } from 'commander';
import { expect, test } from 'vitest';
import { addJobOptions } from '../../../apps/cli/flags.js';
import { resolveCommand } from '../../../apps/cli/job-options.js';
import { commandLineOf } from '../../../engine/job/command-line.js';
import { readJobFields } from '../../../engine/job/job-text.js';
import { jobFiles, parseJob, parseStoredJob } from '../../../engine/job/job.js';

test('defaults are filled in, and parsing them again changes nothing', () => {
  const job = parseJob({ map: 'm.shp' });
  expect(job).toMatchObject({
    formatVersion: 2,
    starts: 100,
    seed: 1,
    stability: 0.5,
    neighbors: 'rook',
    report: true,
  });
  expect(parseJob(JSON.parse(JSON.stringify(job)))).toEqual(job);
});

test.each([
  [{ atrs: ['a'] }, 'no field "atrs". Did you mean "attrs"?'],
  [{ 'max-cv': {} }, 'Did you mean "maxCv"?'],
  [{ criterion: { balanse: 1 } }, 'Did you mean "balance"?'],
  [{ attrs: 'a,b' }, '"attrs" must be a list'],
  [{ min: { pop: '5' } }, '"min" pop must be a number, not "5"'],
  [{ draws: 1001 }, '"draws" must be at most 1000'],
  [{ seed: 1.5 }, 'a whole number'],
  [{ map: undefined }, '"map" is missing'],
  [{ formatVersion: 3 }, 'needs a newer maxp'],
  [{ census: { dataset: 'a', year: 'newest', variables: ['b'], geography: 'c' } }, 'a year or "latest"'],
  [{ census: { dataset: 'a', year: 2020, variables: ['b'], geography: 'c', host: 'd' } }, 'no field "host"'],
])('%j is refused', (fields, words) => {
  expect(() => parseJob({ map: 'm', ...fields })).toThrow(words);
});

test('a column named __proto__ keeps its constraint', () => {
  const { min } = parseJob(JSON.parse('{"map": "m", "min": {"__proto__": 5, "___proto__": 6}}'));
  expect(Object.entries(min).join(' ')).toBe('__proto__,5 ___proto__,6');
});

test('jobFiles lists every file that a job reads', () => {
  const files = { table: 't.csv', neighbors: 'n.gal', previous: 'old/a.csv', idMap: 'i.csv' };
  const { required, optional } = jobFiles(parseJob({ map: 'm.shp', exclude: ['@x.txt', 'a=1'], ...files }));
  expect(required.sort()).toEqual(['i.csv', 'm.dbf', 'm.shp', 'n.gal', 'old/a.csv', 't.csv', 'x.txt']);
  expect(optional).toEqual(expect.arrayContaining(['m.prj', 'old/summary.json']));
});

test("a report's command line gives the same job back", () => {
  const job = parseJob({
    map: "Tom's map.shp",
    min: { 'mean(a,b)': -2.5, pop: 1e21 },
    derive: { d: 'a / b' },
    exclude: ['kind=a,b', '@ids.txt'],
    attrs: ['a', 'b c'],
    criterion: { balance: 2 },
    format: ['gpkg', 'parquet'],
    maxRegions: 3,
    pca: true,
    report: false,
  });
  const words = commandLineOf(job).match(/('[^']*'|\\'|[^ '])+/g)!;
  const unquoted = words.map((word) => word.replace(/'([^']*)'|\\(')/g, '$1$2'));
  const command = addJobOptions(new Command().argument('[map]')).parse(unquoted, { from: 'user' });
  expect(resolveCommand(command.args[0], command.opts()).job).toEqual(job);
});

test('only a job that states format 1 leaves small islands out by default', () => {
  const islandsOf = (fields: object) => parseStoredJob({ map: 'm', ...fields }).job.islands;
  expect(
    [{ formatVersion: 1 }, { formatVersion: 1, islands: 'link' }, { formatVersion: 2 }, {}].map(islandsOf),
  ).toEqual(['separate', 'link', 'nearest', 'nearest']);
});

test('a job that is nested past the limit is refused', () => {
  const text = `{"min":${'['.repeat(20000)}${']'.repeat(20000)}}`;
  expect(() => readJobFields(new TextEncoder().encode(text))).toThrow('nested more than 100');
});

test('a job file reads the same as Notepad and PowerShell save it', () => {
  const text = '{"map":"Doña Ana.shp"}';
  const marked = `\uFEFF${text}`;
  const wide = () => Buffer.from(marked, 'utf16le');
  for (const bytes of [Buffer.from(marked), wide(), wide().swap16(), Buffer.from(text, 'latin1')])
    expect(readJobFields(bytes)).toEqual({ map: 'Doña Ana.shp' });
});
