import { type Reliability, RELIABLE_CV, type SurveyFigure, USABLE_CV } from '../../model/figures/table.js';
import { formatFixed, formatNumber, formatPercent } from '../text/format.js';
import { html, type Markup } from '../text/markup.js';
import type { ReportInput } from '../types.js';
import { CV_MEANING } from '../text/wording.js';
import { section } from './section.js';

const BANDS = [
  { band: 'high', paint: 'meets', words: `Reliable: a CV of ${RELIABLE_CV} or less` },
  { band: 'medium', paint: 'partly', words: `Use with caution: up to ${USABLE_CV.toFixed(2)}` },
  { band: 'low', paint: 'fails', words: 'Unreliable: more, or an estimate of 0' },
] as const;

function row(subject: string, counts: Reliability): Markup {
  const total = counts.high + counts.medium + counts.low;
  const percentOf = (count: number) => ((100 * count) / Math.max(1, total)).toFixed(1);
  const starts = [0, counts.high, counts.high + counts.medium];
  const words = `${formatNumber(counts.high)} reliable, ${formatNumber(counts.medium)} for caution, ${formatNumber(counts.low)} unreliable`;
  return html`<tr>
    <th scope="row">${subject}</th>
    <td>
      <svg class="bar" role="img" aria-label="${words}">
        <title>${words}</title>
        ${BANDS.map(({ band, paint }, at) => html`<rect class="${paint}" x="${percentOf(starts[at])}%" width="${percentOf(counts[band])}%" height="100%" />`)}
      </svg>
    </td>
    <td>${total > 0 ? formatPercent(counts.high / total) : '–'}</td>
    <td>${counts.medianCv === null ? '–' : formatFixed(counts.medianCv, 3)}</td>
  </tr>`;
}

const ofFigure = ({ label, areas, regions, varianceKept }: SurveyFigure): Markup =>
  html`<figure>
    <h3>${label}</h3>
    <table class="bands">
      <tr>
        <td colspan="2"></td>
        <th scope="col">Reliable</th>
        <th scope="col">Median CV</th>
      </tr>
      ${areas && row('Areas', areas)} ${row('Regions', regions)}
    </table>
    ${varianceKept !== undefined && html`<figcaption>Variance kept: <strong>${formatPercent(varianceKept)}</strong> of that among the areas</figcaption>`}
  </figure>`;

export function reliability({ surveyFigures = [] }: ReportInput): Markup | false {
  if (surveyFigures.length === 0) return false;
  const key = BANDS.map(
    ({ paint, words }) =>
      html`<li>
        <svg aria-hidden="true"><rect class="${paint}" width="100%" height="100%" /></svg>${words}
      </li>`,
  );
  return section(
    'reliability',
    'How reliable are the survey figures?',
    html`<p>${CV_MEANING}</p>
      <ul class="band-key">
        ${key}
      </ul>
      <p class="aside">
        Margins of error are combined as if the areas' errors were independent, which ignores any covariance
        between them. Published medians cannot be summed: a region's median needs its areas' counts by bin.
      </p>`,
    surveyFigures.map(ofFigure),
  );
}
