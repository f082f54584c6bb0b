// The rules that a given partition breaks. A search's result breaks none.
import { counted, formatNumber } from '../text/format.js';
import { html, type Markup } from '../text/markup.js';
import type { ReportInput } from '../types.js';
import { regionName } from '../text/wording.js';
import { section } from './section.js';
import { render } from '../../messages/render.js';

const MOST_FAULTS = 100;

export const faultyRegions = ({ faults = [] }: ReportInput): Set<number> =>
  new Set(faults.map(({ region }) => region).filter((region) => region >= 0));

export function faults(input: ReportInput, hasLayer: boolean): Markup | false {
  const { faults: all = [], regionIds } = input;
  if (all.length === 0) return false;
  const { size } = faultyRegions(input);
  const items = all
    .slice(0, MOST_FAULTS)
    .map(
      ({ region, text }) =>
        html`<li>
          ${region >= 0 && html`<button data-region="${regionIds[region]}">${regionName(input, region)}</button>`}
          ${render(text)}
        </li>`,
    );
  return section(
    'faults',
    'Which rules are broken?',
    size > 0 &&
      html`<p>${counted(size, 'region')} ${size === 1 ? 'is' : 'are'} marked for it, wherever shown.</p>
        ${hasLayer && html`<p><button data-layer="faults">Show on the map</button></p>`}`,
    html`<ul class="warnings full">
      ${items}
      ${all.length > items.length && html`<li>And ${formatNumber(all.length - items.length)} more.</li>`}
    </ul>`,
  );
}
