import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from './command.js';

const commandsOf = (page: string) =>
  [...readFileSync(page, 'utf8').matchAll(/^```sh\n(.*?)^```/gms)].flatMap(([, block]) =>
    block
      .replaceAll(/\\\n\s*/g, '')
      .trim()
      .split('\n')
      .map((line) => line.replace('maxp ', '')),
  );

const copies = (...names: string[]) =>
  workspace(Object.fromEntries(names.map((name) => [name, readFileSync(name)])));

test('the review in the manual is honoured, and check holds an edit to it', async () => {
  const here = copies('examples/georgia.json', 'examples/georgia.geojson', 'examples/georgia-review.csv');
  const [draft, review] = commandsOf('docs/reference/editing.md');
  for (const line of [draft, review]) expect(await here.maxp(line), line).toMatchObject({ code: 0 });
  const regionById = here.regionById('reviewed/assignments.csv');
  expect(regionById.get('13021')).toBe(regionById.get('13153'));
  expect(regionById.get('13051')).not.toBe(regionById.get('13029'));
  expect(here.csv('reviewed/regions.csv').find(({ name }) => name === 'Fulton')).toMatchObject({
    region: regionById.get('13121'),
    areas: '1',
  });

  const check = review.replace('run', 'check').replace(/--previous.*/, '--assignments');
  expect(await here.maxp(`${check} reviewed/assignments.csv`)).toMatchObject({ code: 0 });
  here.write(
    'edited.csv',
    here.read('reviewed/assignments.csv').replace(/^13029,.*$/m, `13029,${regionById.get('13051')}`),
  );
  expect(await here.maxp(`${check} edited.csv`)).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('breaks --apart split=coast'),
  });
});

test('zones of 5,000 lie inside zones of 20,000, and those in counties', async () => {
  const here = copies('docs/tracts.geojson');
  for (const line of commandsOf('docs/reference/nesting.md'))
    expect(await here.maxp(`${line} --effort quick --threads 1`), line).toMatchObject({ code: 0 });
  const tracts = JSON.parse(here.read('docs/tracts.geojson')).features.map(({ properties }) => properties);
  const [large, small] = ['zones', 'small-zones'].map((out) => here.regionById(`${out}/assignments.csv`));
  const membersOf = (regionById: Map<string, string>) =>
    [...new Set(regionById.values())]
      .filter(Boolean)
      .map((region) => tracts.filter(({ tract }) => regionById.get(tract) === region));
  for (const members of membersOf(large)) {
    expect(members.reduce((sum, { people }) => sum + people, 0)).toBeGreaterThanOrEqual(20000);
    // G alone is small, and it is stranded.
    expect(new Set(members.map(({ county }) => county).filter((county) => county !== 'G')).size).toBe(1);
  }
  expect(
    new Set(tracts.filter(({ county }) => county === 'G').map(({ tract }) => large.get(tract))).size,
  ).toBe(1);
  for (const members of membersOf(small)) {
    expect(members.reduce((sum, { people }) => sum + people, 0)).toBeGreaterThanOrEqual(5000);
    expect(new Set(members.map(({ tract }) => large.get(tract))).size).toBe(1);
  }
  expect(membersOf(small).length).toBeGreaterThan(2 * membersOf(large).length);
});

// a - b - c - x - d    x is too small, and is linked to county B, which it touches twice.
//             └── e    Linked to county A it would have made a third region.
const LINKED = {
  't.csv': 'id,county,pop\na,A,10\nb,A,10\nc,A,10\nx,X,10\nd,B,10\ne,B,10\n',
  'n.gal': '0 6 t id\na 1\nb\nb 2\na c\nc 2\nb x\nx 3\nc d e\nd 2\nx e\ne 2\nx d\n',
  'l.csv': 'from,to,linked\nx,d,0\nx,e,0\n',
};

test('a bound that rests on added links says so wherever it is shown', async () => {
  const here = workspace(LINKED);
  const job = 't.csv --neighbors n.gal --id id --min pop=20 --within county --islands link';
  const words = 'with the links that maxp added';
  for (const line of [
    `run ${job} --out o`,
    `inspect ${job}`,
    `check ${job} --assignments o/assignments.csv`,
    `sweep ${job} --vary min:pop=15,20 --out s`,
  ]) {
    expect(await here.maxp(line), line).toMatchObject({ code: 0, stdout: expect.stringContaining(words) });
  }
  expect(here.json('o/summary.json')).toMatchObject({ bound: 2, boundAssumesLinks: true });
  for (const file of ['o/report.html', 's/sweep.html', 's/sweep.csv'])
    expect(here.read(file), file).toContain(words);

  await here.maxp(`run ${job} --links l.csv --out other`);
  expect(here.json('other/summary.json').p).toBe(3);
  const plain = await here.maxp(
    'run t.csv --neighbors n.gal --id id --min pop=20 --islands link --out plain',
  );
  expect(plain.stdout).not.toContain(words);
});

test('maxp neighbors writes the graph as --links edits it', async () => {
  const here = workspace(LINKED);
  expect(
    (await here.maxp('neighbors t.csv --neighbors n.gal --id id --links l.csv --out e.gal')).stdout,
  ).toContain('4 links, 2 pieces');
});
