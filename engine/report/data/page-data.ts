// From the table of figures to what the page's script and the picture are given.
import type { Topology } from '../../geometry/topology/topology.js';
import type { TableFigure } from '../../model/figures/table.js';
import { formatExact } from '../text/format.js';
import { colorRegions, regionGraph } from '../map/colors.js';
import type { Drawing, drawMap } from '../map/drawing.js';
import { withBreakdown } from './breakdown.js';
import { measuresOf, ruleWords } from './measures.js';
import type { Mark, PageData, PageMap } from './types.js';
import type { ReportInput } from '../types.js';
import { render } from '../../messages/render.js';

export const figureWith = ({ figures }: ReportInput, role: TableFigure['role']): TableFigure | undefined =>
  figures.find((figure) => figure.role === role);

export function regionSizes({ regionByArea, regionIds }: ReportInput): Float64Array {
  const sizes = new Float64Array(regionIds.length);
  for (let area = 0; area < regionByArea.length; area++)
    if (regionByArea[area] >= 0) sizes[regionByArea[area]]++;
  return sizes;
}

function reasonsOf({
  ids,
  regionByArea,
  unassigned,
}: ReportInput): Pick<PageData, 'reasons' | 'reasonByArea'> {
  const reasonById = new Map(unassigned.map(({ id, reason }) => [id, reason]));
  const indexByReason = new Map<string, number>();
  const reasonByArea = new Int32Array(ids.length);
  for (let area = regionByArea.indexOf(-1); area >= 0; area = regionByArea.indexOf(-1, area + 1)) {
    const reason = reasonById.get(ids[area]) ?? 'no reason was recorded';
    reasonByArea[area] = indexByReason.get(reason) ?? indexByReason.size;
    indexByReason.set(reason, reasonByArea[area]);
  }
  return { reasons: [...indexByReason.keys()], reasonByArea };
}

/** The regions whose id no area had before the update. */
export function newRegionsOf({ changes, regionIds }: ReportInput): number[] {
  if (!changes) return [];
  const previous = new Set(changes.previousRegionByArea);
  return [...regionIds.keys()].filter((region) => !previous.has(String(regionIds[region])));
}

function marksOf(input: ReportInput): Mark[] {
  const { faults = [], farParts = [] } = input;
  const apart = 'One of its areas is in parts that lie far apart, and so is this region.';
  return [
    ...newRegionsOf(input).map((region): Mark => ({ region, tag: 'new', words: '' })),
    ...faults
      .filter(({ region }) => region >= 0)
      .map(({ region, text }): Mark => ({ region, tag: 'breaks a rule', words: `It ${render(text)}` })),
    ...farParts.map((region): Mark => ({ region, tag: 'in far parts', words: apart })),
  ];
}

function suppressionOf({ suppression = [] }: ReportInput): string {
  if (suppression.length === 0) return 'Withheld';
  const rules = suppression.map(({ column, below }) => `${column} under ${formatExact(below)}`);
  return `Suppressed: ${rules.join(' or ')}, or hidden to protect such a count`;
}

const sourceOf = ({ sources, credit, version }: ReportInput): string =>
  [`Source: ${sources.join(', ')}.`, `Map made with maxp ${version}.`, credit].filter(Boolean).join(' ');

/** For each area, the first that has its region and its unit. One that is left out stays by itself. */
function firstAreas({ regionByArea, regionIds, unitByArea }: ReportInput): Int32Array {
  const firstByKey = new Map<number, number>();
  return regionByArea.map((region, area) => {
    if (region < 0) return area;
    const key = region + regionIds.length * (unitByArea?.[area] ?? 0);
    if (!firstByKey.has(key)) firstByKey.set(key, area);
    return firstByKey.get(key) ?? area;
  });
}

/** Areas that are not kept are not drawn. Nor are those of a reason that leaves out more areas than the regions hold. */
function withoutSurroundings(input: ReportInput, faceByArea?: Int32Array): Int32Array | undefined {
  const { ids, regionByArea, unassigned } = input;
  const assigned = ids.length - unassigned.length;
  const notKept = new Set(input.notKept);
  if (unassigned.length <= assigned && notKept.size === 0) return faceByArea;
  const { reasons, reasonByArea } = reasonsOf(input);
  const counts = new Int32Array(reasons.length);
  regionByArea.forEach((region, area) => (counts[reasonByArea[area]] += Number(region < 0)));
  return regionByArea.map((region, area) =>
    region < 0 && (notKept.has(area) || counts[reasonByArea[area]] > assigned)
      ? -1
      : (faceByArea?.[area] ?? area),
  );
}

/** Points that are left out have no cell. Those that are kept are drawn, unless they outnumber the others. */
function shownPoints({
  points,
  regionByArea,
  ids,
  unassigned,
  notKept,
}: ReportInput): Float64Array | undefined {
  const hidden = new Set(notKept);
  const areMany = unassigned.length - hidden.size > ids.length - unassigned.length;
  return points?.xy.map((value, at) =>
    hidden.has(at >> 1) || (areMany && regionByArea[at >> 1] < 0) ? NaN : value,
  );
}

/** What `drawMap` is to be given. */
export function whatToDraw(
  input: ReportInput,
  topology: Topology,
  isDissolved: boolean,
): Parameters<typeof drawMap> {
  const faceByArea = withoutSurroundings(input, isDissolved ? firstAreas(input) : undefined);
  return [
    topology,
    input.ids.length,
    faceByArea,
    isDissolved ? undefined : shownPoints(input),
    input.centers,
  ];
}

export function pageMap(input: ReportInput, drawing: Drawing, isDissolved: boolean): PageMap {
  const { regionByArea, regionIds, graph, unitByArea, unitColumn = 'unit' } = input;
  return {
    drawing,
    colorByRegion: colorRegions(regionGraph(regionByArea, regionIds.length, graph, drawing)),
    isDissolved,
    units: unitByArea && { column: unitColumn, unitByArea, names: input.unitNames },
  };
}

export function pageData(input: ReportInput, map: PageMap | undefined, hasAreaValues: boolean): PageData {
  const { ids, areaNames, regionIds, regionNames, regionByArea, changes } = input;
  return {
    ids,
    areaNames,
    regionIds,
    regionNames,
    regionByArea,
    ...reasonsOf(input),
    ...withBreakdown(measuresOf(input, hasAreaValues), input),
    marks: marksOf(input),
    rules: input.rules.map((rule) => ruleWords(input, rule)),
    suppression: suppressionOf(input),
    source: sourceOf(input),
    changes: changes && {
      changeByArea: changes.changeByArea,
      previousRegionByArea: changes.previousRegionByArea,
      reasonByArea: changes.reasonByArea,
      retiredIds: changes.retiredIds.map(String),
    },
    map,
  };
}
