import { expect, test } from 'vitest';
import { adequacyBy } from '../../../engine/solver/constraints/adequacy.js';
import { InfeasibleError } from '../../../engine/messages/errors.js';
import { regionsBreaking } from '../../../engine/solver/statistics/index.js';
import { bruteForce, keptAreas, KINDS, piecesOf, randomCase, subsetsOf } from './oracle.js';
import { modelOf } from './support.js';

const ROUNDS = Number(process.env.MAXP_ROUNDS ?? 1);

test.each(KINDS)('a limit on %s judges every set of areas as exact fractions do', async (kind) => {
  const verdicts = new Set<boolean>();
  for (let seed = 0; seed < 60 * ROUNDS; seed++) {
    const { columns, options, specs, count } = randomCase(`${kind} ${seed}`, { kinds: [kind], most: 6 });
    const { model } = await modelOf(columns, { ...options, purpose: 'check' });
    const all = [...Array(count).keys()];
    for (const areas of subsetsOf(all).slice(1)) {
      const region = {
        groupByArea: Int32Array.from(all, (area) => (areas.includes(area) ? 0 : -1)),
        count: 1,
      };
      const [fill] = adequacyBy(model.problem.rules[0], region);
      const verified = regionsBreaking(model.limits[0], region).length === 0;
      const truth = specs[0].holds(areas);
      verdicts.add(truth);
      if (fill >= 1 === truth && verified === truth && fill > -Infinity) continue;
      expect.fail(JSON.stringify({ seed, areas, truth, fill, verified, options, columns }));
    }
    for (const { merge, values } of model.problem.rules[0].columns) {
      if (merge !== 'sum') continue;
      expect(values.every(Number.isInteger)).toBe(true);
      expect(values.reduce((sum, value) => sum + Math.abs(value), 0)).toBeLessThan(2 ** 53);
    }
  }
  expect(verdicts.size).toBe(2);
});

test('the bound, the island rule and every proof agree with brute force', async () => {
  const seen = { proved: 0, unproved: 0, tight: 0, feasible: 0 };
  for (let seed = 0; seed < 1500 * ROUNDS; seed++) {
    const problem = randomCase(`proofs ${seed}`);
    const { columns, options, pairs, draw, neighbors } = problem;
    const maxRegions = draw(4) === 0 ? 1 + draw(3) : undefined;
    const kept = keptAreas(problem);
    const counts = [...bruteForce(problem, kept).keys()];
    const isFeasible = kept.length > 0 && counts.some((p) => p <= (maxRegions ?? p));
    const context = JSON.stringify({ seed, options, maxRegions, columns, neighbors });

    const built = await modelOf(columns, { ...options, pairs, maxRegions }).catch((error) => error);
    if (built instanceof InfeasibleError) {
      expect(built.message, context).not.toMatch(/NaN|Infinity|undefined/);
      expect(isFeasible, context).toBe(false);
      if (kept.length === 0 && built.proved) {
        const pieces = piecesOf([...neighbors.keys()], neighbors);
        expect(
          pieces.filter((piece) => bruteForce(problem, piece).size > 0),
          context,
        ).toEqual([]);
      }
      seen.proved++;
      continue;
    }
    if (built instanceof Error) throw built;
    expect([...built.model.areas], context).toEqual(kept);
    expect(built.model.bound, context).toBeGreaterThanOrEqual(Math.max(1, ...counts));
    seen[isFeasible ? 'feasible' : 'unproved']++;
    if (built.model.bound === Math.max(...counts)) seen.tight++;
  }
  // A bound of n and no proofs would be true too.
  expect(seen.proved).toBeGreaterThan(5 * seen.unproved);
  expect(seen.tight).toBeGreaterThan(0.7 * seen.feasible);
  expect(seen.feasible).toBeGreaterThan(300);
});
