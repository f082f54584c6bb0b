import { buildTopology, type Topology } from '../geometry/topology/topology.js';
import { renderDocument } from './text/document.js';
import { formatNumber } from './text/format.js';
import { html, type Markup } from './text/markup.js';
import { toBase64 } from './data/packed-text.js';
import { encodePayload } from './data/payload.js';
import { pageData, pageMap, whatToDraw } from './data/page-data.js';
import type { PageData } from './data/types.js';
import { inGroup } from './data/groups.js';
import { atlas, atlasTitle } from './sections/atlas.js';
import { changes } from './sections/changes.js';
import { compactness } from './sections/compactness.js';
import { explorer, regionTable } from './sections/explorer.js';
import { faults } from './sections/faults.js';
import { leftOut, warnings } from './sections/notices.js';
import { notForPublication, overview } from './sections/overview.js';
import { progress } from './sections/progress.js';
import { reliability } from './sections/reliability.js';
import { rules } from './sections/rules.js';
import { reproduce } from './sections/section.js';
import { variance } from './sections/variance.js';
import { SLOW_PARTS, type SlowParts } from './slow-parts.js';
import type { ReportInput } from './types.js';

export { renderSweep } from './sweep/page.js';

/** Beyond this the page leaves out the areas' own borders and values, to stay small enough to open. */
const MOST_DETAILED_AREAS = 300_000;

/** report.html and, if there is a map, map.svg. */
export interface Report {
  html: string;
  svg?: string;
}

/**
 * Starts the slow parts, and gives the function that finishes the report. That takes the warnings, to which other
 * writers may add meanwhile. Pass `topology` if it is already built.
 */
export async function beginReport(
  input: ReportInput,
  topology?: Topology,
  {
    drawMap = SLOW_PARTS.drawMap,
    drawPicture = SLOW_PARTS.drawPicture,
    deflate = SLOW_PARTS.deflate,
  }: Partial<SlowParts> = {},
): Promise<(warnings: string[]) => Promise<Report>> {
  const isDetailed = input.ids.length <= MOST_DETAILED_AREAS;
  const borders = topology ?? (input.shapes && buildTopology(input.shapes));
  const isDissolved = !isDetailed || (input.areCells === true && !input.points);
  const drawing = borders && (await drawMap(...whatToDraw(input, borders, isDissolved)));
  const map = drawing && pageMap(input, drawing, isDissolved);
  const data = pageData(input, map, isDetailed);
  // The picture may be drawn in another thread, which needs no copy of the other groups.
  const measures = inGroup(data, 0).measures.map((measure) => ({ ...measure, cells: undefined }));
  const made = Promise.all([
    map && drawPicture({ ...data, measures, map }, data.breakdown ? measures[0].name : input.stats[0]),
    deflate(encodePayload(data)),
  ]);
  // A failure is thrown on finishing.
  made.catch(() => {});
  return async (warnings) => {
    const body = bodyOf({ ...input, warnings }, data, isDetailed);
    const [svg, packed] = await made;
    return {
      html: renderDocument(data.breakdown ? atlasTitle(data) : input.title, body, toBase64(packed)),
      svg,
    };
  };
}

export const renderReport = async (input: ReportInput): Promise<Report> =>
  (await beginReport(input))(input.warnings);

function bodyOf(input: ReportInput, data: PageData, isDetailed: boolean): Markup {
  const { map, breakdown } = data;
  return html`<main>
    ${notForPublication(input)}
    ${breakdown ? atlas(input, data, breakdown) : [overview(input), map && explorer(data)]}
    ${
      !isDetailed &&
      html`<p class="aside">
        With more than ${formatNumber(MOST_DETAILED_AREAS)} areas, this page holds neither their own borders
        nor their values. You can still search for one to find its region.
      </p>`
    }
    ${faults(input, map !== undefined)} ${warnings(input)} ${changes(input, map !== undefined)}
    ${rules(input)} ${reliability(input)} ${variance(input)} ${compactness(input)}
    ${!breakdown && regionTable(data, input.notes)} ${leftOut(input)} ${progress(input)}
    ${reproduce(input.command, input.version, input.credit)}
  </main>`;
}
