export type Scaling = 'zscore' | 'range' | 'none';

/**
 * The column centred on its mean and scaled, with missing values (NaN) kept; undefined if it does not vary.
 * A weight of 2 doubles the column's SSD, as listing it twice would. `masses` say how much each area counts.
 */
export function scaleColumn(
  values: Float64Array,
  scaling: Scaling,
  weight = 1,
  masses?: Float64Array,
): Float64Array | undefined {
  let count = 0;
  let sum = 0;
  let low = Infinity;
  let high = -Infinity;
  for (let area = 0; area < values.length; area++) {
    const value = values[area];
    if (Number.isNaN(value)) continue;
    const mass = masses ? masses[area] : 1;
    if (mass === 0) continue;
    count += mass;
    sum += mass * value;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  if (!(high > low) || weight === 0) return undefined;

  // Dividing by the range first keeps the squares of very small or large values in range.
  const mean = sum / count;
  const scaled = new Float64Array(values.length);
  let squares = 0;
  for (let area = 0; area < values.length; area++) {
    scaled[area] = (values[area] - mean) / (high - low);
    if (!Number.isNaN(scaled[area])) squares += (masses ? masses[area] : 1) * scaled[area] * scaled[area];
  }
  const stretch =
    { zscore: Math.sqrt(count / squares), range: 1, none: high - low }[scaling] * Math.sqrt(weight);
  for (let area = 0; area < values.length; area++) scaled[area] *= stretch;
  return scaled;
}
