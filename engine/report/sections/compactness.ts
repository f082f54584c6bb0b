import { histogram } from '../charts/histogram.js';
import { formatExact, formatNumber, formatPercent } from '../format.js';
import { html, type Markup } from '../markup.js';
import { figureWith } from '../page-data.js';
import { quantile, sortedFinite } from '../quantiles.js';
import type { ReportInput } from '../types.js';
import { section } from './section.js';

/** The Polsby-Popper score of a rectangle about nine times as long as it is wide. */
const RAGGED_SCORE = 0.28;
/** Square blocks of m cells cut 1/√m of a grid's links, and round blocks of hexagons about 1.15/√m. */
const RAGGED_CUT = 1.3;

/** docs/constraints.md has what this weight costs. */
const TIDY_WEIGHT = 0.5;

/** Inertia gathers a region, but needs a map. Fewer cut links then smooth its border. */
function remedyFor({ shapes, inertiaWeight, compactnessWeight: weight }: ReportInput): string {
  if (shapes && !inertiaWeight) return `--criterion inertia=${TIDY_WEIGHT}`;
  return `--compactness ${formatExact(weight > 0 ? 2 * weight : TIDY_WEIGHT)}`;
}

export function compactness(input: ReportInput): Markup | false {
  const polsbyPopper = figureWith(input, 'shape')?.byRegion;
  const { cutShare } = input.scores;
  const median = quantile(sortedFinite(polsbyPopper ?? []), 0.5);
  const areasPerRegion = (input.ids.length - input.unassigned.length) / input.regionIds.length;
  const isRagged = Number.isNaN(median)
    ? cutShare > RAGGED_CUT / Math.sqrt(areasPerRegion)
    : median < RAGGED_SCORE && areasPerRegion > 1;
  const hint = html`<p class="hint">
    Many regions are ragged. For rounder ones, at some cost in variance kept, try
    <code>${remedyFor(input)}</code>.
  </p>`;
  const score = html`<p>
    The median region scores <strong>${formatNumber(Number(median.toFixed(2)))}</strong>, where a circle
    scores 1, a square 0.79 and a thin or winding shape nearly 0.
  </p>`;
  const cut =
    cutShare > 0 &&
    html`<p class="${Number.isNaN(median) ? '' : 'aside'}">
      Region borders cut ${formatPercent(cutShare)} of the links between neighbouring areas. Rounder regions
      cut fewer.
    </p>`;
  if (!polsbyPopper || Number.isNaN(median)) {
    if (!cut) return false;
    return section(
      'compactness',
      'Are the shapes compact?',
      false,
      html`<div class="full">${cut}${isRagged && hint}</div>`,
    );
  }
  return section(
    'compactness',
    'Are the shapes compact?',
    [score, isRagged && hint, cut],
    html`<figure>
      <h3>Compactness of the regions</h3>
      ${histogram([{ label: 'Regions', values: polsbyPopper }], 'Polsby–Popper score')}
      <figcaption>A winding coast or river lowers the score too.</figcaption>
    </figure>`,
  );
}
