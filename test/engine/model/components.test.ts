import { PCA } from 'ml-pca';
import { expect, test } from 'vitest';
import { principalComponents } from '../../../engine/model/read/components.js';

function centred(areas: number, count: number): Float64Array[] {
  let state = 1;
  return Array.from({ length: count }, () => {
    const values = Float64Array.from({ length: areas }, () => (state = (state * 48271) % 2147483647) % 99);
    const mean = values.reduce((a, b) => a + b) / areas;
    return values.map((value) => value - mean);
  });
}

test('with more attributes than areas, the scores are those of a singular value decomposition', async () => {
  const columns = centred(12, 40);
  const rows = Array.from(columns[0], (_, area) => columns.map((values) => values[area]));
  const analysis = new PCA(rows, { method: 'SVD' });
  const scores = await principalComponents(columns);
  expect(scores).toHaveLength(analysis.getCumulativeVariance().findIndex((share) => share >= 0.95) + 1);
  scores.forEach((values, at) => {
    const expected = analysis.predict(rows).getColumn(at);
    const deviation = Math.hypot(...expected) / Math.sqrt(rows.length);
    const sign = Math.sign(values[0] * expected[0]);
    expect([...values]).toEqual(expected.map((value) => expect.closeTo((sign * value) / deviation, 8)));
  });
});

test('a matrix past the limit is refused at once', async () => {
  const columns = Array(1001).fill(new Float64Array(1001));
  await expect(principalComponents(columns)).rejects.toThrow('at most 1,000 attributes on 1,001 areas');
});
