// A column's counts by the smallest parts of the table, from which suppression works.
import type { Grouping } from '../../solver/statistics/grouping.js';
import { groupedBy } from '../../io/records/settle/sample.js';
import { type BreakdownPlan, liesIn } from './plan.js';

export interface CategoryCounts {
  /** For each group of the table, the categories that add up to it. A category may lie in `All` alone. */
  categoriesByGroup: number[][];
  /** Each category's classes, as text. */
  keys: string[];
  /** Each category's counts, summed over these sets of input areas. People are summed over their years. */
  sumOver(areas: Grouping): Float64Array[];
}

/** Undefined unless the column is one of the records' own. A category without any count is left out. */
export function countsOf(
  { cubes, groups, dimensions }: BreakdownPlan,
  column: string,
): CategoryCounts | undefined {
  const cube = cubes.find(({ name }) => name === column);
  if (!cube) return undefined;
  const categories = groupedBy(
    cube.layers.filter(({ areas }) => areas.length > 0),
    ({ classes }) => classes.join(),
  );
  return {
    keys: categories.map(([{ classes }]) => classes.join()),
    categoriesByGroup: groups.map((group) =>
      [...categories.keys()].filter((at) => liesIn(categories[at][0].classes, group, dimensions)),
    ),
    sumOver: ({ groupByArea, count }) =>
      categories.map((layers) => {
        const sums = new Float64Array(count);
        for (const { areas, values } of layers)
          for (let at = 0; at < areas.length; at++)
            if (groupByArea[areas[at]] >= 0) sums[groupByArea[areas[at]]] += values[at];
        return sums;
      }),
  };
}
