import { buildTopology, type Topology } from '../geometry/topology/topology.js';
import { renderDocument } from './document.js';
import { formatNumber } from './format.js';
import { indexGeometry, zoningOf } from './map/geometry.js';
import { html } from './markup.js';
import { toPackedText } from './packed-text.js';
import { pageData, pageMap } from './page-data.js';
import { encodePayload } from './payload.js';
import { drawPicture } from './picture/picture.js';
import { changes } from './sections/changes.js';
import { compactness } from './sections/compactness.js';
import { explorer, regionTable } from './sections/explorer.js';
import { faults } from './sections/faults.js';
import { leftOut, warnings } from './sections/notices.js';
import { overview } from './sections/overview.js';
import { progress } from './sections/progress.js';
import { reliability } from './sections/reliability.js';
import { rules } from './sections/rules.js';
import { reproduce } from './sections/section.js';
import { variance } from './sections/variance.js';
import { layersOf, type MappedData } from './themes.js';
import type { ReportInput } from './types.js';

export { renderSweep } from './sweep/page.js';

/** Beyond this the page leaves out the areas' own borders and values, to stay small enough to open. */
const MOST_DETAILED_AREAS = 300_000;

/** The whole map, coloured by the first `--stat` if there is one. */
function renderPicture(data: MappedData, { stats }: ReportInput): string {
  const layers = layersOf(data);
  const layer = layers.find(({ measure }) => measure && measure.name === stats[0]) ?? layers[0];
  const geometry = indexGeometry(data.map.drawing);
  const zoning = zoningOf(geometry, data.regionByArea, data.map.units?.unitByArea);
  return drawPicture({ data, geometry, zoning, theme: layer.theme(false) });
}

/** Writes report.html and, if there is a map, map.svg. Pass `topology` if it is already built. */
export async function renderReport(
  input: ReportInput,
  topology?: Topology,
): Promise<{ html: string; svg?: string }> {
  const isDetailed = input.ids.length <= MOST_DETAILED_AREAS;
  const borders = topology ?? (input.shapes && buildTopology(input.shapes));
  const map = borders && pageMap(input, borders, !isDetailed || (input.areCells === true && !input.points));
  const data = pageData(input, map, isDetailed);
  const payload = await toPackedText(encodePayload(data));

  const body = html`<main>
    ${overview(input)} ${map && explorer(data)}
    ${
      !isDetailed &&
      html`<p class="aside">
        With more than ${formatNumber(MOST_DETAILED_AREAS)} areas, this page holds neither their own borders
        nor their values. You can still search for one to find its region.
      </p>`
    }
    ${faults(input, map !== undefined)} ${warnings(input)} ${changes(input, map !== undefined)}
    ${rules(input)} ${reliability(input)} ${variance(input)} ${compactness(input)}
    ${regionTable(data, input.notes)} ${leftOut(input)} ${progress(input)}
    ${reproduce(input.command, input.version, input.credit)}
  </main>`;
  return {
    html: renderDocument(input.title, body, payload),
    svg: map && renderPicture({ ...data, map }, input),
  };
}
