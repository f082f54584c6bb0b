import { cpSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { wordsOf } from '../../support/words.js';
import { workspace } from './command.js';

const commands = [
  ...readFileSync('docs/reference/constraints.md', 'utf8').matchAll(/^maxp ((?:.*\\\n)*.*)$/gm),
].map(([, line]) => wordsOf(line));

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const tracts = JSON.parse(readFileSync('docs/tracts.geojson', 'utf8')).features.map(
  ({ properties }) => properties,
);

/** What the page says of each result, recounted from the map. */
const CLAIMS = {
  rates(row, members) {
    const [cases, people] = ['cases', 'people'].map((column) =>
      sum(members.map((tract) => tract[column] ?? 0)),
    );
    expect(cases).toBeGreaterThanOrEqual(16);
    expect(people).toBeGreaterThanOrEqual(5000);
    // The command suppresses, so its rates have one decimal.
    expect(Number(row.cases_rate)).toBe(Number(((1e5 * cases) / people).toFixed(1)));
    // Only G is too small for a region of its own.
    expect(new Set(members.map(({ county }) => county).filter((county) => county !== 'G')).size).toBe(1);
  },
};

test('the page has a command for each task', () => {
  expect(commands.map((words) => words.at(-1))).toEqual(expect.arrayContaining(Object.keys(CLAIMS)));
});

test.each(commands.map((words) => [words.join(' '), words] as const))('maxp %s', async (_, words) => {
  const here = workspace({ 'docs/tracts.geojson': readFileSync('docs/tracts.geojson') });
  cpSync('examples', here.path('examples'), { recursive: true });
  expect(await here.maxp(words)).toMatchObject({ code: 0 });
  const out = words.at(-1)!;
  if (!Object.hasOwn(CLAIMS, out)) return;
  const regionById = here.regionById(`${out}/assignments.csv`);
  for (const row of here.csv(`${out}/regions.csv`)) {
    CLAIMS[out](
      row,
      tracts.filter(({ tract }) => regionById.get(tract) === row.region),
    );
  }
});
