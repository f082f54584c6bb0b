import type { Cell } from '../../io/table.js';
import type { Column } from '../../io/write/columns.js';
import { ALL, type BreakdownFigure, COMPARISONS } from '../../model/breakdown/table.js';
import type { FigureTable } from '../../model/figures/table.js';
import { csvOfColumns, withoutNoise } from './columns.js';
import type { Output } from './output.js';

/** The columns of table.csv, if the job has `--by`. The whole map's rows come first, and then each region's. */
export function breakdownColumns({ breakdown, regionIds, regionNames }: FigureTable): Column[] | undefined {
  if (!breakdown) return undefined;
  const { dimensions, groups, rowsPerGroup, figures } = breakdown;
  const cells = Array.from({ length: groups.length * rowsPerGroup }, (_, row) => {
    const region = (Math.floor(row / groups.length) + regionIds.length) % rowsPerGroup;
    return (row % groups.length) * rowsPerGroup + region;
  });
  const byRegion = (values: (number | string)[]) => cells.map((cell) => values[cell % rowsPerGroup] ?? ALL);
  function valuesOf({ kind, byCell }: BreakdownFigure): ArrayLike<Cell> {
    if (kind === 'compared') return cells.map((cell) => COMPARISONS[byCell[cell] + 1] ?? null);
    return withoutNoise(new Float64Array(cells.map((cell) => byCell[cell])));
  }
  return [
    { name: 'region', values: byRegion(regionIds.map(String)) },
    ...(regionNames ? [{ name: 'name', values: byRegion(regionNames) }] : []),
    ...dimensions.map(({ name, labels }, at) => ({
      name,
      values: cells.map((cell) => labels[groups[Math.floor(cell / rowsPerGroup)][at]]),
    })),
    ...figures.map((figure) => ({ name: figure.name, values: valuesOf(figure) })),
    {
      name: 'suppressed',
      values: cells.map((cell) => Number(figures.some(({ suppressed }) => suppressed?.[cell]))),
    },
  ];
}

export const table: Output = {
  files: ['table.csv'],
  isAsked: (job) => job.by.length > 0,
  async write(publication) {
    const columns = breakdownColumns(publication.table);
    return [columns && csvOfColumns(columns)];
  },
};
