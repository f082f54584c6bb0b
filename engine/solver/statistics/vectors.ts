// Small steps that several compilers take.

export const negated = (values: Float64Array): Float64Array => values.map((value) => 0 - value);

export const ones = (count: number): Float64Array => new Float64Array(count).fill(1);

/** A typical value's size, and never 0. */
export function meanSize(values: Float64Array): number {
  let total = 0;
  for (let at = 0; at < values.length; at++) total += Math.abs(values[at]);
  return total / values.length || 1;
}
