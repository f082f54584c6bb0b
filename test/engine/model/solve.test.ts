import { describe, expect, test } from 'vitest';
import type { Options } from '../../../apps/library/types.js';
import { regionalize } from '../../../apps/library/regionalize.js';
import { bruteForce, type Case, keptAreas, KINDS, piecesOf, randomCase, ssdOf } from './oracle.js';

const ROUNDS = Number(process.env.MAXP_ROUNDS ?? 1);

/** Checks whatever comes back against the oracle. Where there is no partition, says whether that is proved. */
async function solve(problem: Case, method: string) {
  const { columns, neighbors, options, specs } = problem;
  const settings = { ...options, method, threads: 1, effort: 'quick', starts: 20 } as Options;
  const result = await regionalize({ columns, neighbors }, settings).catch((error) => {
    if (error.name !== 'InfeasibleError') throw error;
    expect(error.message).not.toMatch(/NaN|Infinity|undefined/);
    return error.proved ? 'proved' : 'none';
  });
  if (typeof result === 'string') return result;
  const areasOf = (region) =>
    result.assignments.flatMap((item, area) => (item.region === region ? [area] : []));
  const regions = result.regions.map(({ region }) => areasOf(region));
  expect(regions.flat().sort((a, b) => a - b)).toEqual(keptAreas(problem));
  for (const areas of regions) {
    expect(piecesOf(areas, neighbors)).toHaveLength(1);
    expect(specs.every((spec) => spec.holds(areas))).toBe(true);
  }
  return {
    p: result.p,
    ssd: regions.reduce((sum, areas) => sum + ssdOf(areas.map((area) => columns.c0[area])), 0),
  };
}

const MIXES = [...KINDS.map((kind) => [kind, [kind], 5] as const), ['a mix', undefined, 40] as const];

describe.each(MIXES)('%s', (name, kinds, cases) => {
  const casesOf = (most: number, count: number) =>
    Array.from({ length: count * ROUNDS }, (_, seed) =>
      randomCase(`${name} ${seed}`, { kinds: kinds && [...kinds], most }),
    );

  test('the fast method finds the best partition of a tiny map, or proves that there is none', async () => {
    for (const [seed, problem] of casesOf(8, cases).entries()) {
      const kept = keptAreas(problem);
      const best = bruteForce(problem, kept);
      const result = await solve(problem, 'fast');
      if (kept.length === 0) expect(result, `seed ${seed}`).toBeTypeOf('string');
      else if (best.size === 0) expect(result, `seed ${seed}`).toBe('proved');
      else {
        const p = Math.max(...best.keys());
        expect(result, `seed ${seed}`).toEqual({ p, ssd: expect.closeTo(best.get(p)!, 6) });
      }
    }
  });

  test("the paper's method never beats brute force, and claims no false proof", async () => {
    for (const [seed, problem] of casesOf(8, cases).entries()) {
      const kept = keptAreas(problem);
      const best = bruteForce(problem, kept);
      const result = await solve(problem, 'paper');
      if (result === 'proved') expect(kept.length === 0 || best.size === 0, `seed ${seed}`).toBe(true);
      else if (result !== 'none')
        expect(result.ssd, `seed ${seed}`).toBeGreaterThan(best.get(result.p)! - 1e-6);
    }
  });

  test.each(['fast', 'paper'])('on a map too big to enumerate, %s breaks no rule', async (method) => {
    const wanted = kinds ? ROUNDS : 10 * ROUNDS;
    let solved = 0;
    for (const problem of casesOf(40, 10 * cases)) {
      if (solved < wanted && typeof (await solve(problem, method)) !== 'string') solved++;
    }
    expect(solved).toBe(wanted);
  });
});
