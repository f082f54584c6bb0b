// A group's statistics are the job's, read again from that group's rows alone.
import type { Dataset } from '../../io/dataset.js';
import type { Cube, Layer } from '../../io/records/cube.js';
import { withSums } from '../../io/records/dataset.js';
import { mergedLayers } from '../../io/records/layers.js';
import { groupedBy } from '../../io/records/settle/sample.js';
import { realName } from '../../io/table.js';
import { SILENT } from '../../messages/log.js';
import type { Grouping } from '../../solver/statistics/grouping.js';
import { isColumnSum, statisticType } from '../../solver/statistics/index.js';
import type { Statistic } from '../../solver/statistics/statistic.js';
import { Columns } from '../columns/columns.js';
import { readStats } from '../read/limits.js';
import type { Model } from '../types.js';
import { type BreakdownPlan, liesIn } from './plan.js';

/** A plan, and the region of each of the rows that its columns run over. */
interface Placed {
  plan: BreakdownPlan;
  regions: Grouping;
}

/** A cube, with its layers sorted by their classes. */
interface Sorted {
  cube: Cube;
  categories: Layer[][];
}

function cubeIn({ cube, categories }: Sorted, group: number[], { dimensions }: BreakdownPlan): Cube {
  const layers = categories.filter(([{ classes }]) => liesIn(classes, group, dimensions)).flat();
  const periods = dimensions.flatMap(({ groups }, at) =>
    categories.some(([{ classes }]) => classes[at] >= 0) ? [groups[group[at] - 1]?.years ?? cube.years] : [],
  );
  return { ...cube, layers, years: cube.years.filter((year) => periods.every((own) => own.includes(year))) };
}

function columnsOf(cubes: Cube[], plan: BreakdownPlan, ids: string[]): Columns {
  const stored = plan.columns.map((column) => ({ ...column, cell: () => null }));
  const dataset: Dataset = {
    name: '',
    ids,
    columns: stored.map(({ name }) => name),
    find: (name) => realName(stored, name),
    numbers: (name) => stored.find((column) => column.name === name)!.values,
    text: () => [],
  };
  return new Columns(withSums(dataset, { cubes, dimensions: [], rules: [] }, SILENT), plan.job, SILENT);
}

/** Rates and totals read only sums, so each region can stand as one area. The table's time then follows its cells. */
function byRegion({ plan, regions }: Placed, stats: Statistic[]): Placed | undefined {
  const used = stats.filter((_, at) => plan.readsRecords[at]);
  const cubes = plan.cubes.filter((cube) => used.some(({ names }) => names.includes(cube.name)));
  const readsSums = used.every((stat) => isColumnSum(stat) || statisticType(stat).rateOf);
  const hasGaps = cubes.some(({ layers }) => layers.some(({ values }) => values.includes(NaN)));
  if (!readsSums || hasGaps || plan.columns.length + Object.keys(plan.job.derive).length > 0)
    return undefined;
  // The areas in no region are one more, as they count towards the whole map's rates. The excluded ones do not.
  const { count, groupByArea } = regions;
  const placeByArea = new Int32Array(groupByArea.length).fill(count + 1);
  for (const row of plan.rows) placeByArea[row] = groupByArea[row] < 0 ? count : groupByArea[row];
  const summed = cubes.map((cube) => {
    const layers = cube.layers.map((layer) => ({
      ...layer,
      areas: layer.areas.map((area) => placeByArea[area]),
    }));
    const smaller = { ...cube, areaCount: count + 2 };
    return { ...smaller, layers: mergedLayers(layers, smaller) };
  });
  const rows = Int32Array.from({ length: count + 1 }, (_, row) => row);
  return {
    plan: { ...plan, cubes: summed, rows },
    regions: {
      count,
      groupByArea: Int32Array.from({ length: count + 2 }, (_, row) => (row < count ? row : -1)),
    },
  };
}

function locations(): never {
  throw new Error('No statistic of the records reads positions');
}

/** Gives the job's statistic at this position in a group, over the rows that `regions` then sorts. */
export function groupReader(model: Model, given: BreakdownPlan, solved: Grouping) {
  const groupByArea = new Int32Array(model.ids.length).fill(-1);
  model.areas.forEach((area, at) => (groupByArea[area] = solved.groupByArea[at]));
  const byArea = { plan: given, regions: { groupByArea, count: solved.count } };
  const { plan, regions } = byRegion(byArea, model.stats) ?? byArea;
  const { job, rows, standard } = plan;
  const ids = Array.from(regions.groupByArea, String);
  const whole = columnsOf(plan.cubes, plan, ids);
  const sorted = plan.cubes.map((cube) => ({
    cube,
    categories: groupedBy(cube.layers, ({ classes }) => classes.join()),
  }));
  return {
    regions,
    statisticIn(group: number[], at: number): Statistic {
      const cubes = sorted.map((own) => cubeIn(own, group, plan));
      const setting = { columns: columnsOf(cubes, plan, ids), whole, rows, standard, locations, log: SILENT };
      return readStats({ ...job, stat: [job.stat[at]] }, setting)[0];
    },
  };
}
