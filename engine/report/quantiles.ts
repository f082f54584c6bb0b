/** The finite values in ascending order. Beyond `most` values, an even sample of them. */
export function sortedFinite(values: ArrayLike<number>, most = Infinity): Float64Array {
  const stride = Math.max(1, values.length / most);
  const kept = new Float64Array(Math.ceil(values.length / stride) + 1);
  let count = 0;
  for (let at = 0; at < values.length; at += stride) {
    const value = values[Math.floor(at)];
    if (Number.isFinite(value)) kept[count++] = value;
  }
  return kept.subarray(0, count).sort();
}

/** NaN if there are no values. */
export function quantile(sorted: Float64Array, share: number): number {
  if (sorted.length === 0) return NaN;
  const position = share * (sorted.length - 1);
  const below = sorted[Math.floor(position)];
  return below + (sorted[Math.ceil(position)] - below) * (position % 1);
}
