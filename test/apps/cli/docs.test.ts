// The examples in the docs run as written. In JavaScript, each console.log ends with a comment of what it prints.
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { devNull } from 'node:os';
import { expect, test } from 'vitest';
import { parseJob } from '../../../engine/job/job.js';
import { wordsOf } from '../../support/words.js';
import { BUILD, workspace } from './command.js';

const blocksOf = (page: string, language: string) =>
  [...readFileSync(page, 'utf8').matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(
    ([, code]) => code,
  );

function checkout() {
  const here = workspace({ 'node_modules/maxp/package.json': readFileSync('package.json') });
  symlinkSync(BUILD, here.path('node_modules/maxp/dist'), 'junction');
  cpSync('examples', here.path('examples'), { recursive: true });
  cpSync('docs/tracts.geojson', here.path('docs/tracts.geojson'));
  return here;
}

test.each(['README.md', 'docs/reference/library.md'])(
  'the programs in %s print what they say',
  async (page) => {
    const programs = blocksOf(page, 'js');
    expect(programs.length).toBeGreaterThan(0);
    const here = checkout();
    for (const program of programs) {
      here.write('example.mjs', program);
      const stdout = [...program.matchAll(/console\.log.*\/\/ (.*\n)/g)].map(([, line]) => line).join('');
      expect(await here.start(process.execPath, ['example.mjs']).ended).toMatchObject({
        code: 0,
        stdout,
        stderr: '',
      });
    }
  },
);

const PAGES = ['cli', 'editing', 'input', 'output', 'points', 'publishing', 'report', 'updates'].map(
  (name) => `docs/reference/${name}.md`,
);

test.each(['README.md', 'examples/README.md', ...PAGES])('the commands and jobs in %s work', async (page) => {
  const lines = blocksOf(page, 'sh').flatMap(
    (block) => block.match(/(?<=^maxp )(?!.*# your own files$).*/gm) ?? [],
  );
  expect(lines.length).toBeGreaterThan(0);
  const here = checkout();
  for (const line of lines) expect(await here.maxp(wordsOf(line)), line).toMatchObject({ code: 0 });
  for (const job of blocksOf(page, 'json')) expect(() => parseJob(JSON.parse(job))).not.toThrow();
});

async function helpExamples(command: string) {
  const here = checkout();
  const { stdout } = await here.maxp([command, '--help'].filter(Boolean));
  const linesOf = (pattern: RegExp): string[] => stdout.match(pattern) ?? [];
  const lines = [...linesOf(/(?<=^First .*: maxp ).*/gm), ...linesOf(/(?<=^ {2}maxp ).*/gm)];
  expect(lines.length).toBeGreaterThan(0);
  return { here, lines };
}

test.each(['', 'run', 'inspect', 'neighbors', 'check', 'publish', 'sweep'])(
  'the examples of maxp %s --help work',
  async (command) => {
    const { here, lines } = await helpExamples(command);
    for (const line of lines) expect(await here.maxp(wordsOf(line)), line).toMatchObject({ code: 0 });
  },
);

const NO_REGION = {
  AWS_ENDPOINT_URL: 'http://127.0.0.1:9',
  AWS_ACCESS_KEY_ID: 'test',
  AWS_SECRET_ACCESS_KEY: 'test',
  AWS_EC2_METADATA_DISABLED: 'true',
  AWS_CONFIG_FILE: devNull,
  AWS_SHARED_CREDENTIALS_FILE: devNull,
  AWS_PROFILE: undefined,
  AWS_REGION: undefined,
  AWS_DEFAULT_REGION: undefined,
};

test.each(['submit', 'status', 'download', 'logs', 'cancel', 'delete'])(
  'the examples of maxp %s --help get as far as looking for the stack',
  async (command) => {
    const { here, lines } = await helpExamples(command);
    for (const line of lines)
      expect((await here.maxp(line, NO_REGION)).stderr, line).toContain('No AWS region');
  },
);

test("the help ends its options with the search's tuning", async () => {
  const { stdout } = await workspace().maxp('run --help');
  const [, tuning] = stdout.split('Search tuning:');
  expect(tuning.match(/(?<=^ {2}--)[a-z-]+/gm)).toEqual([
    'method',
    'starts',
    'draws',
    'tabu-length',
    'max-improving',
    'max-non-improving',
    'min-improvement',
  ]);
});
