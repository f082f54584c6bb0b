// A floor and a ceiling on the same amounts are a window for every region's size.
import { ruleType } from './index.js';
import type { Rule } from './constraint.js';
import { sumOf } from '../score.js';

/** A window is narrow up to these ratios: the first where a cap on p sets the mean size, and the second where none does. */
const CEILING_OVER_MEAN = 1.15;
const CEILING_OVER_FLOOR = 1.085;
/** The share of the window that a start leaves under the mean. With less, its count of regions may be out of reach. */
const ROOM_BELOW = 0.3;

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

/** How many regions to start with, where all must be near one size. Elsewhere it is undefined, and growth finds out. */
export function regionsInWindow({ loads, least, most }: Window, cap = Infinity): number | undefined {
  const total = sumOf(loads);
  const fitting = Math.floor(total / (least + ROOM_BELOW * (most - least)));
  if (cap <= fitting) return most * cap <= CEILING_OVER_MEAN * total ? cap : undefined;
  return most <= CEILING_OVER_FLOOR * least
    ? Math.min(cap, Math.max(Math.ceil(total / most), fitting))
    : undefined;
}
