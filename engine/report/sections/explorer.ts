// The frames that the page's script fills: the map, the search box with the selected region, and the table.
import { html, type Markup } from '../text/markup.js';
import { tableMeasures } from '../data/groups.js';
import type { PageData } from '../data/types.js';
import { explain } from '../text/wording.js';

const status = html`<p id="status" role="status">The map and the table need JavaScript.</p>`;

function finder({ areaNames, regionNames }: PageData): Markup {
  const prompt = areaNames || regionNames ? 'Name or id' : 'Area or region id';
  return html`<aside id="panel">
    <form id="find" role="search">
      <input id="query" type="search" aria-label="${prompt}" placeholder="${prompt}" autocomplete="off" />
      <button>Find</button>
    </form>
    <div id="matches" aria-live="polite"></div>
    <button id="clear" aria-label="Clear the selection" title="Clear the selection">×</button>
    <div id="details" aria-live="polite"></div>
    <button id="back" hidden>Back to where you were</button>
  </aside>`;
}

const saving = html`<dialog id="saving" aria-labelledby="saving-heading">
  <h2 id="saving-heading">Save this view</h2>
  <label>Title <input id="picture-title" /></label>
  <label>Source line <input id="picture-source" /></label>
  <img id="preview" alt="The picture as it will be saved" />
  <p id="picture-problem" class="hint" role="alert" hidden>
    This browser could not make the PNG. Save the SVG instead.
  </p>
  <div class="actions">
    <button id="save-png">Save as PNG</button>
    <button id="save-svg">Save as SVG</button>
    <button id="save-close">Close</button>
  </div>
</dialog>`;

export function explorer(data: PageData): Markup {
  return html`<div id="explorer">
      <div id="map-frame">
        <div class="toolbar">
          <label
            >Colour by
            <select id="layer"></select
          ></label>
          <div id="levels" role="group" aria-label="Level of detail">
            <button id="show-regions" aria-pressed="true">Regions</button>
            <button id="show-areas" aria-pressed="false">Areas</button>
          </div>
          <button id="save">Save this view</button>
        </div>
        <div id="stage">
          <div id="tip" hidden></div>
          ${status}
        </div>
        <div id="legend"></div>
      </div>
      ${finder(data)}
    </div>
    ${saving}`;
}

/** `notes` explain the blanks. */
export function regionTable(data: PageData, notes: string[] = []): Markup {
  const measures = tableMeasures(data);
  const units = measures.flatMap(({ label, unit }) => (unit ? `${label}: ${unit}.` : []));
  return html`<section id="regions" class="wide" aria-labelledby="regions-heading">
    <div class="words">
      <h2 id="regions-heading">Every region</h2>
      ${data.breakdown && html`<p id="table-group" class="group"></p>`}
      <p class="on-screen">
        Choose a heading to sort, or a region to see ${data.map ? 'it on the map' : 'its areas'}.
      </p>
      ${!data.map && status}
    </div>
    <div class="${data.map ? '' : 'beside'}">
      <div>
        <button id="more-columns" hidden></button>
        <div id="scroller" class="scrolls on-screen"><table id="table"></table></div>
        <div id="pager" class="on-screen">
          <span id="range" aria-live="polite"></span>
          <button id="previous">Previous</button>
          <button id="next">Next</button>
        </div>
        <div id="printed" class="scrolls"></div>
        <ul id="notes" class="aside">
          ${[...units, ...explain(measures), ...notes].map((note) => html`<li>${note}</li>`)}
        </ul>
      </div>
      ${!data.map && finder(data)}
    </div>
  </section>`;
}
