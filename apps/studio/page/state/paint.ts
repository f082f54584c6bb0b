// What the map shows at each step: a colour for every area, and the legend that explains them.
import {
  CHANGE_COLORS,
  classify,
  classOf,
  counted,
  DOTTED,
  FAULT_COLOR,
  formatNumber,
  HATCHED,
  NO_VALUE_COLOR,
  REGION_COLORS,
} from '../../../../engine/drawing.js';
import { differenceFrom, type RegionId, type TableFigure } from '../../../../engine/index.js';
import type { Draft, Overview, Preview, Regions } from '../../types.js';
import type { Answers } from './store.js';

export interface Paint {
  colors: string[];
  colorByArea: Uint8Array;
  /** Absent before there are regions. */
  regionByArea?: Int32Array;
  title?: string;
  legend: [color: string, label: string][];
}

const PLAIN = '#b9c6d6';
const MARK = '#f2c46d';
const PASSING = '#7fb7d9';
/** The palette's orange is too like the colour of a fault. */
const REGIONS = REGION_COLORS.map((color) => (color === '#ee8866' ? '#c3b1e1' : color));

export const colorOf = ({ regionIds, colorByRegion }: Regions, id: RegionId): string =>
  REGIONS[colorByRegion[regionIds.indexOf(id)]];

type Mark = [color: string, label: string, areas: ArrayLike<number>];

/** Later marks lie on top. One with no areas is left out of the legend. */
function marked(areaCount: number, ground: string, marks: Mark[]): Paint {
  const colorByArea = new Uint8Array(areaCount);
  marks.forEach(([, , areas], at) => Array.from(areas).forEach((area) => (colorByArea[area] = at + 1)));
  return {
    colors: [ground, ...marks.map(([color]) => color)],
    colorByArea,
    legend: marks.flatMap(([color, label, { length }]) =>
      length > 0 ? [[color, `${label}: ${counted(length, 'area')}`]] : [],
    ),
  };
}

export const paintOverview = (areaCount: number, overview?: Overview): Paint =>
  marked(areaCount, PLAIN, [
    [MARK, 'Cut off from the main piece', overview?.islands ?? []],
    [FAULT_COLOR, 'No row in a table', overview?.unmatched ?? []],
  ]);

export function paintPreview(areaCount: number, preview: Preview | undefined, shown: number): Paint {
  const { label, failing } = preview?.rules[shown] ?? preview?.rules[0] ?? {};
  const paint = marked(areaCount, failing ? PASSING : PLAIN, [
    [MARK, 'Fails alone', failing ?? []],
    [HATCHED, 'Left out', preview?.leftOut ?? []],
  ]);
  if (!failing) return paint;
  const passing = areaCount - failing.length - (preview?.leftOut.length ?? 0);
  return {
    ...paint,
    title: label,
    legend: [[PASSING, `Passes alone: ${counted(passing, 'area')}`], ...paint.legend],
  };
}

export function paintValues(
  title: string,
  values: Float64Array,
  valueOf = (area: number) => values[area],
  areaCount = values.length,
): Paint {
  const classes = classify(values);
  const { colors, breaks, ends } = classes;
  const colorByArea = Uint8Array.from({ length: areaCount }, (_, area) =>
    Number.isFinite(valueOf(area)) ? classOf(classes, valueOf(area)) : colors.length,
  );
  const edges = [ends[0], ...breaks, ends[1]].map(formatNumber);
  const legend: Paint['legend'] = colors.map((color, at) => [color, `${edges[at]} to ${edges[at + 1]}`]);
  if (colorByArea.includes(colors.length)) legend.push([NO_VALUE_COLOR, 'No value']);
  return { title, colors: [...colors, NO_VALUE_COLOR], colorByArea, legend };
}

/** The judgement may be an edit behind, so its regions are found by their ids. */
export function paintRegions(
  { regionIds, regionByArea, colorByRegion }: Regions,
  locked: Draft['locked'] = [],
  judgement?: Answers['judgement'],
  figure?: TableFigure,
): Paint {
  const broken = new Set(judgement?.faults.flatMap(({ region }) => judgement.regionIds[region] ?? []));
  let paint: Paint;
  if (figure && judgement) {
    const valueById = new Map(judgement.regionIds.map((id, region) => [id, figure.byRegion[region]]));
    const valueOf = (area: number) => valueById.get(regionIds[regionByArea[area]]) ?? NaN;
    paint = paintValues(figure.label, figure.byRegion, valueOf, regionByArea.length);
  } else
    paint = {
      colors: REGIONS,
      colorByArea: Uint8Array.from(regionByArea, (region) => colorByRegion[region]),
      legend: [],
    };

  const { colors, colorByArea, legend } = paint;
  const isLocked = regionIds.map((id) => !figure && locked.includes(id));
  const isBroken = regionIds.map((id) => broken.has(id));
  regionByArea.forEach((region, area) => {
    if (region < 0) colorByArea[area] = colors.length + 1;
    else if (isBroken[region]) colorByArea[area] = colors.length;
    else if (isLocked[region]) colorByArea[area] = colors.length + 2;
  });
  if (isLocked.includes(true)) legend.push([DOTTED, `Locked: ${counted(locked.length, 'region')}`]);
  if (broken.size > 0) legend.push([FAULT_COLOR, `Breaks a rule: ${counted(broken.size, 'region')}`]);
  if (regionByArea.includes(-1)) legend.push([HATCHED, 'Left out']);
  return { ...paint, colors: [...colors, FAULT_COLOR, HATCHED, DOTTED], regionByArea };
}

/** Both partitions, with the areas marked that they group differently. */
export function paintDifference(first: Regions, second: Regions): [Paint, Paint] {
  const [reference, other] = [first, second].map(({ regionByArea, regionIds }) => ({
    regionByArea,
    p: regionIds.length,
  }));
  const { differs, differing } = differenceFrom(reference, other);
  const paint = ({ regionByArea }: Regions): Paint => ({
    colors: [CHANGE_COLORS.stayed, MARK, HATCHED],
    colorByArea: differs.map((flag, area) => (regionByArea[area] < 0 ? 2 : flag)),
    regionByArea,
    legend: [[MARK, `Grouped differently: ${counted(differing, 'area')}`]],
  });
  return [paint(first), paint(second)];
}
