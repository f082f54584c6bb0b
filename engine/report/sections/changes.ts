import { counted, formatNumber, formatPercent } from '../text/format.js';
import { html, type Markup } from '../text/markup.js';
import { newRegionsOf } from '../data/page-data.js';
import type { ChangeFacts, ReportInput } from '../types.js';
import { areaName, fullRegionName } from '../text/wording.js';
import { chips, figures, section } from './section.js';

const MOST_MOVES = 300;

function listed(heading: string, buttons: Markup[]): Markup | false {
  return (
    buttons.length > 0 &&
    html`<div class="full">
      <h3>${heading}</h3>
      ${chips(buttons, (button) => button)}
    </div>`
  );
}

const regionButton = (id: string | number, words: string): Markup =>
  html`<button data-region="${id}">${words}</button>`;

/** The reasons speak of regions by their ids, so each has its id first and then any name. */
const regionCell = (heading: string, id: string | number, name?: string): Markup =>
  html`<td data-heading="${heading}">
    <span
      ><button data-region="${id}">Region ${id}</button>
      ${!!name && name !== `Region ${id}` && html`<small>${name}</small>`}</span
    >
  </td>`;

function moves(
  input: ReportInput,
  { changeByArea, previousRegionByArea, reasonByArea, moved }: ChangeFacts,
): Markup | false {
  const { ids, regionIds, regionNames, regionByArea } = input;
  const regionById = new Map(regionIds.map((id, region) => [String(id), region]));
  const rows: Markup[] = [];
  for (
    let area = changeByArea.indexOf(1);
    area >= 0 && rows.length < MOST_MOVES;
    area = changeByArea.indexOf(1, area + 1)
  ) {
    const [from, to] = [regionById.get(previousRegionByArea[area]), regionByArea[area]];
    rows.push(
      html`<tr>
        <th scope="row"><button data-area="${ids[area]}">${areaName(input, area)}</button></th>
        ${regionCell('From', previousRegionByArea[area], from === undefined ? '(retired)' : regionNames?.[from])}
        ${regionCell('To', regionIds[to], regionNames?.[to])}
        ${reasonByArea && html`<td data-heading="Why">${reasonByArea[area]}</td>`}
      </tr>`,
    );
  }
  if (rows.length === 0) return false;
  return html`<div class="full">
    <h3>Areas that moved</h3>
    <div id="moves" class="scrolls" tabindex="0" role="group" aria-label="Areas that moved">
      <table>
        <thead>
          <tr>
            ${['Area', 'From', 'To', ...(reasonByArea ? ['Why'] : [])].map((heading) => html`<th scope="col">${heading}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${rows}
        </tbody>
      </table>
    </div>
    ${moved > rows.length && html`<p class="aside">These are the first ${rows.length}. <code>changes.csv</code> lists them all.</p>`}
  </div>`;
}

export function changes(input: ReportInput, hasLayer: boolean): Markup | false {
  if (!input.changes) return false;
  const { stayed, moved, added, vanished, previousP, newRegions, retiredRegions } = input.changes;
  const verdict =
    stayed + moved === 0
      ? 'No area is in both results.'
      : html`<strong>${formatPercent(stayed / (stayed + moved))}</strong> of the areas in both results stayed
          in their region.`;
  return section(
    'changes',
    'What changed since last time?',
    html`<p>
        ${verdict} The earlier result had ${counted(previousP, 'region')}, and this one has
        ${formatNumber(input.regionIds.length)}. Surviving regions keep their ids.
      </p>
      ${hasLayer && html`<p><button data-layer="changes">Show the changes on the map</button></p>`}`,
    [
      html`<figure>
        <h3>Areas</h3>
        ${figures([
          [formatNumber(stayed), 'stayed'],
          [formatNumber(moved), 'moved'],
          [formatNumber(added), 'new'],
          [formatNumber(vanished), 'gone'],
        ])}
      </figure>`,
      html`<figure>
        <h3>Regions</h3>
        ${figures([
          [formatNumber(previousP - retiredRegions), 'kept'],
          [formatNumber(newRegions), 'new'],
          [formatNumber(retiredRegions), 'retired'],
        ])}
      </figure>`,
      listed(
        'New regions',
        newRegionsOf(input).map((region) =>
          regionButton(input.regionIds[region], fullRegionName(input, region)),
        ),
      ),
      listed(
        'Retired regions',
        input.changes.retiredIds.map((id) => regionButton(id, `Region ${id}`)),
      ),
      moves(input, input.changes),
    ],
  );
}
