import { formatNumber, formatPercent } from '../text/format.js';
import { html, type Markup } from '../text/markup.js';
import type { ReportInput } from '../types.js';
import { section } from './section.js';

export const hasVariance = (input: ReportInput): boolean =>
  Number.isFinite(input.scores.ssd.ratio) &&
  input.attributes.some(({ varianceKept }) => Number.isFinite(varianceKept));

export function variance(input: ReportInput): Markup | false {
  if (!hasVariance(input)) return false;
  const rows = input.attributes.map(({ name, varianceKept = NaN }) => {
    const varies = Number.isFinite(varianceKept);
    return html`<tr>
      <th scope="row">${name}</th>
      <td>
        <svg class="bar" aria-hidden="true">
          <rect class="track" width="100%" height="100%" />
          <rect
            class="meets"
            width="${varies ? Math.max(0, 100 * varianceKept).toFixed(1) : 0}%"
            height="100%"
          />
        </svg>
      </td>
      <td>${varies ? formatPercent(varianceKept) : 'constant'}</td>
    </tr>`;
  });
  return section(
    'variance',
    'How much detail is kept?',
    html`<p>
        The regions keep <strong>${formatPercent(1 - input.scores.ssd.ratio)}</strong> of the variance among
        the areas. The rest is averaged away inside them.
      </p>
      <p class="aside">
        That is 1 minus the SSD ratio, ${formatNumber(input.scores.ssd.ratio)}: the sum of squared deviations
        within regions, over the total.
      </p>`,
    html`<figure class="full">
      <h3>Variance kept, by attribute</h3>
      <table class="bars">
        ${rows}
      </table>
    </figure>`,
  );
}
