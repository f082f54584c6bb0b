import { InputError } from '../../messages/errors.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import type { Statistic } from '../statistics/statistic.js';
import { NOISE } from '../statistics/grid.js';

/** A library user's judgement of a region's sums. */
export type CustomAdequacy = (sums: Float64Array) => number | boolean;

/** A constraint as the user stated it, on raw values. A limit on a survey figure is a ceiling on its CV. */
export interface Limit<Settings = unknown> {
  /** Such as `population ≥ 20000`. */
  label: string;
  statistic: Statistic<Settings>;
  side: 'min' | 'max';
  value: number;
  custom?: CustomAdequacy;
  /** Where `value` is this share away from the mean of so many regions. */
  equal?: { share: number; mean: number; regions: number };
}

/** How a limit's rule rounded the raw values, which verification must allow for. */
export interface Rounding {
  /** The most that one area's part in a sum was moved; 0 where the rule holds the decimals exactly. */
  perArea: number;
  /** Ticks per 1 of the columns that are judged in whole ticks: those of survey and custom limits. */
  scales: number[];
}

export type RoundedLimit<Settings = unknown> = Limit<Settings> & { rounding: Rounding };

/** Multiplying both sides by this turns any limit into a floor. */
export const signOf = ({ side }: Limit): number => (side === 'min' ? 1 : -1);

/** Whether one value is on the allowed side of the limit, floating-point noise aside. */
export const allows = (limit: Limit, value: number): boolean =>
  signOf(limit) * (value - limit.value) >= -NOISE * Math.abs(limit.value);

/** What the custom constraint called `label` answered, as an adequacy. */
export function adequacyFrom(answer: unknown, label: string): number {
  if (typeof answer === 'boolean') return answer ? Infinity : 0;
  if (typeof answer !== 'number') {
    throw new InputError(
      'wrong-shape',
      say`The constraint ${ref.value(label)} returned ${typeof answer}. Return true or false, or a number
        that is 1 or more when the region passes.`,
    );
  }
  // NaN, as from 0 / 0, is broken.
  return answer > -Infinity ? answer : 0;
}
