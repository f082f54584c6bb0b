// The page's data for one group of `--by`, so that the map, the table and the picture need not know of groups.
import { capitalized } from '../text/wording.js';
import type { Level, Measure, PageBreakdown, PageData } from './types.js';

export function mapLevel(
  level: Level,
  change: <Values extends Float64Array | Uint8Array>(array: Values) => Values,
): Level {
  const arrays = Object.entries(level) as [string, Float64Array | Uint8Array | undefined][];
  return Object.fromEntries(arrays.map(([key, array]) => [key, array && change(array)])) as unknown as Level;
}

export const partOfLevel = (level: Level, start: number, end: number): Level =>
  mapLevel(level, (array) => array.slice(start, end) as typeof array);

export const differsByGroup = ({ cells }: Measure, { rowsPerGroup }: PageBreakdown): boolean =>
  cells !== undefined && cells.values.length > rowsPerGroup;

/** A range of numbers as readers write it: `2011..2015` is 2011–2015, and `65..` is 65 and over. */
export function labelWords(label: string): string {
  const [, from, to] = /^(\d+(?:\.\d+)?)?\.\.(\d+(?:\.\d+)?)?$/.exec(label) ?? [];
  if (from && to) return `${from}–${to}`;
  return from ? `${from} and over` : to ? `Up to ${to}` : label;
}

/** Such as `Site: Lung · Sex: All`. `labels` has an index for each column, and `without` is a column to leave out. */
export const groupWords = ({ dimensions }: PageBreakdown, labels: number[], without?: number): string =>
  dimensions
    .map((dimension, at) => `${capitalized(dimension.name)}: ${labelWords(dimension.labels[labels[at]])}`)
    .filter((_, at) => at !== without)
    .join(' · ');

export function inGroup(data: PageData, group: number): PageData {
  const { breakdown } = data;
  if (!breakdown) return data;
  const { rowsPerGroup, groups } = breakdown;
  const measures = data.measures.map((measure): Measure => {
    if (!measure.cells) return measure;
    const differs = differsByGroup(measure, breakdown);
    const start = differs ? group * rowsPerGroup : 0;
    const last = start + rowsPerGroup - 1;
    return {
      ...measure,
      regions: partOfLevel(measure.cells, start, last),
      whole: partOfLevel(measure.cells, last, last + 1),
      group: differs ? groupWords(breakdown, groups[group]) : undefined,
      // Limits and areas' own values are of all the rows together.
      ...(start > 0 && { limits: [], areas: undefined }),
    };
  });
  return { ...data, measures };
}

/** Finds a group by its labels. The result is -1 for a combination that the page does not hold. */
export function groupFinder({ groups }: PageBreakdown): (labels: number[]) => number {
  const groupByKey = new Map(groups.map((labels, group) => [labels.join(), group]));
  return (labels) => groupByKey.get(labels.join()) ?? -1;
}

/** Whether each region is higher or lower than the whole map in this figure, if that is known. */
export const comparisonOf = ({ measures }: PageData, { name }: Measure): Measure | undefined =>
  measures.find(({ kind, of }) => kind === 'compared' && of === name);

/** An atlas's table has the columns of table.csv. */
export const tableMeasures = ({ measures, breakdown }: PageData): Measure[] =>
  breakdown ? measures.filter(({ cells }) => cells) : measures;
