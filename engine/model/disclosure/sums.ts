// Finds the columns that add up to others in every area, as male and female do to a total.

/** Columns and their signs, whose signed sum is 0. */
export type Sum = [column: number, sign: number][];

/** Products of two residues stay exact. */
const PRIME = 67_108_859;
/** Among this many columns, every subset is tried if elimination finds no plain sum. */
const FEW_COLUMNS = 14;

const residue = (value: number) => ((value % PRIME) + PRIME) % PRIME;

function inverse(value: number): number {
  let result = 1;
  for (let power = value, exponent = PRIME - 2; exponent > 0; exponent >>= 1, power = (power * power) % PRIME)
    if (exponent & 1) result = (result * power) % PRIME;
  return result;
}

/** A few mixtures of the areas' values, which add up wherever the columns do. */
function fingerprintOf(values: Float64Array, areas: number[], length: number): number[] {
  const print = Array<number>(length).fill(0);
  areas.forEach((area, at) => {
    const weight = 1 + ((Math.imul(at + 1, 0x9e3779b1) >>> 8) % 4093);
    print[at % length] = residue(print[at % length] + weight * residue(Math.round(values[area] * 1000)));
  });
  return print;
}

/** Whether the sum holds wherever it has all its values, which must not all be 0. */
export function holds(sum: Sum, columns: ArrayLike<number>[]): boolean {
  let isSeen = false;
  for (let area = 0; area < columns[0].length; area++) {
    let [rest, size] = [0, 0];
    for (const [column, sign] of sum)
      [rest, size] = [rest + sign * columns[column][area], size + columns[column][area]];
    if (Math.abs(rest) > 1e-9 * size) return false;
    isSeen ||= size > 0;
  }
  return isSeen;
}

/** Each subset of `parts` whose fingerprints come to `wanted`. */
function* subsets(wanted: number, parts: number[], prints: number[][]): Generator<number[]> {
  if (wanted === 0) yield [];
  for (const [at, part] of parts.entries())
    for (const rest of subsets(residue(wanted - prints[part][0]), parts.slice(at + 1), prints))
      yield [part, ...rest];
}

/** Columns are never negative, and NaN where a value is missing. */
export function findSums(columns: Float64Array[]): Sum[] {
  if (columns.length < 2) return [];
  const areas = [...columns[0].keys()].filter((area) =>
    columns.every((values) => !Number.isNaN(values[area])),
  );
  const totals = columns.map((values) => areas.reduce((total, area) => total + values[area], 0));
  const smallestFirst = [...columns.keys()]
    .filter((at) => totals[at] > 0)
    .sort((a, b) => totals[a] - totals[b]);
  const length = 2 * columns.length + 8;
  const prints = columns.map((values) => fingerprintOf(values, areas, length));

  const sums: Sum[] = [];
  // Each row is a fingerprint, and then the weights of the columns that it is mixed from.
  const pivots: { row: number[]; at: number }[] = [];
  for (const [rank, column] of smallestFirst.entries()) {
    let row = [...prints[column], ...columns.map((_, other) => Number(other === column))];
    for (const pivot of pivots)
      row = row.map((value, at, { [pivot.at]: times }) => residue(value - times * pivot.row[at]));
    const at = row.findIndex((value) => value !== 0);
    if (at < length) {
      const times = inverse(row[at]);
      pivots.push({ row: row.map((value) => (value * times) % PRIME), at });
      continue;
    }
    const weights = row.slice(length).map((weight) => (weight === PRIME - 1 ? -1 : weight));
    const found: Sum[] = [];
    if (weights.every((weight) => weight <= 1))
      found.push([...weights.entries()].filter(([, sign]) => sign !== 0));
    // On a map of few areas, the smaller columns can make up any other in some way that means nothing.
    else if (rank <= FEW_COLUMNS)
      for (const parts of subsets(prints[column][0], smallestFirst.slice(0, rank), prints))
        found.push([[column, 1], ...parts.map((part): [number, number] => [part, -1])]);
    sums.push(...found.filter((sum) => holds(sum, columns)).slice(0, 1));
  }
  return sums;
}
