// Makes the table: each statistic's figures for each group, and how they compare with the whole map's.
import type { Figure } from '../../solver/statistics/figure.js';
import type { Grouping } from '../../solver/statistics/grouping.js';
import { figuresOf } from '../../solver/statistics/index.js';
import type { Statistic } from '../../solver/statistics/statistic.js';
import type { TableFigure } from '../figures/table.js';
import type { Model } from '../types.js';
import { groupReader } from './in-group.js';
import { ALL, type Breakdown, type BreakdownFigure } from './table.js';

const OWN_COLUMNS = ['region', 'name', 'suppressed'];

/** For the regions, and for all of them together. */
function figuresWithAll(statistic: Statistic, regions: Grouping): Figure[][] {
  const together = { groupByArea: regions.groupByArea.map((region) => Math.min(region, 0)), count: 1 };
  return [regions, together].map((grouping) => figuresOf(statistic, grouping));
}

/** The figure of regions.csv that this one is. There it has a number if its name was taken. */
const twinOf = ({ name, values }: Figure, figures: TableFigure[]): TableFigure | undefined =>
  figures.find(
    (other) =>
      [other.name, other.name.replace(/_\d+$/, '')].includes(name) &&
      values.every((value, region) => Object.is(value, other.byRegion[region])),
  );

function comparison(
  figure: BreakdownFigure,
  [lower, upper]: BreakdownFigure[],
  rowsPerGroup: number,
): BreakdownFigure {
  const { name, label, sources, byCell } = figure;
  const compare = (value: number, cell: number) => {
    const last = cell - (cell % rowsPerGroup) + rowsPerGroup - 1;
    if (cell === last || Number.isNaN(value + byCell[last])) return NaN;
    return Number(lower.byCell[cell] > byCell[last]) - Number(upper.byCell[cell] < byCell[last]);
  };
  return {
    name: `${name}_compared`,
    label: `${label}, against the whole map`,
    kind: 'compared',
    of: name,
    sources,
    byCell: byCell.map(compare),
  };
}

/** `regions` are over the solved areas, and `shown` are their figures, before any is withheld. */
export function breakDown(model: Model, regions: Grouping, shown: TableFigure[]): Breakdown | undefined {
  const plan = model.breakdown;
  if (!plan) return undefined;
  const { groups } = plan;
  const rowsPerGroup = regions.count + 1;
  const reader = groupReader(model, plan, regions);
  const all = model.stats.flatMap((statistic, at) => {
    const overall = figuresWithAll(statistic, regions);
    const own = overall[0].map((figure): BreakdownFigure => {
      const { name, label, sources } = twinOf(figure, shown) ?? figure;
      const of = figure.of && (twinOf(figure.of, shown) ?? figure.of).name;
      return {
        name,
        label,
        kind: figure.kind,
        of,
        sources,
        byCell: new Float64Array(groups.length * rowsPerGroup),
      };
    });
    groups.forEach((group, position) => {
      const differs = position > 0 && plan.readsRecords[at];
      const [ofRegions, ofAll] = differs
        ? figuresWithAll(reader.statisticIn(group, at), reader.regions)
        : overall;
      own.forEach(({ byCell }, figure) => {
        byCell.set(ofRegions[figure].values, position * rowsPerGroup);
        byCell.set(ofAll[figure].values, position * rowsPerGroup + regions.count);
      });
    });
    return own;
  });
  const unique = all.filter(({ name }, at) => all.findIndex((other) => other.name === name) === at);
  const figures = unique.flatMap((figure, at) => {
    const main = unique.find(({ name }) => name === figure.of);
    const limits = unique.filter(
      ({ of, kind }) => of === figure.of && (kind === 'lower' || kind === 'upper'),
    );
    const isLast = main && limits.length === 2 && unique[at + 1]?.of !== figure.of;
    return isLast ? [figure, comparison(main, limits, rowsPerGroup)] : [figure];
  });
  const taken = [...OWN_COLUMNS, ...figures.map(({ name }) => name.toLowerCase())];
  const dimensions = plan.dimensions.map(({ name, groups: own }) => ({
    name: taken.includes(name.toLowerCase()) ? `${name}_2` : name,
    labels: [ALL, ...own.map(({ label }) => (label === ALL ? `${ALL} (as given)` : label))],
  }));
  return { dimensions, groups, rowsPerGroup, figures };
}
