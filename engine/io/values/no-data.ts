/** Numbers that stand for "no value". The sure ones become NaN; the doubtful ones stop the run. */
import { CONTROLLED } from './number-text.js';

const CENSUS_MISSING = new Set([-666666666, -999999999, -888888888, -222222222, -333333333]);
/** -999, -9999.9, 99997. */
const NINES = /^-?9{3,}[5-9]?(\.9+)?$/;
/** -1 to -9, -88, -98, -99.9, and the least integers of 16 and 32 bits. */
const OTHER_CODE = /^-(\d|([5-9])\2+|9+[5-8]|99\.9+|3276[78]|214748364[78])$/;
/** Fewer values than this say nothing of what is usual in a column. */
const FEWEST_OTHERS = 3;
const MOST_CODES = 4;

/** What `--no-data` names: a number however it is written, or text in any letter case. */
export class NoData {
  private readonly texts: Set<string>;
  private readonly numbers: Set<number>;

  constructor(values: readonly (string | number)[] = []) {
    const texts = values.map((value) => String(value).trim().toLowerCase());
    this.texts = new Set(texts);
    const numbers = texts.map((text) => Number(text.replace('−', '-') || NaN)).filter(Number.isFinite);
    // Rasters' code, -3.4028235e38, is stored in single precision, and printed to any number of digits.
    this.numbers = new Set(
      numbers.flatMap((value) => [value, Math.abs(value) > 1e30 ? Math.fround(value) : value]),
    );
  }

  hasText(text: string): boolean {
    return this.texts.size > 0 && this.texts.has(text.toLowerCase());
  }

  clear(values: Float64Array): void {
    for (let at = 0; this.numbers.size > 0 && at < values.length; at++)
      if (this.numbers.has(values[at])) values[at] = NaN;
  }
}

export function replaceCensusCodes(values: Float64Array, isMargin: boolean): void {
  for (let at = 0; at < values.length; at++) {
    if (!(values[at] < 0)) continue;
    if (values[at] === CONTROLLED) values[at] = isMargin ? 0 : NaN;
    else if (CENSUS_MISSING.has(values[at])) values[at] = NaN;
  }
}

const isNines = (value: number): boolean => NINES.test(String(value));
const isHighCode = (value: number): boolean => value === 99 || (value > 0 && isNines(value));
const isNegativeCode = (value: number): boolean =>
  value < 0 && (isNines(value) || OTHER_CODE.test(String(value)));

/** The run of values at one end of a sorted column that look like codes. */
function codesAtEnd(sorted: Float64Array, isCode: (value: number) => boolean): number[] {
  const codes: number[] = [];
  for (const value of sorted) {
    if (value === codes.at(-1)) continue;
    if (codes.length === MOST_CODES || !isCode(value)) break;
    codes.push(value);
  }
  return codes;
}

/** Whether a code could not be one more of the `others`, which are sorted. */
function standsApart(code: number, times: number, others: Float64Array, isAlone: boolean): boolean {
  const [lowest, median, highest] = [others[0], others[others.length >> 1], others[others.length - 1]];
  if (code > 0) return code > 5 * highest && (code > 99 || times > 1);
  if (lowest < 0) return code < -9 && code < 3 * lowest && (times > 1 || -code > 3 * highest);
  if (code < -9) return true;
  const fractions = others.filter((value) => !Number.isInteger(value)).length;
  return (
    median >= -20 * code ||
    (lowest >= 5 && lowest - code > median - lowest) ||
    (times > 1 && (fractions > others.length / 2 || code <= -7 || (code === -1 && isAlone && highest >= 10)))
  );
}

/** The values at a column's ends that are codes beyond doubt, and those that may be. */
export function findCodes(values: Float64Array): { sure: number[]; doubtful: number[] } {
  let [least, most] = [Infinity, -Infinity];
  for (let at = 0; at < values.length; at++) {
    if (values[at] < least) least = values[at];
    if (values[at] > most) most = values[at];
  }
  if (!isNegativeCode(least) && !isHighCode(most)) return { sure: [], doubtful: [] };

  const sorted = values.filter((value) => !Number.isNaN(value)).sort();
  const low = codesAtEnd(sorted, isNegativeCode);
  const codes = [...low, ...codesAtEnd(sorted.toReversed(), isHighCode)];
  const others = sorted.filter((value) => !codes.includes(value));
  const canJudge = others.length >= FEWEST_OTHERS;
  const largest = Math.max(-others[0], others[others.length - 1]);
  const isOnlyNegative = !(others[0] < 0) && (canJudge || low.every(isNines));
  const sure = codes.filter((code) => {
    if (!isNines(code)) return false;
    if (code > 0) return canJudge && code >= 99995 && largest > 0 && code > 100 * largest;
    return isOnlyNegative || (canJudge && -code > 10 * largest);
  });
  const timesOf = (code: number) => sorted.lastIndexOf(code) - sorted.indexOf(code) + 1;
  const isApart = (code: number) => canJudge && standsApart(code, timesOf(code), others, low.length === 1);
  const rest = codes.filter((code) => !sure.includes(code));
  // -3, -2 and -1 that lead up to the other values are the low end of a scale.
  const small = rest.filter((code) => code < 0 && code >= -9);
  const areScattered = small.length > 1 && others[0] < 10 && small.every((code) => timesOf(code) === 1);
  const isScale = areScattered || (small.length > 0 && !isApart(small[small.length - 1]));
  return { sure, doubtful: rest.filter((code) => (small.includes(code) ? !isScale : isApart(code))) };
}
