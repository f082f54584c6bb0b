// A small map whose regions are known, to edit.
import { expect } from 'vitest';
import { openStudio } from './studio.js';

/** Squares in rows, with no ids but their row numbers from 1. Each pair of columns is alike. */
export function squares(columns: number, rows: number, more = (_: number) => ({})) {
  const features = Array.from({ length: columns * rows }, (_, area) => {
    const [x, y] = [area % columns, rows - Math.floor(area / columns)];
    const ring = [
      [x, y],
      [x + 1, y],
      [x + 1, y + 1],
      [x, y + 1],
      [x, y],
    ].map((point) => point.map((value) => value / 100));
    return {
      type: 'Feature',
      properties: { people: 10, income: Math.floor(x / 2) + 0.5, ...more(area) },
      geometry: { type: 'Polygon', coordinates: [ring] },
    };
  });
  return JSON.stringify({ type: 'FeatureCollection', features });
}

//  1  2 |  3  4 |  5  6 |  7  8
//  9 10 | 11 12 | 13 14 | 15 16
export async function fourBlocks(job = {}, more = undefined, files = {}) {
  const studio = await openStudio({
    ...files,
    'map.geojson': squares(8, 2, more),
    'rules.json': JSON.stringify({ map: 'map.geojson', min: { people: 40 }, attrs: ['income'], ...job }),
  });
  await studio.drop('rules.json', 'map.geojson', ...Object.keys(files));
  await studio.sees('connected piece');
  await studio.run();
  await studio.step('Edit');
  await studio.sees('All 4 regions meet every rule');
  return studio;
}

export const rowsOf = (studio) =>
  studio.page.getByRole('region', { name: 'Regions' }).locator('tbody tr').allInnerTexts();

export async function expectCommandToRepeat(studio) {
  await studio.takeAway();
  await studio.command('run --job job.json --seed 7 --out again');
  for (const name of ['assignments.csv', 'regions.csv'])
    expect(studio.read(`again/${name}`)).toBe(studio.read(`studio/${name}`));
  return studio.regionById('again/assignments.csv');
}
