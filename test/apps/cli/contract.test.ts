// What users' programs and stored files rely on.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import manifest from '../../../package.json' with { type: 'json' };
import { BUILD, workspace } from './command.js';
import { describeOptions } from '../../../engine/job/describe.js';

const JOB_FLAGS = ['help', 'job', ...describeOptions().flatMap(({ flag }) => flag?.slice(2) ?? [])];
const AWS_FLAGS = ['profile', 'region', 'stack'];

test('the package exports these names and no others', async () => {
  expect(Object.keys(manifest.exports)).toEqual(['.', './cdk', './job.schema.json', './package.json']);
  const library = await import(pathToFileURL(join(BUILD, 'index.js')).href);
  expect(Object.keys(library).sort()).toEqual(['InfeasibleError', 'InputError', 'regionalize']);
});

test('the command has these subcommands', async () => {
  const { stdout } = await workspace().maxp('--help');
  const commands = stdout.match(/(?<=^ {2})[a-z]+(?= \[)/gm);
  expect(commands).toEqual([
    'run',
    'inspect',
    'neighbors',
    'check',
    'publish',
    'sweep',
    'studio',
    'submit',
    'status',
    'download',
    'logs',
    'cancel',
    'delete',
    'help',
  ]);
});

test.each([
  ['run', [...JOB_FLAGS, 'out']],
  ['inspect', JOB_FLAGS],
  ['neighbors', [...JOB_FLAGS, 'out']],
  ['check', [...JOB_FLAGS, 'assignments']],
  ['publish', [...JOB_FLAGS, 'assignments', 'out']],
  ['sweep', [...JOB_FLAGS, 'out', 'vary']],
  ['studio', ['help', 'out']],
  ['submit', [...JOB_FLAGS, ...AWS_FLAGS, 'dry-run', 'name', 'out', 'rerun', 'updates', 'wait']],
  ['status', [...AWS_FLAGS, 'help', 'json']],
  ['download', [...AWS_FLAGS, 'help', 'json', 'out', 'quiet', 'run']],
  ['logs', [...AWS_FLAGS, 'help', 'json', 'run']],
  ['cancel', [...AWS_FLAGS, 'help', 'json']],
  ['delete', [...AWS_FLAGS, 'help', 'json', 'yes']],
])('%s has these flags, and examples', async (command, flags) => {
  const { code, stdout } = await workspace().maxp(`${command} --help`);
  expect(code).toBe(0);
  expect(stdout.match(/(?<=^ {2}(-h, )?--)[a-z-]+/gm)!.sort()).toEqual(flags.toSorted());
  expect(stdout).toContain(`Examples:\n  maxp ${command} `);
});

const pathsOf = (value: unknown, path = ''): string[] =>
  value && typeof value === 'object' && !Array.isArray(value)
    ? Object.entries(value).flatMap(([key, child]) => pathsOf(child, `${path}/${key}`))
    : [path];

test('a job and result of format 1 still open, and serve as --previous', async () => {
  const here = workspace();
  cpSync('test/fixtures/format-1', here.path('.'), { recursive: true });
  const stored = here.json('result/summary.json');

  const checked = await here.maxp('check --job job.json --assignments result/assignments.csv --json');
  expect(JSON.parse(checked.stdout)).toMatchObject({
    valid: true,
    p: stored.p,
    ssd: { ratio: expect.closeTo(stored.ssd.ratio, 9) },
  });

  await here.maxp('run --job job.json --previous result/assignments.csv --out same');
  expect(here.json('same/summary.json').changes.unchangedProblem).toBe(true);
  expect(here.read('same/assignments.csv')).toBe(here.read('result/assignments.csv'));
  expect(pathsOf(here.json('same/summary.json'))).toEqual(expect.arrayContaining(pathsOf(stored)));
  const columnsOf = (folder: string) => Object.keys(here.csv(`${folder}/regions.csv`)[0]);
  expect(columnsOf('same')).toEqual(expect.arrayContaining(columnsOf('result')));

  await here.maxp('run --job job.json --min people=100 --previous result/assignments.csv --out split');
  const idsOf = (folder: string) => here.csv(`${folder}/regions.csv`).map(({ region }) => Number(region));
  const fresh = idsOf('split').filter((id) => !idsOf('result').includes(id));
  expect(Math.min(...fresh)).toBe(stored.nextRegionId);
});

/**
 * Fir west has 3 cases, which Fir's total gives away unless Fir east is blank. Likewise Oak hides the one case that is left out.
 * Harbour then needs no blank. Rates are rounded, since their further digits tell the cases by age.
 */
function protectedAsToday(rows) {
  const isOfCases = (column) => /^(cases|mean_)/.test(column);
  const rounded = (column, cell) =>
    /_adjusted|_sir|_expected/.test(column)
      ? String(+Number(cell).toFixed(/_rse|_sir/.test(column) ? 3 : /_expected/.test(column) ? 2 : 1))
      : cell;
  return rows.map((row) => {
    const cellOf = (column) => {
      if (['Fir west', 'Fir east', 'Oak'].includes(row.name)) return '';
      return row.name === 'Harbour' && row[column] === ''
        ? expect.stringMatching(/^\d/)
        : rounded(column, row[column]);
    };
    return {
      ...row,
      ...Object.fromEntries(
        Object.keys(row)
          .filter(isOfCases)
          .map((column) => [column, cellOf(column)]),
      ),
    };
  });
}

// Release 2 wrote this folder. Like format 1's, it is never written again.
test.each(['zones', 'territories'])('the job, result and decisions of %s still open', async (name) => {
  const here = workspace();
  cpSync('test/fixtures/release-2', here.path('.'), { recursive: true });
  const stored = here.json(`${name}/summary.json`);
  const job = `--job ${name}.json`;

  await here.maxp(`run ${job} --previous ${name}/assignments.csv --out same`);
  const summary = here.json('same/summary.json');
  expect(summary).toMatchObject({ problemHash: stored.problemHash, changes: { unchangedProblem: true } });
  expect(summary.regionNames).toEqual(stored.regionNames);
  expect(pathsOf(summary)).toEqual(expect.arrayContaining(pathsOf(stored)));
  expect(here.read('same/assignments.csv')).toBe(here.read(`${name}/assignments.csv`));

  expect(await here.maxp(`publish ${job} --assignments ${name}/assignments.csv --out again`)).toMatchObject({
    code: 0,
  });
  const [before, after] = [name, 'again'].map((folder) => here.csv(`${folder}/regions.csv`));
  expect(after).toMatchObject(name === 'zones' ? protectedAsToday(before) : before);

  here.write('repeated.json', JSON.stringify(stored.job));
  await here.maxp('run --job repeated.json --out repeated');
  expect(here.json('repeated/summary.json').problemHash).toBe(stored.problemHash);
});

test('a table with gaps in its WKT keeps every area, and the hash that release 1 gave it', async () => {
  const square = (x: number) => `"POLYGON ((${x} 0,${x + 1} 0,${x + 1} 1,${x} 1,${x} 0))"`;
  const rows = [0, 1, 2, 3].map((x) => `a${x},10,${x === 2 ? '' : square(x)}`);
  const { maxp, json } = workspace({
    'areas.csv': ['id,pop,WKT', ...rows, ''].join('\n'),
    'areas.gal': '4\na0 1\na1\na1 2\na0 a2\na2 2\na1 a3\na3 1\na2\n',
  });
  await maxp('run areas.csv --neighbors areas.gal --min pop=20 --out out');
  expect(json('out/summary.json')).toMatchObject({
    p: 2,
    unassigned: [],
    problemHash: '666dd154d2280b43a227edcbfebf2223c5d16e947aa223c13bbff730e66c5b53',
  });
});

const PROGRAM = `
import { InputError, regionalize, type Regionalization } from 'maxp';
const areas = { columns: { people: [5, 5, 5, 5] }, neighbors: [[1], [0, 2], [1, 3], [2]] };
const result: Regionalization = await regionalize(areas, { min: { people: 10 } });
const refusal: unknown = await regionalize(areas, { min: { x: 1 } }).catch((error: unknown) => error);
console.log(result.p, refusal instanceof InputError && refusal.code);
`;

test('the published types are whole, and a program compiles against them and runs', async () => {
  const here = workspace({ 'program.mts': PROGRAM });
  const node = (...args: string[]) => here.start(process.execPath, args).ended;
  const tsc = resolve('node_modules/typescript/bin/tsc');
  const types = here.path('node_modules/maxp/dist/types');
  await node(tsc, '-p', resolve('tsconfig.types.json'), '--outDir', types);
  const declarations = readdirSync(types, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.d.ts'),
  );
  const imported = declarations.flatMap((name) =>
    Array.from(readFileSync(join(types, name), 'utf8').matchAll(/['"](\.[^'"]+)\.js['"]/g), ([, path]) =>
      join(dirname(name), `${path}.d.ts`),
    ),
  );
  expect(declarations).toEqual(expect.arrayContaining(['infra/settings.d.ts', ...imported]));

  here.write('node_modules/maxp/package.json', JSON.stringify(manifest));
  here.write(
    'node_modules/maxp/dist/index.js',
    `export * from '${pathToFileURL(join(BUILD, 'index.js')).href}';`,
  );
  const options = '--strict --module nodenext --target es2022 --skipDefaultLibCheck'.split(' ');
  expect(await node(tsc, ...options, 'program.mts')).toMatchObject({ code: 0, stdout: '' });
  expect(await node('program.mjs')).toMatchObject({ code: 0, stdout: '2 no-such-column\n' });
});
