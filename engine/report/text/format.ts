import { rounded, roundedToDigits } from '../../messages/rounding.js';

// By hand rather than with Intl, whose first use would cost a small run more than its whole report.
const withCommas = (digits: string): string => digits.replace(/\B(?=(\d{3})+$)/g, ',');

/** Whole numbers from 1,000 up, and four significant digits below. */
export function formatNumber(value: number): string {
  if (Number.isNaN(value)) return 'no value';
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '−∞';
  const size = Math.abs(value);
  const sign = value < 0 ? '−' : '';
  if (size >= 1e15 || (size > 0 && size < 1e-5)) return sign + size.toExponential(2);
  const short = roundedToDigits(size, 4);
  return sign + (short >= 1000 ? withCommas(String(short)) : short);
}

export const formatFixed = (value: number, decimals: number): string =>
  rounded(value, decimals).toFixed(decimals).replace(/\d+/, withCommas).replace('-', '−');

/** A number that the user typed, such as a limit, with all its digits. */
export function formatExact(value: number): string {
  return String(value).replace(/\d+/, withCommas).replace(/^-/, '−');
}

/** For the round numbers of an axis. */
export function formatTick(value: number): string {
  const size = Math.abs(value);
  const [unit, suffix] =
    size >= 1e9 ? [1e9, 'bn'] : size >= 1e6 ? [1e6, 'M'] : size >= 1e4 ? [1e3, 'k'] : [1, ''];
  return formatExact(Number((value / unit).toPrecision(8))) + suffix;
}

/** Writes "0%" or "100%" only for a share of exactly 0 or 1. */
export function formatPercent(share: number): string {
  if (Number.isNaN(share)) return 'no value';
  if (share > 1e-9 && share < 0.001) return '<0.1%';
  if (share > 0.999 && share < 1 - 1e-9) return '>99.9%';
  const nearEnd = share < 0.095 || share > 0.99;
  return `${rounded(share * 100, nearEnd ? 1 : 0)}%`;
}

export const counted = (count: number, noun: string): string =>
  `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
