// The profile's chart: a value and its limits as shares of the whole map's, so that rare and common groups fit one axis.
import { linearScale, type Scale } from '../../charts/scale.js';
import type { Level } from '../../data/types.js';
import { formatExact } from '../../text/format.js';
import { element } from '../dom.js';

/** The axis ends here, so that one wide interval does not squeeze the others. */
const MOST_SHARE = 4;
const LEAST_REACH = 0.1;

export interface Interval {
  value: number;
  low: number;
  high: number;
}

/** The value and limits of cell `at`, divided by the value of cell `whole`. There is none if either is blank. */
export function intervalOf(
  { values, lower, upper, margin }: Level,
  at: number,
  whole: number,
): Interval | undefined {
  const [value, base] = [values[at], values[whole]];
  if (!(base > 0 && value >= 0 && Number.isFinite(value + base))) return undefined;
  const end = (limit: number | undefined, side: number) =>
    (limit === undefined || Number.isNaN(limit) ? value + side * (margin?.[at] || 0) : limit) / base;
  return { value: value / base, low: end(lower?.[at], -1), high: end(upper?.[at], 1) };
}

/** Places shares on 0 to 100 percent of the chart's width. */
export function scaleFor(intervals: Interval[]): Scale {
  const least = intervals.reduce((end, { low }) => Math.min(end, low), 1 - LEAST_REACH);
  const most = intervals.reduce((end, { high }) => Math.max(end, high), 1 + LEAST_REACH);
  return linearScale(Math.max(0, least), Math.min(MOST_SHARE, most), 0, 100);
}

function placed(className: string, { place }: Scale, from: number, to = from): HTMLElement {
  const [left, right] = [from, to].map((share) => Math.max(0, Math.min(100, place(share))));
  const made = element('span', { className });
  made.style.left = `${left}%`;
  if (to !== from) made.style.width = `${right - left}%`;
  return made;
}

function track(...parts: HTMLElement[]): HTMLElement {
  const made = element('div', { className: 'track' }, ...parts);
  // The cells beside it have the same figures in words.
  made.setAttribute('aria-hidden', 'true');
  return made;
}

export const axis = (scale: Scale): HTMLElement =>
  track(
    ...scale.ticks.map((share) => {
      const tick = placed('share', scale, share);
      tick.append(`${formatExact(Math.round(1000 * share) / 10)}%`);
      return tick;
    }),
  );

/** `sign` is 1 for higher and -1 for lower. */
export function chart(
  scale: Scale,
  own: Interval | undefined,
  whole: Interval | undefined,
  sign: number,
): HTMLElement {
  const parts = whole
    ? [placed('whole-limits', scale, whole.low, whole.high), placed('whole-value', scale, 1)]
    : [];
  if (own) {
    const isBeyond = own.value > MOST_SHARE;
    const shape = sign > 0 ? 'higher' : sign < 0 ? 'lower' : 'dot';
    const point = placed(isBeyond ? 'point' : `point ${shape}`, scale, own.value);
    if (isBeyond) point.append('→');
    parts.push(placed(own.high > MOST_SHARE ? 'limits cut' : 'limits', scale, own.low, own.high), point);
  }
  return track(...parts);
}
