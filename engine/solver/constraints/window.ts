// A floor and a ceiling on the same amounts are a window for every region's size.
import { ruleType } from './index.js';
import type { Rule } from './constraint.js';
import { sumOf } from '../score.js';

/** The ceiling of a narrow window is at most this many times the mean. */
const NARROW = 1.15;

/** The share of the window that lies under the mean, at least. */
const LEAST_ROOM_BELOW = 0.25;

export interface Window {
  loads: Float64Array;
  least: number;
  most: number;
}

/** The ceiling that asks for most regions, with any floor on the same amounts. */
export function tightestWindow(rules: Rule[]): Window | undefined {
  const [room] = rules
    .flatMap((rule) => ruleType(rule).room?.(rule) ?? [])
    .filter(({ amounts }) => amounts.every((amount) => amount >= 0))
    .sort((a, b) => sumOf(b.amounts) / b.most - sumOf(a.amounts) / a.most);
  if (!room) return undefined;
  const floors = rules
    .flatMap((rule) => ruleType(rule).needs(rule))
    .filter(({ amounts }) => amounts.every((amount, area) => amount === room.amounts[area]));
  return { loads: room.amounts, least: Math.max(0, ...floors.map(({ needed }) => needed)), most: room.most };
}

/**
 * Whether so many regions must all be near their mean size. It is false where the mean is close to the floor, as that many
 * may be out of reach, and growth finds out how many fit.
 */
export function isNarrow({ loads, least, most }: Window, regions: number): boolean {
  const mean = sumOf(loads) / regions;
  return most <= NARROW * mean && mean - least >= LEAST_ROOM_BELOW * (most - least);
}
