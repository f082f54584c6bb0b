import { expect, test } from 'vitest';
import { effectOf, PARAMETERS } from '../../../../tools/bench/experiment/effects.js';
import { runsOf } from '../../../../tools/bench/experiment/runs.js';
import { SCENARIOS } from '../../../../tools/bench/experiment/scenarios.js';
import { summarize } from '../../../../tools/bench/experiment/summary.js';

const run = (accuracy, stop, tabuLength) => ({
  ...{ accuracy, stop, tabuLength },
  ...{ maxImproving: 200, maxNonImproving: 100, minImprovement: 1e-4 },
});
const result = {
  part: 'paper',
  scenario: { ...SCENARIOS[0], attributes: 3 },
  p: 8,
  accuracy: 0.5,
  runs: [
    run(0.4, 'improving', 1),
    run(0.6, 'marginal', 20),
    run(0.7, 'marginal', 450),
    run(0.8, 'marginal', 100),
  ],
  thumbRuns: [run(0.85, 'nonImproving', 100)],
};

test('the tables hold what a count by hand gives', () => {
  const tables = summarize([result]).replace(/ +/g, ' ');
  for (const row of [
    '| overall | 0.500 (0.629) | 0.500 (0.598) | 0.625 (0.872) | 0.650 (0.892) | 1.00 | 4 |',
    '| 225 areas | -0.200 (-0.100) | 0.250 (0.861) | 0.300 (1.000) | 0.600 (1.000) |',
    '| 225 regular | 9 | 8 | 1 | 0.889 | 0.625 |',
    '| marginal improvement | 75.0% (6.5%) |',
    '| those that fell within the rules | 0.800 (0.941) | 0.800 (0.996) | 1 |',
    '| further ones, drawn within the rules | 0.850 | 0.850 | 1 |',
  ]) {
    expect(tables).toContain(row);
  }
  expect(tables).not.toContain('625 areas');
});

test("a parameter's effect is the mean improvement in each band", () => {
  const effect = effectOf(PARAMETERS[0], runsOf([result], 'runs'));
  expect(
    effect.map(({ value, improvement }) => [value.toFixed(2), Math.round(100 * improvement) + 0]),
  ).toEqual([
    ['0.05', 0],
    ['0.45', 60],
    ['1.95', 40],
  ]);
});
