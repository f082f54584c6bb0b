import { histogram } from '../charts/histogram.js';
import { formatExact, formatFixed, formatPercent } from '../text/format.js';
import { html, type Markup } from '../text/markup.js';
import { figureWith } from '../data/page-data.js';
import { judgeShapes } from '../shapes.js';
import type { ReportInput } from '../types.js';
import { section } from './section.js';

export function compactness(input: ReportInput): Markup | false {
  const polsbyPopper = figureWith(input, 'shape')?.byRegion;
  const { cutShare } = input.scores;
  const { medianPolsbyPopper: median = NaN, tryCompactness } = judgeShapes(input, input.compactnessWeight);
  const isRagged = tryCompactness !== undefined;
  const hint = html`<p class="hint">
    Many regions are ragged. For rounder ones, at some cost in variance kept, try
    <code>--compactness ${formatExact(tryCompactness ?? 1)}</code>.
  </p>`;
  const score = html`<p>
    The median region scores <strong>${formatFixed(median, 2)}</strong>, where a circle scores 1, a square
    0.79 and a thin or winding shape nearly 0.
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
