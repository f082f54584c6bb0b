import { describe, expect, test } from 'vitest';
import { InfeasibleError } from '../../../../engine/messages/errors.js';
import { judge } from '../../../../engine/model/checks/judge.js';
import { regionalize } from '../../../../apps/library/regionalize.js';
import { ssdOf } from '../oracle.js';
import { modelOf } from '../support.js';
import { type DecidedCase, decidedCase, partitionsOf, regionTest } from './oracle.js';

const ROUNDS = Number(process.env.MAXP_ROUNDS ?? 1);
const MIXES = [
  'lock',
  'together',
  'apart',
  'nest',
  'lock together apart',
  'nest together',
  'nest lock apart',
];

async function enumerate(problem: DecidedCase) {
  const pairs = problem.neighbors.flatMap((list, area) => list.flatMap((other) => [area, other]));
  const { model } = await modelOf(problem.columns, { ...problem.options, pairs, purpose: 'inspect' });
  const areas = [...model.areas];
  const isRegion = regionTest(problem, areas);
  const all = areas.length === 0 ? [] : [...partitionsOf(areas)];
  return { model, areas, isRegion, all, valid: all.filter((regions) => regions.every(isRegion)) };
}

async function solve({ columns, neighbors, options }: DecidedCase, more = {}) {
  try {
    const settings = { ...options, ...more, threads: 1, effort: 'quick', starts: 4 };
    const { assignments, regions } = await regionalize({ columns, neighbors }, settings as object);
    return regions.map(({ region }) =>
      assignments.flatMap((item, area) => (item.region === region ? [area] : [])),
    );
  } catch (error) {
    if (!(error instanceof InfeasibleError)) throw error;
    expect(error.message).not.toMatch(/NaN|Infinity|undefined/);
    return error.proved ? 'proved' : 'none';
  }
}

describe.each(MIXES)('%s', (mix) => {
  const cases = Array.from({ length: 15 * ROUNDS }, (_, seed) =>
    decidedCase(`${mix} ${seed}`, mix.split(' ')),
  );

  test('the bound and the verifier agree with brute force', async () => {
    let feasible = 0;
    for (const problem of cases) {
      const { model, areas, isRegion, all, valid } = await enumerate(problem);
      feasible += Number(valid.length > 0);
      for (const regions of valid) expect(model.bound).toBeGreaterThanOrEqual(regions.length);
      for (const regions of [...valid.slice(0, 20), ...all.filter((_, at) => at % 97 === 0)]) {
        const labels = Int32Array.from(areas, (area) => regions.findIndex((region) => region.includes(area)));
        expect(judge(model, labels, regions.length).faults.length === 0).toBe(regions.every(isRegion));
      }
    }
    expect(feasible).toBeGreaterThan(0);
  });

  test('a run finds the best partition, and an update a valid one', async () => {
    for (const problem of cases) {
      const { areas, isRegion, valid } = await enumerate(problem);
      const found = await solve(problem);
      const { lock = [], together = [] } = problem.cells;
      const isLost = (cells: string[], cell: string, area: number) =>
        cell && !areas.includes(area) && (cells === lock || areas.some((other) => cells[other] === cell));
      if (
        valid.length === 0 ||
        [lock, together].some((cells) => cells.some((cell, area) => isLost(cells, cell, area)))
      ) {
        expect(found).toBeTypeOf('string');
        continue;
      }
      const ssd = (regions) =>
        regions.reduce((sum, region) => sum + ssdOf(region.map((area) => problem.columns['c0'][area])), 0);
      const p = Math.max(...valid.map((regions) => regions.length));
      expect(found, JSON.stringify(problem)).toHaveLength(p);
      expect((found as number[][]).every(isRegion)).toBe(true);
      expect(ssd(found)).toBeCloseTo(
        Math.min(...valid.filter((regions) => regions.length === p).map(ssd)),
        6,
      );

      const earlier = valid[problem.draw(valid.length)];
      const assignments = earlier.flatMap((region, at) =>
        region.map((area) => ({ id: area + 1, region: at + 1 })),
      );
      const kept = await solve(problem, { previous: { assignments }, stability: 1 });
      expect(kept, JSON.stringify(problem)).toEqual(earlier);
      const updated = await solve(problem, { previous: { assignments } });
      expect(updated, JSON.stringify([problem, earlier])).not.toBeTypeOf('string');
      expect((updated as number[][]).every(isRegion)).toBe(true);
    }
  });
});
