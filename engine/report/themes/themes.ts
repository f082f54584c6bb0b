// The ways to colour the map. The page and the picture both use them.
import type { Mark, Measure, PageChanges, PageData } from '../data/types.js';
import { labelsOf } from '../text/wording.js';
import { byComparison, byMeasure } from './figures.js';
import { CHANGE_COLORS, FAULT_COLOR, REGION_COLORS } from './palette.js';
import { filled, type MappedData, type Theme } from './theme.js';

/** An entry of "Colour by". */
export interface Layer {
  id: string;
  label: string;
  measure?: Measure;
  theme: (wantsAreas: boolean) => Theme;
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

export function layersOf(data: MappedData): Layer[] {
  const { changes, marks, measures } = data;
  const labels = labelsOf(measures);
  const hasFaults = marks.some(({ tag }) => tag === 'breaks a rule');
  return [
    { id: 'regions', label: 'Region', theme: () => byRegion(data) },
    ...(changes ? [{ id: 'changes', label: 'What changed', theme: () => byChange(data, changes) }] : []),
    ...(hasFaults ? [{ id: 'faults', label: 'Rules broken', theme: () => byFault(data) }] : []),
    ...measures.map((measure, at) => ({
      id: `figure:${measure.name}`,
      label: labels[at],
      measure,
      theme: (wantsAreas: boolean) =>
        measure.kind === 'compared' ? byComparison(data, measure) : byMeasure(data, measure, wantsAreas),
    })),
  ];
}
