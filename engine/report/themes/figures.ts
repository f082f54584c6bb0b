// The map coloured by a figure, or by how that compares with the whole map's.
import { comparisonOf } from '../data/groups.js';
import type { Measure, PageData } from '../data/types.js';
import {
  capitalized,
  COMPARISON_MEANING,
  CV_MEANING,
  formatFor,
  joined,
  ticksOf,
  valueAt,
} from '../text/wording.js';
import { classifyTogether, classOf } from './classes.js';
import { COMPARISON_COLORS, DOTTED, NO_VALUE_COLOR } from './palette.js';
import { filled, SIGN_KEYS, type Theme } from './theme.js';

const sentence = (words: string): string => words && `${words}. `;

const signsOf = ({ regionByArea }: PageData, { regions }: Measure): Int8Array =>
  Int8Array.from(regionByArea, (region) => regions.values[region] || 0);

function wholeWords(measure?: Measure): string {
  if (!measure?.whole) return '';
  return `The whole map: ${valueAt(measure.whole, 0, formatFor(measure)).join(' ').trim()}`;
}

export function byComparison(data: PageData, measure: Measure): Theme {
  const { values, suppressed } = measure.regions;
  const compared = data.measures.find(({ name }) => name === measure.of);
  const [lower, similar, higher] = COMPARISON_COLORS;
  const fills = [
    { color: higher, ...SIGN_KEYS[0] },
    { color: similar, label: 'Similar' },
    { color: lower, ...SIGN_KEYS[1] },
    { color: DOTTED, label: data.suppression },
    { color: NO_VALUE_COLOR, label: 'Not compared' },
  ];
  return {
    title: capitalized(measure.label),
    subtitle: joined(measure.group, capitalized(compared?.unit ?? '')),
    ...filled(data, fills, (_, region) =>
      suppressed?.[region] ? 3 : Number.isNaN(values[region]) ? 4 : 1 - values[region],
    ),
    signByArea: signsOf(data, measure),
    note: `${sentence(wholeWords(compared))}${COMPARISON_MEANING}`,
    showsAreas: false,
  };
}

export function byMeasure(data: PageData, measure: Measure, wantsAreas: boolean): Theme {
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
  const comparison = showsAreas ? undefined : comparisonOf(data, measure);
  const meaning = comparison ? COMPARISON_MEANING : measure.kind === 'cv' ? CV_MEANING : '';
  return {
    title: capitalized((showsAreas && measure.areaLabel) || measure.label),
    subtitle: joined(measure.group, capitalized(measure.unit ?? ''), showsAreas && 'Each area’s own value'),
    ...filled(data, fills, fillOf),
    ramp: Number.isNaN(ends[0]) ? undefined : { colors, ticks: ticksOf(measure, classes) },
    signByArea: comparison && signsOf(data, comparison),
    note: `${sentence(wholeWords(measure))}${sentence(rule)}${meaning}`.trim(),
    showsAreas,
  };
}
