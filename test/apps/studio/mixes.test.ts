// Each task with every mix of its optional answers. The oracle is the command, with flags that are written out here.
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createProgram } from '../../../apps/cli/program.js';
import { isAnswered, settingsOf } from '../../../apps/studio/page/state/form/setup.js';
import { TASKS } from '../../../apps/studio/page/state/form/tasks.js';
import { outputsOfSearch } from '../../../apps/studio/worker/downloads.js';
import { searcher } from '../../../apps/studio/worker/search.js';
import { workspace } from '../cli/command.js';
import { squares } from './blocks.js';
import { spawn } from './spawn.js';

const AREAS = [1, 2, 3, 4, 5, 6, 7, 8];
const rows = (header: string, rowsOf: (...cell) => string[]) =>
  [
    header,
    ...AREAS.flatMap((area) =>
      [2019, 2020].flatMap((year) => ['F', 'M'].flatMap((sex) => rowsOf(area, year, sex))),
    ),
  ].join('\n');

const FILES = {
  'map.geojson': squares(4, 2, (area) => ({
    tract: `t${area + 1}`,
    county: area % 4 < 2 ? 'West' : 'East',
    size: 100 + area,
    size_moe: 10,
    poor: 30 + 2 * area,
    poor_moe: 9,
  })),
  'cases.csv': rows('tract,year,sex,age', (area, year, sex) =>
    Array.from({ length: 4 + (area % 3) }, (_, at) => `t${area},${year},${sex},${30 + 9 * at}`),
  ),
  'people.csv': rows('tract,year,sex,age,population', (area, year, sex) =>
    ['0-44', '45+'].map(
      (age, at) =>
        `t${area},${year},${sex},${age},${500 + 7 * area + 31 * at + (year % 2) + sex.charCodeAt(0)}`,
    ),
  ),
  'offices.csv': 'office,lon,lat\nA,0.005,0.015\nB,0.035,0.015\n',
};

interface Choice {
  answers?: Record<string, string>;
  options?: Record<string, string[]>;
  flags?: string;
}
const NONE: Choice = {};
const option = (field: string, flag: string, text: string): Choice => ({
  options: { [field]: [text] },
  flags: `${flag} ${text}`,
});
const SHAPES = [NONE, option('compactness', '--compactness', '1')];

const rate = (name: string, years: string, title: string, age: Choice): Choice => ({
  answers: { years, title, ...age.answers },
  flags: `--stat ${title && `${title}=`}${name}(cases,population,100000${years && `,${years}`}) ${age.flags ?? ''}`,
});
const AGES: [string, Choice][] = [
  ['rate', NONE],
  ['adjusted', { answers: { age: 'age' }, flags: '--strata age' }],
  ['adjusted', { answers: { age: 'age', otherAge: 'sex' }, flags: '--strata age --strata sex' }],
];

/** One of each list is taken. */
const MIXES: Record<string, Choice[][]> = {
  rates: [
    [
      {
        answers: { cases: 'cases', people: 'population' },
        options: { records: ['cases=cases.csv', 'people.csv'] },
        flags: '--records cases=cases.csv --records people.csv',
      },
    ],
    [
      { flags: '--min cases=16' },
      { answers: { leastCases: '', leastPeople: '2000' }, flags: '--min population=2000' },
      { answers: { leastPeople: '2000' }, flags: '--min cases=16 --min population=2000' },
    ],
    AGES.flatMap(([name, age]) =>
      ['', '2'].flatMap((years) => ['', 'Cancer'].map((title) => rate(name, years, title, age))),
    ),
    [NONE, option('keep', '--keep', 'sex=F')],
    [NONE, option('by', '--by', 'year')],
    [NONE, option('nest', '--nest', 'county')],
  ],
  survey: [
    [{ answers: { estimate: 'poor', margin: 'poor_moe' } }],
    [
      { flags: '--max-cv poor:poor_moe=0.12' },
      {
        answers: { whole: 'size', wholeMargin: 'size_moe' },
        flags: '--max-cv proportion(poor:poor_moe,size:size_moe)=0.12',
      },
    ],
    [NONE, option('attrs', '--attrs', 'income')],
    [NONE, option('areaName', '--area-name', 'county')],
    SHAPES,
  ],
  equal: [
    [{ answers: { size: 'size' } }],
    [
      { answers: { regions: '2' }, flags: '--max-regions 2' },
      { answers: { target: '410' }, flags: '--target size=410' },
      { answers: { regions: '2', target: '410' }, flags: '--max-regions 2 --target size=410' },
      ...['', '3'].map((reach) => ({
        answers: { reach },
        options: { centers: ['offices.csv'] },
        flags: `--centers offices.csv --weight-by size ${reach && '--max distance()=3'}`,
      })),
    ],
    [{ flags: '--equal size=0.05' }, { answers: { slack: '' } }],
    [NONE, option('within', '--within', 'county')],
    SHAPES,
  ],
  plain: [
    [{ answers: { size: 'size', floor: '200' }, flags: '--min size=200' }],
    [NONE, option('attrs', '--attrs', 'income')],
    [NONE, option('within', '--within', 'county')],
    [NONE, option('areaName', '--area-name', 'county')],
    SHAPES,
  ],
};

test.each(Object.entries(MIXES))(
  'every mix of the task %s downloads what the command writes',
  async (task, lists) => {
    const here = workspace(FILES);
    const folder = process.cwd();
    process.chdir(here.path('.'));
    const quiet = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    onTestFinished(() => {
      process.chdir(folder);
      quiet.mockRestore();
    });
    const sources = Object.entries(FILES).map(([name, text], stamp) => ({
      name,
      stamp,
      blob: new Blob([text]),
    }));
    const { run } = searcher({ spawn, cores: 1, onProgress() {} });
    const mixes = lists.reduce<Choice[][]>(
      (all, list) => all.flatMap((mix) => list.map((one) => [...mix, one])),
      [[]],
    );
    const answered = new Set(lists.flat().flatMap(({ answers = {} }) => Object.keys(answers)));
    expect(
      TASKS.get(task).questions.filter(({ key, isOptional }) => isOptional && !answered.has(key)),
    ).toEqual([]);

    for (const [at, mix] of mixes.entries()) {
      const base = {
        map: ['map.geojson'],
        id: ['tract'],
        report: ['false'],
        effort: ['quick'],
        starts: ['1'],
      };
      const setup = {
        task,
        answers: Object.assign({}, ...mix.map(({ answers }) => answers)),
        options: Object.assign(base, ...mix.map(({ options }) => options)),
      };
      const flags = mix.map((choice) => choice.flags ?? '').join(' ');
      expect(isAnswered(setup), flags).toBe(true);
      const work = { sources, settings: settingsOf(setup) };
      const { files } = await outputsOfSearch(work, await run(work));
      const line = `run map.geojson --id tract --no-report --effort quick --starts 1 --threads 1 --quiet ${flags} --out ${at}`;
      await createProgram().parseAsync(line.split(/ +/), { from: 'user' });

      expect([...files.keys()].sort(), flags).toEqual(here.list(`${at}`));
      const timeless = (text: string) => text.replace(/"timings": {[^}]*}/, '');
      for (const [name, blob] of files) {
        const ours = Buffer.from(await blob.arrayBuffer()).toString();
        expect(timeless(ours), `${name} of ${flags}`).toBe(timeless(readFileSync(`${at}/${name}`, 'utf8')));
      }
    }
  },
);
