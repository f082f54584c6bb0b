import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { regionalize } from '../../../apps/library/regionalize.js';
import { DATA, hasData } from '../io/support.js';

/** Solves a real map briefly, and returns each region's rows of its table. */
async function regionsOf(map: string, options) {
  const read = (name: string) => readFileSync(join(DATA, 'maps', map, name), 'utf8');
  const rows: Record<string, string>[] = parse(read('table.csv'), { columns: true });
  const names = Object.keys(rows[0]);
  const ids = rows.map((row) => row[names[0]]);
  const rowById = new Map(ids.map((id, row) => [id, row]));
  const lines = read('rook.gal').split(/\r?\n/);
  const neighbors = ids.map((_, row) =>
    (lines[2 * row + 2].match(/\S+/g) ?? []).map((id) => rowById.get(id)!),
  );
  const columns = Object.fromEntries(names.map((name) => [name, rows.map((row) => row[name])]));
  const { regions, assignments } = await regionalize(
    { ids, columns, neighbors },
    { ...options, effort: 'quick', starts: 4, threads: 1 },
  );
  return regions.map((figures) => {
    const members = rows.filter((_, row) => assignments[row].region === figures.region);
    const values = (name: string) => members.map((row) => Number(row[name]));
    return { figures, values, sum: (name: string) => values(name).reduce((a, b) => a + b, 0) };
  });
}

describe.skipIf(!hasData)('on real maps', () => {
  test('a window, an extreme and a mean hold together in Los Angeles', async () => {
    const regions = await regionsOf('la_city', {
      attrs: ['households'],
      min: { pop2010: 20000, 'mean(employed)': 1000 },
      max: { pop2010: 30000, 'min(pop_16up)': 3000 },
    });
    expect(regions.length).toBeGreaterThan(144);
    for (const { values, sum } of regions) {
      expect(Math.abs(sum('pop2010') - 25000)).toBeLessThanOrEqual(5000);
      expect(Math.min(...values('pop_16up'))).toBeLessThanOrEqual(3000);
      expect(sum('employed') / values('employed').length).toBeGreaterThanOrEqual(1000);
    }
  });

  test("every region of Spielman and Folch's Austin example is reliable, and has the right CV", async () => {
    const figures = [
      ['proportion', 'B08101009', 'B08101001'],
      ['proportion', 'B08101025', 'B08101001'],
      ['ratio', 'B25046001', 'B01003001_denominator'],
      ['ratio', 'B08013001', 'B08134001'],
    ];
    const regions = await regionsOf('austin', {
      maxCv: Object.fromEntries(
        figures.map(([kind, x, y]) => [`${kind}(${x}_E:${x}_SE,${y}_E:${y}_SE)`, 0.05]),
      ),
      errors: 'se',
      cvExemptBelow: 0.05,
      exclude: ['id=48453001606,48453002319,48453980000'],
    });
    expect(regions.length).toBeGreaterThan(29);
    for (const { figures: written, values, sum } of regions) {
      for (const [kind, x, y] of figures) {
        const [top, bottom] = [x, y].map(
          (name) => (Math.hypot(...values(`${name}_SE`)) / sum(`${name}_E`)) ** 2,
        );
        const cv = Math.sqrt(kind === 'proportion' && top > bottom ? top - bottom : top + bottom);
        if (kind === 'proportion' && sum(`${x}_E`) / sum(`${y}_E`) < 0.05) continue;
        expect(cv).toBeLessThanOrEqual(0.05);
        expect(written[`${x}_E_${kind === 'ratio' ? 'per' : 'share_of'}_${y}_E_cv`]).toBeCloseTo(cv, 8);
      }
    }
  });
});
