// The page holds its figures as short decimals: they round as they are written, and take few bytes.
import { decimalsFor, rounded } from '../../messages/rounding.js';

/** The most digits that the page writes, unless they are all whole. */
export const MOST_DIGITS = 6;
/** A value this close below a seventh digit counts as that digit, as it does in a file with ten digits. */
const NOISE = 5e-4;
/** The powers of ten that a double holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Cuts a value after one digit more than the page writes. Rounding it here as well would round it twice. */
export function shortened(value: number): number {
  if (!Number.isFinite(value) || Number.isInteger(value)) return value;
  const decimals = decimalsFor(value, MOST_DIGITS + 1);
  if (decimals === 0) return rounded(value);
  if (decimals >= POWERS.length) return Number(value.toPrecision(MOST_DIGITS + 1));
  return Math.trunc(value * POWERS[decimals] + Math.sign(value) * NOISE) / POWERS[decimals];
}

/** A code has a sign, five bits for the number of decimals, and these for the digits. */
const DIGIT_BITS = 26;
/** Special values of the five bits for the decimals. */
const [INFINITE, NO_VALUE] = [30, 31];

function codeOf(size: number): number | undefined {
  if (!Number.isFinite(size)) return (Number.isNaN(size) ? NO_VALUE : INFINITE) << DIGIT_BITS;
  for (let decimals = 0; decimals < POWERS.length; decimals++) {
    const digits = Math.round(size * POWERS[decimals]);
    if (digits >= 2 ** DIGIT_BITS) break;
    if (digits / POWERS[decimals] === size) return (decimals << DIGIT_BITS) | digits;
  }
  return undefined;
}

/** Four bytes for each value, unless one of them has too many digits. */
export function toCodes(values: Float64Array): Int32Array | undefined {
  const codes = new Int32Array(values.length);
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    const code = codeOf(Math.abs(value));
    if (code === undefined) return undefined;
    codes[at] = value < 0 || Object.is(value, -0) ? code | (1 << 31) : code;
  }
  return codes;
}

export function fromCodes(codes: Int32Array): Float64Array {
  return new Float64Array(codes).map((code) => {
    const decimals = (code >> DIGIT_BITS) & 31;
    if (decimals === NO_VALUE) return NaN;
    const size = decimals === INFINITE ? Infinity : (code & (2 ** DIGIT_BITS - 1)) / POWERS[decimals];
    return code < 0 ? -size : size;
  });
}
