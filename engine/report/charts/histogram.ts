import { formatExact, formatNumber } from '../text/format.js';
import { html, type Markup } from '../text/markup.js';
import { quantile, sortedFinite } from '../quantiles.js';
import { shortened, WIDTH, xAxis } from './plot.js';
import { linearScale, roundStep } from './scale.js';

export interface Limit {
  side: 'min' | 'max';
  limit: number;
}

export interface Row {
  label: string;
  values: Float64Array;
}

/** Bin `b` starts at `origin + (first + b) * step`. The outer bins also take whatever lies beyond them. */
interface Bins {
  origin: number;
  step: number;
  first: number;
  count: number;
  /** All values and all edges are whole numbers. */
  isWhole: boolean;
  indexOf: (value: number) => number;
}

const ROW_HEIGHT = 78;
const SIDE = 16;

/** Sums are compared as decimals elsewhere, so a rounding error does not count as breaking the limit. */
export function breaks({ side, limit }: Limit, value: number): boolean {
  return (side === 'min' ? limit - value : value - limit) > 1e-9 * Math.abs(limit);
}

/** An edge falls on the limit, and a value right on it counts on the allowed side. */
function chooseBins(rows: Row[], rule?: Limit): Bins {
  let least = rule?.limit ?? Infinity;
  let most = rule?.limit ?? -Infinity;
  let isWhole = true;
  for (const { values } of rows) {
    const sorted = sortedFinite(values, 5000);
    if (sorted.length === 0) continue;
    const [low, high] = [quantile(sorted, 0.1), quantile(sorted, 0.9)];
    const reach = high - low || Infinity;
    least = Math.min(least, Math.max(sorted[0], low - reach));
    most = Math.max(most, Math.min(sorted[sorted.length - 1], high + reach));
    isWhole &&= sorted.every(Number.isInteger);
  }
  if (least > most) [least, most] = [0, 1];
  const origin = rule?.limit ?? 0;
  // Values that differ only by rounding would give bins too narrow to place.
  const spread = most - least > 1e-6 * Math.abs(most) ? most - least : Math.abs(most) || 1;
  const step = Math.max(roundStep(spread / 45), isWhole ? 1 : 0);
  const indexOf = (value: number) => {
    const steps = (value - origin) / step;
    return rule?.side === 'max' ? Math.ceil(steps - 1e-7) - 1 : Math.floor(steps + 1e-7);
  };
  const first = Math.min(indexOf(least), rule ? -1 : Infinity);
  const last = Math.max(indexOf(most), rule ? 0 : -Infinity, first + 7);
  return {
    origin,
    step,
    first,
    count: last - first + 1,
    isWhole: isWhole && Number.isInteger(origin),
    indexOf,
  };
}

function countBins(values: Float64Array, bins: Bins) {
  const counts = new Int32Array(bins.count);
  const outliersByBin = new Map<number, 'below' | 'above'>();
  for (let at = 0; at < values.length; at++) {
    if (Number.isNaN(values[at])) continue;
    const own = bins.indexOf(values[at]) - bins.first;
    const bin = Math.max(0, Math.min(bins.count - 1, own));
    if (own !== bin) outliersByBin.set(bin, own < bin ? 'below' : 'above');
    counts[bin]++;
  }
  return { counts, outliersByBin };
}

/** What a bar counts. A bin holds its lower edge, or under a ceiling its upper one. */
function rangeOf(
  from: number,
  to: number,
  { isWhole }: Bins,
  rule?: Limit,
  outliers?: 'below' | 'above',
): string {
  const holdsUpper = rule?.side === 'max';
  const [least, most] = [from + Number(isWhole && holdsUpper), to - Number(isWhole && !holdsUpper)].map(
    (edge) => formatExact(Number(edge.toPrecision(12))),
  );
  if (outliers === 'below') return isWhole || holdsUpper ? `${most} or less` : `under ${most}`;
  if (outliers === 'above') return isWhole || !holdsUpper ? `${least} or more` : `over ${least}`;
  return least === most ? least : `${least} to ${most}`;
}

/** One histogram for each row, above a shared axis. Bars on the wrong side of `rule` are marked. */
export function histogram(rows: Row[], xLabel: string, rule?: Limit): Markup {
  const bins = chooseBins(rows, rule);
  const edge = (bin: number) => bins.origin + (bins.first + bin) * bins.step;
  const x = linearScale(edge(0), edge(bins.count), SIDE, WIDTH - SIDE, bins.step >= 1);
  const rowHeight = rows.length > 1 ? ROW_HEIGHT : 1.5 * ROW_HEIGHT;
  const top = rule ? 16 : 0;
  const limitX = rule ? x.place(rule.limit) : 0;
  const [labelX, labelAnchor] = limitX > WIDTH - 80 ? [SIDE, 'start'] : [WIDTH - SIDE, 'end'];
  let isClipped = false;
  const drawn = rows.map(({ label, values }, row) => {
    const { counts, outliersByBin } = countBins(values, bins);
    isClipped ||= outliersByBin.size > 0;
    const tallest = Math.max(1, ...counts);
    const baseline = top + (row + 1) * rowHeight;
    const bars = [...counts].map((count, bin) => {
      const height = Math.max(1.5, Math.round(((rowHeight - 24) * count) / tallest));
      const [from, to] = [edge(bin), edge(bin + 1)];
      const tone = rule && breaks(rule, (from + to) / 2) ? 'fails' : 'meets';
      const width = (x.place(to) - x.place(from) - 1).toFixed(1);
      return (
        count > 0 &&
        html`<rect
          class="${tone}"
          x="${x.place(from) + 0.5}"
          y="${baseline - height}"
          width="${width}"
          height="${height}"
        >
          <title>${rangeOf(from, to, bins, rule, outliersByBin.get(bin))}: ${formatNumber(count)}</title>
        </rect>`
      );
    });
    return html`${bars}<path class="axis" d="M${SIDE} ${baseline}H${WIDTH - SIDE}" />
      <text class="label" x="${labelX}" y="${baseline - rowHeight + 18}" text-anchor="${labelAnchor}"
        >${label}</text
      >`;
  });
  const baseline = top + rows.length * rowHeight;

  const anchor = limitX < 70 ? 'start' : limitX > WIDTH - 70 ? 'end' : 'middle';
  const limitLine =
    rule &&
    html`<path class="limit" d="M${limitX} ${top}V${baseline}" />
      <text class="label" x="${limitX}" y="11" text-anchor="${anchor}"
        >Limit ${formatExact(rule.limit)}</text
      >`;
  return html`<svg viewBox="0 0 ${WIDTH} ${baseline + 40}" role="img" aria-label="Histogram of ${xLabel}">
    ${limitLine}${drawn}${xAxis(x, baseline, isClipped ? `${shortened(xLabel, 24)} (outliers are in the end bars)` : shortened(xLabel, 48))}
  </svg>`;
}
