import { expect, test } from 'vitest';
import { workspace } from './command.js';

/** A row of squares, each with so many points on its top that the map counts as large. */
function finelyDrawn(count: number, points: number): string {
  const features = Array.from({ length: count }, (_, area) => {
    const top = Array.from({ length: points + 1 }, (_, at) => [area + 1 - at / points, 1 + (at % 2) / 1000]);
    const coordinates = [[[area, 0], [area + 1, 0], ...top, [area, 0]]];
    return { type: 'Feature', properties: { id: `a${area}` }, geometry: { type: 'Polygon', coordinates } };
  });
  return JSON.stringify({ type: 'FeatureCollection', features });
}

test("a large map's report is the same when another thread draws it", async () => {
  const here = workspace({
    'map.geojson': finelyDrawn(51, 10_000),
    'count.cjs': "process.on('worker', () => require('fs').appendFileSync('workers', '.'))",
  });
  const run = (threads: string) =>
    here.maxp(`run map.geojson --min-areas 3 --effort quick --threads ${threads} --out ${threads}`, {
      NODE_OPTIONS: '--require ./count.cjs',
    });
  await run('1');
  await run('2');
  expect(here.read('workers')).toBe('.');
  for (const name of ['map.svg', 'report.html'])
    expect(here.read(`2/${name}`) === here.read(`1/${name}`), name).toBe(true);
});
