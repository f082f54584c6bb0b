// Each constraint twice: as the command's flags, and as a recount that shares no code with the product.

/** A region's values of one column. */
export type Region = (column: string) => number[];

export interface Rule {
  flags: string[];
  holds(region: Region): boolean;
}

const TOLERANCE = 1e-9;
const Z_90 = 1.645;

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const atLeast = (value: number, floor: number) => value >= floor - TOLERANCE * Math.abs(floor);
const atMost = (value: number, ceiling: number) => value <= ceiling + TOLERANCE * Math.abs(ceiling);

const STATISTICS = {
  sum,
  mean: (values: number[]) => sum(values) / values.length,
  min: (values: number[]) => values.reduce((a, b) => Math.min(a, b)),
  range: (values: number[]) => Math.max(...values) - Math.min(...values),
};

const limit =
  (flag: string, passes: typeof atLeast) =>
  (column: string, value: number, statistic: keyof typeof STATISTICS = 'sum'): Rule => ({
    flags: [flag, `${statistic === 'sum' ? column : `${statistic}(${column})`}=${value}`],
    holds: (region) => passes(STATISTICS[statistic](region(column)), value),
  });

export const floor = limit('--min', atLeast);
export const ceiling = limit('--max', atMost);

const ratioLimit =
  (flag: string, passes: typeof atLeast) =>
  (top: string, bottom: string, value: number): Rule => ({
    flags: [flag, `ratio(${top},${bottom})=${value}`],
    holds: (region) => passes(sum(region(top)) / sum(region(bottom)), value),
  });

export const ratioFloor = ratioLimit('--min', atLeast);
export const ratioCeiling = ratioLimit('--max', atMost);

/** `column` is any column of the table. */
export const minAreas = (count: number, column: string): Rule => ({
  flags: ['--min-areas', String(count)],
  holds: (region) => region(column).length >= count,
});

/** The columns of an estimate and of its error. */
export type Survey = [estimate: string, error: string];

const totals = (region: Region, [estimate, error]: Survey) => [
  sum(region(estimate)),
  sum(region(error).map((value) => value ** 2)),
];

/** The errors are 90% margins. */
export const countCv = (survey: Survey, cv: number): Rule => ({
  flags: ['--max-cv', `${survey.join(':')}=${cv}`],
  holds(region) {
    const [total, squares] = totals(region, survey);
    return total > 0 && atMost(Math.sqrt(squares) / Z_90 / total, cv);
  },
});

export interface Quotient {
  kind: 'proportion' | 'ratio';
  top: Survey;
  bottom: Survey;
}

/** The errors are standard errors. A proportion under `exemptBelow` always passes. */
export const quotientCv = ({ kind, top, bottom }: Quotient, cv: number, exemptBelow: number): Rule => ({
  flags: ['--max-cv', `${kind}(${top.join(':')},${bottom.join(':')})=${cv}`],
  holds(region) {
    const [x, varianceX] = totals(region, top);
    const [y, varianceY] = totals(region, bottom);
    if (y === 0) return false;
    const value = x / y;
    const shared = value ** 2 * varianceY;
    let variance = varianceX + shared;
    if (kind === 'proportion') {
      if (value < exemptBelow) return true;
      if (value === 1) variance = varianceX;
      else if (varianceX > shared) variance = varianceX - shared;
    }
    return x > 0 && atMost(Math.sqrt(variance) / y / value, cv);
  },
});
