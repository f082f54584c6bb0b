// The description of a selection, in the panel and in the tooltip.
import { counted, formatNumber } from '../../text/format.js';
import { comparisonOf } from '../../data/groups.js';
import type { Measure, PageData } from '../../data/types.js';
import { quantile, sortedFinite } from '../../quantiles.js';
import { areaName, labelsOf, regionName } from '../../text/wording.js';
import { breakable, formatOf, tagsOf, valueCell, wholeCell } from '../cells.js';
import { type Child, element } from '../dom.js';
import type { Selection } from '../selection.js';

export const heading = (...children: Child[]): HTMLElement => element('h3', { tabIndex: -1 }, ...children);
export const about = (words: string): HTMLElement => element('p', { className: 'about' }, words);

/** A figure's unit goes under its row, at full width. */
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

/** Longer labels take a row of their own, as two values with limits leave them no room. */
const MOST_LABEL_LETTERS = 24;

/** The figures of table.csv for the chosen group: a region's, if `region` is one, and the whole map's. */
function groupTable(data: PageData, measures: Measure[], region: number): Child[] {
  const rows = labelsOf(measures).map((label, at): Child[] => {
    const measure = measures[at];
    const cells = [region >= 0 && valueCell(measure, measure.regions, region), wholeCell(measure)];
    if (label.length <= MOST_LABEL_LETTERS) return row(label, measure, ...cells);
    const above = element('th', { scope: 'row', colSpan: 3 }, ...breakable(label));
    return [element('tr', { className: 'has-unit' }, above), ...row('', measure, ...cells)];
  });
  const headings = ['Region', 'Whole map'].map((name) => element('th', { scope: 'col' }, name));
  const group = data.measures[0].group;
  const isBlank = measures.some(
    ({ regions, whole }) => regions.suppressed?.[region] || whole?.suppressed?.[0],
  );
  return [
    group && element('p', { className: 'group' }, group),
    pairs(rows, region >= 0 && element('thead', {}, element('tr', {}, element('td'), ...headings))),
    isBlank && about(`${data.suppression}.`),
  ];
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

/** A region or an area, with these of its figures. In an atlas, `link` follows those of table.csv. */
export function describe(data: PageData, selection: Selection, measures: Measure[], link?: Child): Child[] {
  const { region, area } = selection;
  const ofTable = region < 0 ? [] : measures.filter(({ whole }) => whole);
  const others = measures.filter((measure) => !ofTable.includes(measure) || (area >= 0 && measure.areas));
  return [
    region >= 0 ? heading(regionName(data, region), ...tagsOf(data, region)) : heading(areaName(data, area)),
    !!data.regionNames?.[region] && about(`Region ${data.regionIds[region]}`),
    ...data.marks
      .filter((mark) => mark.region === region && mark.words !== '')
      .map(({ words }) => about(words)),
    area >= 0 && about(aboutArea(data, selection)),
    ...(ofTable.length > 0 ? [...groupTable(data, ofTable, region), link] : []),
    ofTable.length > 0 && others.length > 0 && element('h4', {}, 'For all groups together'),
    figureTable(others, selection),
  ];
}

/** How many regions are higher, similar, lower or blank. */
function tally(comparison: Measure): Child {
  const { values, suppressed } = comparison.regions;
  const countByWords = new Map([1, 0, -1].map((sign) => [formatOf(comparison)(sign), 0]));
  values.forEach((value, region) => {
    const words = suppressed?.[region] ? 'suppressed' : formatOf(comparison)(value);
    countByWords.set(words, (countByWords.get(words) ?? 0) + 1);
  });
  return pairs(
    [...countByWords].map(([words, count]) => row(words, comparison, element('td', {}, formatNumber(count)))),
  );
}

export function describeWhole(data: PageData): Child[] {
  const comparison = comparisonOf(data, data.measures[0]);
  const measures = data.measures.filter(({ whole, kind }) => whole && kind !== 'compared');
  return [
    heading('The whole map'),
    ...groupTable(data, measures, -1),
    comparison && element('h4', {}, `Its ${counted(data.regionIds.length, 'region')}`),
    comparison && tally(comparison),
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
