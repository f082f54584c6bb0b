// Direct standardization. Band i has x cases, n person-years and the share w of the standard population, so that
// each of its cases adds u = w / n to the rate.
import { type Grouping, sumBy } from './grouping.js';

export interface AdjustedSettings {
  /** Each age band's share of the standard population. */
  weights: number[];
  /** In words, such as `the US 2000 standard`. */
  standard: string;
  per: number;
  /** What the people were multiplied by, if anything, and what the statistic states of that. */
  years?: number;
  stated?: number;
}

/** Per group, and per person-year. All are NaN for a group with no people. */
export interface Standardized {
  rates: Float64Array;
  variances: Float64Array;
  /** The means of u and of u² over the bands with people, by which Tiwari widens the upper limit. */
  steps: Float64Array;
  squaredSteps: Float64Array;
}

/** The statistic's columns without the last two: the cases and people of any age, which the rate does not use. */
export const bandColumns = (columns: Float64Array[]): Float64Array[] => columns.slice(0, -2);

/** `columns` open with the cases of each band, and then the person-years of each. */
export function standardize(columns: Float64Array[], weights: number[], grouping: Grouping): Standardized {
  const [rates, variances, steps, squaredSteps, peopled] = Array.from(
    { length: 5 },
    () => new Float64Array(grouping.count),
  );
  weights.forEach((weight, band) => {
    const cases = sumBy(columns[band], grouping);
    const years = sumBy(columns[weights.length + band], grouping);
    for (let group = 0; group < grouping.count; group++) {
      // As in SEER*Stat, cases in a band without people are their own population.
      const population = years[group] === 0 ? cases[group] : years[group];
      if (population === 0) continue;
      const step = weight / population;
      rates[group] += step * cases[group];
      variances[group] += step * step * cases[group];
      steps[group] += step;
      squaredSteps[group] += step * step;
      peopled[group]++;
    }
  });
  return {
    rates: rates.map((rate, group) => (peopled[group] > 0 ? rate : NaN)),
    variances,
    steps: steps.map((sum, group) => sum / peopled[group]),
    squaredSteps: squaredSteps.map((sum, group) => sum / peopled[group]),
  };
}

/** Relative standard errors; NaN where there are no cases. */
export const relativeErrors = ({ rates, variances }: Standardized): Float64Array =>
  rates.map((rate, group) => Math.sqrt(variances[group]) / rate);
