// Commit 2428db2 wrote these pins. Stored results depend on the hashes, so they are never recorded again.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import pins from '../../fixtures/release-1/pins.json' with { type: 'json' };
import { workspace } from './command.js';

const MAPS = ['examples/georgia.geojson', 'docs/tracts.geojson'];

function firstAssignments() {
  const { features } = JSON.parse(readFileSync(MAPS[0], 'utf8'));
  const rows = pins[0].regions
    .split(',')
    .map((region, area) => `${features[area].properties.fips},${region}`);
  return ['id,region', ...rows].join('\n');
}

test.each(pins)('$name keeps its hash, and is solved no worse', async ({ line, problemHash, regions }) => {
  const { maxp, json, csv } = workspace({ 'floor/assignments.csv': firstAssignments() });
  const words = line.split(' ').map((word) => (MAPS.includes(word) ? resolve(word) : word));
  expect(await maxp(['run', ...words, '--no-report', '--out', 'out'])).toMatchObject({ code: 0 });
  expect(json('out/summary.json').problemHash).toBe(problemHash);
  const found = csv('out/assignments.csv').map(({ region }) => region);
  if (line.includes('--method paper')) expect(found.join()).toBe(regions);
  else expect(new Set(found).size).toBeGreaterThanOrEqual(new Set(regions.split(',')).size);
});
