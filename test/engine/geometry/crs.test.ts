import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { systemOf, toProjJson, toWkt } from '../../../engine/geometry/crs/index.js';
import { withDefinition } from '../../../engine/geometry/crs/epsg.js';
import { toLonLat } from '../../../engine/geometry/crs/project.js';
import { areasOf, polygon, shapesOf } from './maps.js';
import { logTo } from '../../support/log.js';

const PLACES = readFileSync(new URL('fixtures/places.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

const crsOf = (kind: string, text: string) =>
  text.startsWith('{') ? { kind, projjson: text } : { kind, definition: text };

async function metresOff(crs, [x, y]: number[], [lon, lat]: number[], warn = expect.unreachable) {
  const step = crs.kind === 'projected' ? 500 : 0.005;
  const shapes = shapesOf([polygon(x, y, x + step, y, x, y + step)], await withDefinition(crs));
  const points = areasOf(await toLonLat(shapes, logTo(warn))).flat(3);
  return Math.min(
    ...points.map(
      (point) => 111_000 * Math.hypot((point[0] - lon) * Math.cos((lat * Math.PI) / 180), point[1] - lat),
    ),
  );
}

test.each(PLACES)(
  '$code lands within 3 m of where PROJ puts it, however it is spelt',
  async ({ code, isProjected, xy, lonLat, spellings }) => {
    const kind = isProjected ? 'projected' : 'geographic';
    const bare = { ...systemOf({ kind, epsg: code }), code: undefined };
    const ours = [toWkt(bare), JSON.stringify(toProjJson(bare))];
    // No shift is known for the datum of the old Austrian cadastre.
    const warn = code === 8044 ? () => {} : undefined;
    for (const crs of [{ kind, epsg: code }, ...[...spellings, ...ours].map((text) => crsOf(kind, text))]) {
      expect(await metresOff(crs, xy, lonLat, warn), JSON.stringify(crs)).toBeLessThan(3);
    }
  },
);

test('Krovak to the east and north is not taken for Krovak to the south and west', () => {
  for (const epsg of [5513, 5514]) {
    const definition = toWkt({ ...systemOf({ kind: 'projected', epsg }), code: undefined });
    expect(systemOf({ kind: 'projected', definition }).code).toBe(epsg);
  }
});

test('a map far from every known shift of its datum gets a warning', async () => {
  const warnings: string[] = [];
  await metresOff({ kind: 'geographic', epsg: 4301 }, [100, 15], [100, 15], (message) =>
    warnings.push(message),
  );
  expect(warnings).toEqual([expect.stringContaining('No shift')]);
});
