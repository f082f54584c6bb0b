import { expect, test } from 'vitest';
import { poissonLimits } from '../../../../engine/solver/statistics/poisson.js';

// From SciPy: gamma.ppf(0.025, k) and gamma.ppf(0.975, k + 1).
test.each([
  [1, 0.025317807984289876, 5.571643390938898],
  [2, 0.24220927854396496, 7.22468766772396],
  [2.5, 0.41560580674333125, 8.006382137314663],
  [16, 9.145382453641524, 25.98299759756094],
  [100, 81.36399125092314, 121.62679379242638],
  [12345, 12128.18090789908, 12564.722206913333],
  [3000000, 2996606.1900499715, 3003396.7048216565],
])('the limits of a count of %d', (count, lower, upper) => {
  const limits = poissonLimits(count);
  expect(limits.lower / lower).toBeCloseTo(1, 9);
  expect(limits.upper / upper).toBeCloseTo(1, 9);
});

test('each limit leaves 2.5% in its tail of the Poisson distribution', () => {
  const upTo = (count: number, mean: number) => {
    let sum = 0;
    for (let k = 0, term = Math.exp(-mean); k <= count; term *= mean / ++k) sum += term;
    return sum;
  };
  for (let count = 1; count < 300; count++) {
    const { lower, upper } = poissonLimits(count);
    expect(upTo(count, upper)).toBeCloseTo(0.025, 10);
    expect(upTo(count - 1, lower)).toBeCloseTo(0.975, 10);
  }
});

test('no cases have a lower limit of 0, and a missing count has none', () => {
  expect(poissonLimits(0)).toEqual({ lower: 0, upper: expect.closeTo(-Math.log(0.025), 10) });
  expect(poissonLimits(NaN)).toEqual({ lower: NaN, upper: NaN });
});
