// Finds the places well inside regions, for labels and triangles.
import { CENTER_MARK, centersIn } from './dots.js';
import type { Geometry, View } from './geometry.js';
import { rasterize } from './raster.js';

/** Places are tried on a grid of cells of this many pixels. */
export const CELL = 2;

export interface Grid {
  columns: number;
  areaByCell: Int32Array;
  regionByCell: Int32Array;
}

export function gridOf(geometry: Geometry, regionByArea: Int32Array, view: View): Grid {
  const { scale, x, y, width, height } = view;
  const [columns, rows] = [Math.floor(width / CELL), Math.floor(height / CELL)];
  const areaByCell = new Int32Array(columns * rows);
  rasterize(
    geometry,
    { scale: scale / CELL, x: x / CELL, y: y / CELL, width: columns, height: rows },
    areaByCell,
  );
  const regionByCell = new Int32Array(areaByCell.length).fill(-1);
  // The outermost cells stay empty, so that looking at a cell's neighbours never leaves the grid.
  for (let row = 1; row < rows - 1; row++) {
    for (let cell = row * columns + 1; cell < (row + 1) * columns - 1; cell++)
      if (areaByCell[cell] >= 0) regionByCell[cell] = regionByArea[areaByCell[cell]];
  }
  // Nothing may cover a centre.
  const reach = Math.ceil(CENTER_MARK.radius / CELL);
  for (const center of centersIn(geometry, view)) {
    const [column, middle] = center.map((at) => Math.floor(at / CELL));
    for (let row = Math.max(1, middle - reach); row <= middle + reach; row++)
      regionByCell.fill(-1, row * columns + Math.max(0, column - reach), row * columns + column + reach + 1);
  }
  return { columns, areaByCell, regionByCell };
}

/** Each cell's distance from its region's edge. Text is wide, so a step across costs 2 and a step down 3. */
export function depthsOf({ columns, regionByCell }: Grid): Uint16Array {
  const depths = new Uint16Array(regionByCell.length).fill(2 ** 15);
  for (const way of [1, -1]) {
    for (let cell = way > 0 ? 0 : depths.length - 1; cell >= 0 && cell < depths.length; cell += way) {
      const region = regionByCell[cell];
      if (region < 0) continue;
      const beside = regionByCell[cell - way] === region ? depths[cell - way] : 0;
      const above = regionByCell[cell - way * columns] === region ? depths[cell - way * columns] : 0;
      depths[cell] = Math.min(depths[cell], beside + 2, above + 3);
    }
  }
  return depths;
}

/** The x and y of a cell's middle. */
export const middleOf = ({ columns }: Grid, cell: number): number[] =>
  [cell % columns, Math.floor(cell / columns)].map((at) => (at + 0.5) * CELL);
