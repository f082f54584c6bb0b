// Adds table.csv to the page's data. It reads the figures as they are written there, already blanked and rounded.
import type { FigureTable } from '../../model/figures/table.js';
import { capitalized } from '../text/wording.js';
import { shortened } from './decimals.js';
import { mapLevel, partOfLevel } from './groups.js';
import { BESIDE } from './measures.js';
import type { Breakdown, Level, Measure, PageBreakdown, PageData } from './types.js';

type BreakdownFigure = Breakdown['figures'][number];

/** Rows times figures. A page of this many opens in a few seconds. */
export const MOST_VALUES = 5_000_000;

/** The groups that fit a page: all, or else those that name the fewest columns. */
function groupsThatFit({ dimensions, groups, rowsPerGroup, figures }: Breakdown) {
  const named = groups.map((group) => group.filter((label) => label > 0).length);
  for (let most = dimensions.length; ; most--) {
    const kept = [...groups.keys()].filter((group) => named[group] <= most);
    if (most === 0 || kept.length * rowsPerGroup * figures.length <= MOST_VALUES)
      return { kept, mostColumns: kept.length < groups.length ? most : undefined };
  }
}

function cellsOf(figure: BreakdownFigure, { figures, rowsPerGroup }: Breakdown, kept: number[]): Level {
  const all: Level = { values: figure.byCell, suppressed: figure.suppressed };
  for (const kind of BESIDE)
    all[kind] = figures.find((each) => each.of === figure.name && each.kind === kind)?.byCell;
  let isSameInAll = true;
  const cells = mapLevel(all, (array) => {
    const own = array.slice(0, kept.length * rowsPerGroup) as typeof array;
    for (let cell = 0; cell < own.length; cell++) {
      const row = cell % rowsPerGroup;
      own[cell] = shortened(array[kept[(cell - row) / rowsPerGroup] * rowsPerGroup + row]);
      isSameInAll &&= Object.is(own[cell], own[row]);
    }
    return own;
  });
  return isSameInAll ? partOfLevel(cells, 0, rowsPerGroup) : cells;
}

function measureOf(
  figure: BreakdownFigure,
  cells: Level,
  breakdown: Breakdown,
  measures: Measure[],
): Measure {
  const { name, label, kind, of } = figure;
  const twin = measures.find((measure) => measure.name === name && measure.kind === kind);
  const start = `${breakdown.figures.find((each) => each.name === of)?.label}, `;
  return {
    ...(twin ?? { name, label, kind, role: 'stat', isShare: false, limits: [] }),
    of,
    shortLabel: label.startsWith(start) ? capitalized(label.slice(start.length)) : undefined,
    regions: partOfLevel(cells, 0, breakdown.rowsPerGroup - 1),
    cells,
  };
}

/** The figures of table.csv come first, led by the first `--stat` that differs between groups. */
export function withBreakdown(
  measures: Measure[],
  { breakdown, stats }: FigureTable,
): Pick<PageData, 'measures' | 'breakdown'> {
  if (!breakdown || breakdown.figures.length === 0) return { measures };
  const { dimensions, groups, rowsPerGroup, figures } = breakdown;
  const { kept, mostColumns } = groupsThatFit(breakdown);
  // A margin that is limited has a column of its own too.
  const hasColumn = ({ name, kind, of }: BreakdownFigure) =>
    of === undefined || !BESIDE.some((each) => each === kind) || measures.some((each) => each.name === name);
  const own = figures
    .filter(hasColumn)
    .map((figure) => measureOf(figure, cellsOf(figure, breakdown, kept), breakdown, measures));
  const asked = stats.flatMap((name) => own.find((measure) => measure.name === name) ?? []);
  const main = asked.find(({ cells }) => cells!.values.length > rowsPerGroup) ?? asked[0] ?? own[0];
  const first = [main, ...own.filter(({ of, kind }) => of === main.name && kind === 'compared')];
  const shown: PageBreakdown = {
    dimensions,
    groups: kept.map((at) => groups[at]),
    rowsPerGroup,
    mostColumns,
  };
  return {
    measures: [
      ...first,
      ...own.filter((measure) => !first.includes(measure)),
      ...measures.filter(({ name }) => !own.some((measure) => measure.name === name)),
    ],
    breakdown: shown,
  };
}
