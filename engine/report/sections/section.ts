import { formatNumber } from '../text/format.js';
import { type Content, html, type Markup } from '../text/markup.js';

/** A question, its answer in plain words, then the figures behind it. */
export function section(id: string, heading: string, answer: Content, evidence?: Content): Markup {
  return html`<section id="${id}" aria-labelledby="${id}-heading">
    <div class="words">
      <h2 id="${id}-heading">${heading}</h2>
      ${answer}
    </div>
    <div class="evidence">${evidence}</div>
  </section>`;
}

export const figures = (items: [value: string, meaning: string][]): Markup =>
  html`<dl class="figures">
    ${items.map(
      ([value, meaning]) =>
        html`<div>
          <dt>${meaning}</dt>
          <dd>${value}</dd>
        </div>`,
    )}
  </dl>`;

const MOST_CHIPS = 60;

/** Buttons that lead to the map. The search box finds those that are cut. */
export const chips = <Item>(items: Item[], button: (item: Item) => Markup): Markup =>
  html`<p class="chips">
    ${items.slice(0, MOST_CHIPS).map(button)}
    ${items.length > MOST_CHIPS && `and ${formatNumber(items.length - MOST_CHIPS)} more`}
  </p>`;

export function reproduce(command: string, version: string, credit?: string): Markup {
  return section(
    'reproduce',
    'How to repeat this',
    html`<p>With the same files and maxp ${version}, this command gives the same result.</p>
      ${credit && html`<p>${credit}</p>`}`,
    html`<pre class="full"><code>${command}</code></pre>`,
  );
}
