// Rounding as people do it. `toFixed` and `toPrecision` round the binary value, which takes 1.005 down and 1.055 up.

/** Of the last digit that is kept. A half may fall this far short through the error of arithmetic. */
const SLACK = 1e-9;

/** Halves go away from zero. */
export function rounded(value: number, decimals = 0): number {
  const scale = 10 ** decimals;
  return (Math.sign(value) * Math.round(Math.abs(value) * scale + SLACK)) / scale;
}

/** The decimals that give a value this many digits, or none where its whole digits are more. */
export const decimalsFor = (value: number, digits: number): number =>
  Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(value) || 1)));

export const roundedToDigits = (value: number, digits: number): number =>
  Number(rounded(value, decimalsFor(value, digits)).toPrecision(15));
