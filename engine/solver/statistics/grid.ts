// Sums of whole numbers below 2^53 are exact in any order. So a column is counted in whole ticks: of its last
// decimal place where that fits (100.1 is 1001 tenths), and otherwise of a power of two near 2^-51 of its total.

// Written out, as `10 ** n` may differ between platforms.
const POWERS_OF_TEN = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
  1e20, 1e21, 1e22,
];

/** The relative error that a few floating-point operations on typed decimals can build up. */
export const NOISE = 4 * Number.EPSILON;
/** Figures this close, relatively, are the same. The margin of a proportion changes its formula at such ties. */
export const TIE = 1e-12;
const LARGEST_SAFE_TO_ROUND = 0.5 / NOISE;
const BINARY_GRID_TOTAL = 0.5 / Number.EPSILON;

/** Ticks are values times `scale`. Unless `exact`, they are rounded. */
export interface Grid {
  scale: number;
  exact: boolean;
}

/** The decimal places needed to write every value, or Infinity. Missing values are skipped. */
export function decimalsOf(values: ArrayLike<number>): number {
  let places = 0;
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (Number.isNaN(value)) continue;
    while (Math.round(value * POWERS_OF_TEN[places]) / POWERS_OF_TEN[places] !== value) {
      if (++places === POWERS_OF_TEN.length) return Infinity;
    }
  }
  return places;
}

/** Removes, in place, the floating-point noise from results that are known to have `places` decimals. */
export function roundToDecimals(values: Float64Array, places: number): Float64Array {
  if (places >= POWERS_OF_TEN.length) return values;
  const scale = POWERS_OF_TEN[places];
  for (let at = 0; at < values.length; at++) {
    const ticks = values[at] * scale;
    if (Math.abs(ticks) < LARGEST_SAFE_TO_ROUND) values[at] = Math.round(ticks) / scale + 0;
  }
  return values;
}

/** The grid for numbers with `places` decimals and the sizes in `columns`. */
export function chooseGrid(places: number, ...columns: ArrayLike<number>[]): Grid {
  let total = 0;
  let largest = 0;
  for (const values of columns) {
    for (let at = 0; at < values.length; at++) {
      const size = Math.abs(values[at]);
      total += size;
      if (size > largest) largest = size;
    }
  }
  if (places < POWERS_OF_TEN.length) {
    const scale = POWERS_OF_TEN[places];
    const fits = total * scale < Number.MAX_SAFE_INTEGER && largest * scale < LARGEST_SAFE_TO_ROUND;
    if (fits) return { scale, exact: true };
  }
  let scale = 1;
  while (total * scale > BINARY_GRID_TOTAL) scale /= 2;
  while (total * scale * 2 <= BINARY_GRID_TOTAL && scale < 1e300) scale *= 2;
  return { scale, exact: false };
}

/** One grid for all of `columns`. */
export const gridOf = (...columns: Float64Array[]): Grid =>
  chooseGrid(Math.max(...columns.map(decimalsOf)), ...columns);

/** Each value in the nearest whole ticks, except that only zero becomes zero. */
export function nearestTicks(values: Float64Array, scale: number): Float64Array {
  const ticks = new Float64Array(values.length);
  for (let at = 0; at < values.length; at++) {
    ticks[at] = Math.round(values[at] * scale) || Math.sign(values[at]);
  }
  return ticks;
}

/** How many ticks `ticksAtLeast` can add to a value on a rounded grid. */
const MOST_TICKS_ADDED = 3;

/** The most that `ticksAtLeast` moves a value. */
export const roundingOf = (grid: Grid): number => (grid.exact ? 0 : MOST_TICKS_ADDED / grid.scale);

/**
 * Each value in whole ticks, never fewer than the decimal that it stands for, so that rounding cannot make a
 * sum miss a floor. `sizes` are those of the numbers that each value was computed from.
 */
export function ticksAtLeast(values: Float64Array, grid: Grid, sizes = values): Float64Array {
  const ticks = new Float64Array(values.length);
  for (let at = 0; at < values.length; at++) {
    ticks[at] = grid.exact
      ? Math.round(values[at] * grid.scale)
      : Math.ceil((values[at] + Math.abs(sizes[at]) * NOISE) * grid.scale);
  }
  return ticks;
}
