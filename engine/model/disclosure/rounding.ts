// Ten digits of an age-adjusted rate and its limits can be solved for the cases by age.
import { decimalsFor, rounded, roundedToDigits } from '../../messages/rounding.js';
import type { TableFigure } from '../figures/table.js';

const LEAST_DIGITS = 3;
/** The last digits of a sum of fractions depend on the order of its terms, and so on which area has which value. */
const SURE_DIGITS = 10;

export const withoutNoise = (value: number): number =>
  Number.isInteger(value) ? value : Number(value.toPrecision(SURE_DIGITS));

/** One decimal per 100,000, and three digits at least. */
function roundedRate(value: number, per: number): number {
  const decimals = Math.max(0, 7 - Math.trunc(per).toString().length);
  return rounded(value, Math.max(decimals, decimalsFor(value, LEAST_DIGITS)));
}

/** How a result for publication rounds this one of `figures`, if it does. */
export function roundingOf(
  figure: { name: string; kind: string; of?: string },
  figures: TableFigure[],
): ((value: number) => number) | undefined {
  const rate = figures.find(({ name }) => name === (figure.of ?? figure.name));
  // Ten digits of the regions' expected counts can be solved for the whole map's cases by age.
  const toDecimals = (least: number) => (value: number) =>
    rounded(value, Math.max(least, decimalsFor(value, LEAST_DIGITS)));
  if (rate?.name === `${rate?.sources[1]}_expected`) return toDecimals(2);
  if (rate?.name === `${rate?.sources[0]}_sir` && figure.kind !== 'compared') return toDecimals(3);
  if (rate?.kind !== 'rate') return undefined;
  if (figure.kind === 'cv')
    return rate.per === undefined ? undefined : (value) => roundedToDigits(value, LEAST_DIGITS);
  return ['rate', 'lower', 'upper'].includes(figure.kind)
    ? (value) => roundedRate(value, rate.per ?? 1)
    : undefined;
}
