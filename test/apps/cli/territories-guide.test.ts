import { cpSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { wordsOf } from '../../support/words.js';
import { workspace } from './command.js';

const commands = [
  ...readFileSync('docs/guides/territories.md', 'utf8').matchAll(/^maxp ((?:.*\\\n)*.*)$/gm),
].map(([, line]) => wordsOf(line));
const PEOPLE = 6_478_216;
const COUNTY_BY_OFFICE = {
  Atlanta: '13121',
  Rome: '13115',
  Athens: '13059',
  Macon: '13021',
  Savannah: '13051',
  Albany: '13095',
};

async function run(words: string[]) {
  const here = workspace();
  cpSync('examples', here.path('examples'), { recursive: true });
  expect(await here.maxp(words)).toMatchObject({ code: 0 });
  const out = words.at(-1);
  return {
    ...here,
    regions: here.csv(`${out}/regions.csv`),
    regionById: here.regionById(`${out}/assignments.csv`),
  };
}

function kilometres([lonA, latA]: number[], [lonB, latB]: number[]): number {
  const [lon, a, b] = [lonA - lonB, latA, latB].map((degrees) => (degrees * Math.PI) / 180);
  return 6371 * Math.acos(Math.sin(a) * Math.sin(b) + Math.cos(a) * Math.cos(b) * Math.cos(lon));
}

test('each office gets a territory of equal size, whose distance a recount confirms', async () => {
  const { regions, regionById, csv, read } = await run(commands[0]);
  expect(regions).toHaveLength(6);
  for (const { office, lon, lat } of csv('examples/georgia-offices.csv')) {
    const { region, population, distance } = regions.find(({ name }) => name === office)!;
    expect(regionById.get(COUNTY_BY_OFFICE[office])).toBe(region);
    expect(Math.abs(Number(population) / (PEOPLE / 6) - 1)).toBeLessThanOrEqual(0.1);
    const counties = csv('examples/georgia-points.csv').filter(({ fips }) => regionById.get(fips) === region);
    const farthest = Math.max(
      ...counties.map((county) => kilometres([+county.lon, +county.lat], [+lon, +lat])),
    );
    expect(Number(distance)).toBeCloseTo(farthest, 0);
    expect(farthest).toBeLessThan(240);
  }
  expect(read('territories/map.svg')).toContain('id="centers"');
});

test.each([1, 2])('without offices, command %i makes eight territories of about one size', async (at) => {
  const { regions } = await run(commands[at]);
  expect(regions.map(({ population }) => Math.abs(Number(population) / (PEOPLE / 8) - 1) <= 0.1)).toEqual(
    Array(8).fill(true),
  );
});
