/** The decimal that a 32-bit float was made from: 100.1, not 100.09999847412109. */
export function typedDecimal(value: number): number {
  if (Number.isInteger(value)) return value;
  for (let digits = 6; digits < 9; digits++) {
    const decimal = Number(value.toPrecision(digits));
    if (Math.fround(decimal) === value) return decimal;
  }
  return value;
}
