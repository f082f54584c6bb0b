// What is said of a selection, in the panel and in the tooltip.
import { counted } from '../../text/format.js';
import type { Measure, PageData } from '../../data/types.js';
import { quantile, sortedFinite } from '../../quantiles.js';
import { areaName, regionName } from '../../text/wording.js';
import { breakable, formatOf, tagsOf, valueCell } from '../cells.js';
import { type Child, element } from '../dom.js';
import type { Selection } from '../selection.js';

export const heading = (...children: Child[]): HTMLElement => element('h3', { tabIndex: -1 }, ...children);
export const about = (words: string): HTMLElement => element('p', { className: 'about' }, words);

/** What a label of the user's stands for gets the whole width, under its row. */
const row = (label: string, { unit }: Measure, ...cells: Child[]): Child[] => [
  element(
    'tr',
    { className: unit ? 'has-unit' : '' },
    element('th', { scope: 'row' }, ...breakable(label)),
    ...cells,
  ),
  unit && element('tr', {}, element('td', { className: 'unit', colSpan: 3 }, unit)),
];

const pairs = (rows: Child[][], head?: Child) =>
  rows.length > 0 && element('table', { className: 'pairs' }, head, element('tbody', {}, ...rows.flat()));

function figureTable(measures: Measure[], { region, area }: Selection): Child {
  const ofAreas = area < 0 ? [] : measures.filter(({ areas }) => areas);
  if (region < 0)
    return pairs(
      ofAreas.map((each) => row(each.areaLabel ?? each.label, each, valueCell(each, each.areas, area))),
    );
  const hasArea = ofAreas.length > 0;
  const rows = measures.map((each) =>
    row(
      each.label,
      each,
      valueCell(each, each.regions, region),
      hasArea && valueCell(each, each.areas, area),
    ),
  );
  const headings = ['Region', 'Area'].map((name) => element('th', { scope: 'col' }, name));
  return pairs(rows, hasArea && element('thead', {}, element('tr', {}, element('td'), ...headings)));
}

function aboutArea(data: PageData, { region, area }: Selection): string {
  const { changes, reasons, reasonByArea } = data;
  const previous = changes?.previousRegionByArea[area];
  if (region < 0)
    return `Left out: ${reasons[reasonByArea[area]]}${previous ? `. It was in region ${previous}.` : ''}`;
  const change = changes?.changeByArea[area];
  if (change !== 1) return `${areaName(data, area)}${change === 2 ? ' is new' : ''}`;
  const reason = changes?.reasonByArea?.[area];
  return `${areaName(data, area)} moved here from region ${previous}${reason ? `: ${reason}` : ''}`;
}

/** A region or an area, with these of its figures. */
export function describe(data: PageData, selection: Selection, measures: Measure[]): Child[] {
  const { region, area } = selection;
  return [
    region >= 0 ? heading(regionName(data, region), ...tagsOf(data, region)) : heading(areaName(data, area)),
    !!data.regionNames?.[region] && about(`Region ${data.regionIds[region]}`),
    ...data.marks
      .filter((mark) => mark.region === region && mark.words !== '')
      .map(({ words }) => about(words)),
    area >= 0 && about(aboutArea(data, selection)),
    figureTable(measures, selection),
  ];
}

export function describeTypical(data: PageData): Child[] {
  const where = data.map ? 'on the map or in the table' : 'in the table';
  const hidesSome = data.measures.some(({ regions }) => regions.suppressed?.includes(1));
  const medianOf = (measure: Measure) => {
    const { values, suppressed } = measure.regions;
    const median = quantile(sortedFinite(values), 0.5);
    return element('td', {}, Number.isNaN(median) && suppressed ? 'suppressed' : formatOf(measure)(median));
  };
  return [
    heading('A typical region'),
    about(
      `Medians over ${counted(data.regionIds.length, 'region')}${hidesSome ? ', without suppressed values' : ''}. ` +
        `Choose one ${where} to see its own figures and its areas.`,
    ),
    pairs(data.measures.map((measure) => row(measure.label, measure, medianOf(measure)))),
  ];
}
