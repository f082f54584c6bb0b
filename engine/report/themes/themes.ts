// The ways to colour the map, each with its legend. The page and the picture both draw on them.
import { classifyTogether, classOf } from './classes.js';
import type { Mark, Measure, PageChanges, PageData, PageMap } from '../data/types.js';
import { CHANGE_COLORS, DOTTED, FAULT_COLOR, HATCHED, NO_VALUE_COLOR, REGION_COLORS } from './palette.js';
import { capitalized, CV_MEANING, joined, ticksOf } from '../text/wording.js';

export type MappedData = PageData & { map: PageMap };

/** A colour or a pattern, and what it means if the legend must say. */
export interface Fill {
  color: string;
  label?: string;
}

export interface Theme {
  /** Empty where the colours show nothing but the regions. */
  title: string;
  subtitle: string;
  fills: Fill[];
  fillByArea: Uint8Array;
  /** Classes of a figure. `ticks` has their ends, so one more. */
  ramp?: { colors: string[]; ticks: string[] };
  note: string;
  /** The areas of one region may differ in colour. */
  showsAreas: boolean;
}

/** An entry of "Colour by". */
export interface Layer {
  id: string;
  label: string;
  measure?: Measure;
  theme: (wantsAreas: boolean) => Theme;
}

const sentence = (words: string): string => words && `${words}. `;

/** `fillOf` is asked about the areas that are in a region, and gives an index into `fills`. */
function filled(data: PageData, fills: Fill[], fillOf: (area: number, region: number) => number) {
  const { regionByArea, reasons } = data;
  const fillByArea = new Uint8Array(regionByArea.length);
  regionByArea.forEach(
    (region, area) => (fillByArea[area] = region < 0 ? fills.length : fillOf(area, region)),
  );
  const label = reasons.length === 1 ? `Left out: ${reasons[0]}` : 'Left out: in no region';
  return { fills: [...fills, { color: HATCHED, label }], fillByArea };
}

function regionsMarked({ marks, regionIds }: PageData, tag: Mark['tag']): Uint8Array {
  const isMarked = new Uint8Array(regionIds.length);
  for (const mark of marks) if (mark.tag === tag) isMarked[mark.region] = 1;
  return isMarked;
}

function byRegion(data: MappedData): Theme {
  const fills = REGION_COLORS.map((color) => ({ color }));
  return {
    title: '',
    subtitle:
      data.rules.length > 0 ? `${data.rules.length > 1 ? 'Rules' : 'Rule'}: ${data.rules.join('; ')}` : '',
    ...filled(data, fills, (_, region) => data.map.colorByRegion[region]),
    note: 'Colours only tell neighbouring regions apart.',
    showsAreas: false,
  };
}

function byFault(data: PageData): Theme {
  const isFaulty = regionsMarked(data, 'breaks a rule');
  const fills = [
    { color: CHANGE_COLORS.stayed, label: 'Meets every rule' },
    { color: FAULT_COLOR, label: 'Breaks a rule' },
  ];
  return {
    title: 'Regions that break a rule',
    subtitle: '',
    ...filled(data, fills, (_, region) => isFaulty[region]),
    note: '',
    showsAreas: false,
  };
}

function byChange(data: MappedData, { changeByArea }: PageChanges): Theme {
  const { isDissolved } = data.map;
  const isNew = regionsMarked(data, 'new');
  const changeByRegion = new Uint8Array(isNew.length);
  changeByArea.forEach((change, area) => (changeByRegion[data.regionByArea[area]] ||= change));
  const labels = isDissolved
    ? ['Took in no area', 'Took in a moved area', 'Took in a new area', 'New region']
    : ['Stayed in its region', 'Moved to another region', 'New area', 'Moved to a new region'];
  const fills = Object.values(CHANGE_COLORS).map((color, at) => ({ color, label: labels[at] }));
  const fillOf = (area: number, region: number) => {
    if (isDissolved) return isNew[region] ? 3 : changeByRegion[region];
    return changeByArea[area] === 1 && isNew[region] ? 3 : changeByArea[area];
  };
  return {
    title: 'What changed',
    subtitle: '',
    ...filled(data, fills, fillOf),
    note: '',
    showsAreas: !isDissolved,
  };
}

function byMeasure(data: PageData, measure: Measure, wantsAreas: boolean): Theme {
  const level = (wantsAreas && measure.areas) || measure.regions;
  const showsAreas = level === measure.areas;
  // A figure has the same classes at both levels, so that switching shows what aggregation did.
  const ofAreas = measure.areas?.values.filter((_, area) => data.regionByArea[area] >= 0);
  const classes = classifyTogether([measure.regions.values, ofAreas ?? []]);
  const { colors, ends } = classes;
  const fills = [
    ...colors.map((color) => ({ color })),
    { color: DOTTED, label: data.suppression },
    { color: NO_VALUE_COLOR, label: 'No value' },
  ];
  const fillOf = (area: number, region: number) => {
    const at = showsAreas ? area : region;
    if (level.suppressed?.[at]) return colors.length;
    return Number.isNaN(level.values[at]) ? colors.length + 1 : classOf(classes, level.values[at]);
  };
  const rule = measure.limits.length > 0 ? `The rule: ${measure.limits.join(' and ')}` : '';
  return {
    title: capitalized((showsAreas && measure.areaLabel) || measure.label),
    subtitle: joined(capitalized(measure.unit ?? ''), showsAreas && 'Each area’s own value'),
    ...filled(data, fills, fillOf),
    ramp: Number.isNaN(ends[0]) ? undefined : { colors, ticks: ticksOf(measure, classes) },
    note: `${sentence(rule)}${measure.kind === 'cv' ? CV_MEANING : ''}`.trim(),
    showsAreas,
  };
}

export function layersOf(data: MappedData): Layer[] {
  const { changes, marks, measures } = data;
  const hasFaults = marks.some(({ tag }) => tag === 'breaks a rule');
  return [
    { id: 'regions', label: 'Region', theme: () => byRegion(data) },
    ...(changes ? [{ id: 'changes', label: 'What changed', theme: () => byChange(data, changes) }] : []),
    ...(hasFaults ? [{ id: 'faults', label: 'Rules broken', theme: () => byFault(data) }] : []),
    ...measures.map((measure) => ({
      id: `figure:${measure.name}`,
      label: measure.label,
      measure,
      theme: (wantsAreas: boolean) => byMeasure(data, measure, wantsAreas),
    })),
  ];
}

/** The fills that the legend explains, of those that some area has for which `isShown` holds. */
export function keysOf(
  { fills, fillByArea }: Theme,
  isShown: (area: number) => boolean = () => true,
): Required<Fill>[] {
  const isUsed = new Uint8Array(fills.length);
  fillByArea.forEach((fill, area) => (isUsed[fill] ||= Number(isShown(area))));
  return fills.flatMap(({ color, label }, at) => (label && isUsed[at] ? { color, label } : []));
}
