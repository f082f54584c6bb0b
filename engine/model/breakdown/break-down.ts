// Makes the table: each group's figures are those of the job's statistics on that group's rows alone.
import type { Dataset } from '../../io/dataset.js';
import type { Cube } from '../../io/records/cube.js';
import { withSums } from '../../io/records/dataset.js';
import { realName } from '../../io/table.js';
import { SILENT } from '../../messages/log.js';
import type { Figure } from '../../solver/statistics/figure.js';
import type { Grouping } from '../../solver/statistics/grouping.js';
import { figuresOf, statisticOn } from '../../solver/statistics/index.js';
import type { Statistic } from '../../solver/statistics/statistic.js';
import { Columns } from '../columns/columns.js';
import type { TableFigure } from '../figures/table.js';
import { readStats } from '../read/limits.js';
import type { Model } from '../types.js';
import { type BreakdownPlan, liesIn } from './plan.js';
import { ALL, type Breakdown, type BreakdownFigure } from './table.js';

const OWN_COLUMNS = ['region', 'name', 'suppressed'];

function cubeIn(cube: Cube, group: number[], { dimensions }: BreakdownPlan): Cube {
  const layers = cube.layers.filter(({ classes }) => liesIn(classes, group, dimensions));
  const periods = dimensions.flatMap(({ groups }, at) =>
    cube.layers.some(({ classes }) => classes[at] >= 0) ? [groups[group[at] - 1]?.years ?? cube.years] : [],
  );
  return { ...cube, layers, years: cube.years.filter((year) => periods.every((own) => own.includes(year))) };
}

function columnsOf(group: number[], plan: BreakdownPlan, ids: string[]): Columns {
  const stored = plan.columns.map((column) => ({ ...column, cell: () => null }));
  const dataset: Dataset = {
    name: '',
    ids,
    columns: stored.map(({ name }) => name),
    find: (name) => realName(stored, name),
    numbers: (name) => stored.find((column) => column.name === name)!.values,
    text: () => [],
  };
  const cubes = plan.cubes.map((cube) => cubeIn(cube, group, plan));
  return new Columns(withSums(dataset, { cubes, dimensions: [], rules: [] }, SILENT), plan.job, SILENT);
}

function ground(): never {
  throw new Error('No statistic of the records reads positions');
}

/** Each statistic's figures in a group, for the regions and then for all of them together. */
function figuresIn(group: number[], plan: BreakdownPlan, whole: Columns, model: Model, regions: Grouping) {
  const { job, rows, standard, readsRecords } = plan;
  const columns = group.some(Boolean) ? columnsOf(group, plan, model.ids) : undefined;
  const together = { groupByArea: regions.groupByArea.map((region) => Math.min(region, 0)), count: 1 };
  return model.stats.flatMap((overall, at) => {
    let statistic: Statistic = overall;
    if (columns && readsRecords[at]) {
      [statistic] = readStats(
        { ...job, stat: [job.stat[at]] },
        { columns, whole, rows, standard, ground, log: SILENT },
      );
      if (model.areas.length < model.ids.length) statistic = statisticOn(statistic, model.areas);
    }
    const [own, all] = [regions, together].map((grouping) => figuresOf(statistic, grouping));
    return own.map((figure, position) => ({ figure, ofAll: all[position].values[0] }));
  });
}

/** The figure of regions.csv that this one is, which has a name of its own. */
const twinOf = ({ name, values }: Figure, figures: TableFigure[]): TableFigure | undefined =>
  figures.find(
    (other) =>
      other.name.replace(/_\d+$/, '') === name.replace(/_\d+$/, '') &&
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
  const whole = columnsOf(groups[0], plan, model.ids);
  const all: BreakdownFigure[] = [];
  groups.forEach((group, at) =>
    figuresIn(group, plan, whole, model, regions).forEach(({ figure, ofAll }, position) => {
      if (at === 0) {
        const { name, label, sources } = twinOf(figure, shown) ?? figure;
        const of = figure.of && (twinOf(figure.of, shown) ?? figure.of).name;
        all.push({
          name,
          label,
          kind: figure.kind,
          of,
          sources,
          byCell: new Float64Array(groups.length * rowsPerGroup),
        });
      }
      all[position].byCell.set(figure.values, at * rowsPerGroup);
      all[position].byCell[at * rowsPerGroup + regions.count] = ofAll;
    }),
  );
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
