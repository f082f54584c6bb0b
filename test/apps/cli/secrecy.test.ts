import { expect, test } from 'vitest';
import { strip, workspace } from './command.js';

const FILES = {
  'private/map.geojson': strip(7771, 7793, 7817, 7829, 7841),
  'one.csv': 'id,region\na0,1\na1,2\na2,2\na3,2\n',
};
const JOB = 'private/map.geojson --id id --min pop=9000 --attrs pop --exclude pop=7841';

test.each(['--public', '--suppress pop=9000'])(
  "no command shows an area's value under %s",
  async (secrecy) => {
    const here = workspace(FILES);
    const said = await Promise.all(
      [
        'inspect --json',
        'check --assignments one.csv --json',
        'sweep --vary max:pop=9500,20000 --out sweep',
      ].map((line) => {
        const [command, ...flags] = line.split(' ');
        return here.maxp([command, JOB, secrecy, ...flags].join(' '));
      }),
    );
    expect(said.map(({ code }) => code)).toEqual([0, 3, 0]);
    const page = here.read('sweep/sweep.html');
    expect(JSON.stringify(said) + here.read('sweep/sweep.csv') + page).not.toMatch(
      /\b7,?(771|793|817|829|841)\b/,
    );
    expect(page).not.toContain('private/');
  },
);
