// Names regions where the name fits wholly inside, so that labels never collide or mislead.
import { CENTER_MARK, centersIn } from '../map/dots.js';
import { type Geometry, isInView, type View } from '../map/geometry.js';
import { rasterize } from '../map/raster.js';
import { widthOf, wrap } from './svg.js';

/** Places are tried on a grid of cells of this many pixels. */
const CELL = 2;
/** A larger size is used only where it leaves more room around it. */
const SIZES = [
  { size: 10.5, margin: 4 },
  { size: 9, margin: 2 },
  { size: 7.5, margin: 0 },
];
/** The widths that a name is wrapped to, as shares of its own. */
const WRAPS = [1.01, 0.75, 0.6, 0.5, 0.42, 0.35];
const MOST_LINES = 3;
/** Where a smaller share of the regions has room for a label, those few would only distract. */
const LEAST_SHARE = 0.02;
export const LINE_HEIGHT = 1.1;

export interface Label {
  /** The area under its middle. */
  area: number;
  x: number;
  y: number;
  size: number;
  lines: string[];
}

interface Grid {
  columns: number;
  areaByCell: Int32Array;
  regionByCell: Int32Array;
}

function gridOf(geometry: Geometry, regionByArea: Int32Array, view: View): Grid {
  const { scale, x, y, width, height } = view;
  const [columns, rows] = [Math.floor(width / CELL), Math.floor(height / CELL)];
  const areaByCell = new Int32Array(columns * rows);
  rasterize(
    geometry,
    { scale: scale / CELL, x: x / CELL, y: y / CELL, width: columns, height: rows },
    areaByCell,
  );
  const regionByCell = new Int32Array(areaByCell.length).fill(-1);
  // The outermost cells stay empty, so that no walk leaves the grid.
  for (let row = 1; row < rows - 1; row++) {
    for (let cell = row * columns + 1; cell < (row + 1) * columns - 1; cell++)
      if (areaByCell[cell] >= 0) regionByCell[cell] = regionByArea[areaByCell[cell]];
  }
  // No label covers a centre.
  const reach = Math.ceil(CENTER_MARK.radius / CELL);
  for (const center of centersIn(geometry, view)) {
    const [column, middle] = center.map((at) => Math.floor(at / CELL));
    for (let row = Math.max(1, middle - reach); row <= middle + reach; row++)
      regionByCell.fill(-1, row * columns + Math.max(0, column - reach), row * columns + column + reach + 1);
  }
  return { columns, areaByCell, regionByCell };
}

/** Each cell's distance from its region's edge. Text is wide, so a step across costs 2 and a step down 3. */
function depthsOf({ columns, regionByCell }: Grid): Uint16Array {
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

interface Setting extends Pick<Label, 'size' | 'lines'> {
  /** The room that it needs, for each line and in all. */
  widths: number[];
  height: number;
}

function fitsAt({ columns, regionByCell }: Grid, cell: number, { widths, height }: Setting): boolean {
  const reach = Math.round((height / CELL - 1) / 2);
  for (let row = -reach; row <= reach; row++) {
    const half = Math.ceil(widths[Math.floor(((row + reach) * widths.length) / (2 * reach + 1))] / 2 / CELL);
    const middle = cell + row * columns;
    for (let step = half; step >= 0; step--) {
      const region = regionByCell[cell];
      if (regionByCell[middle - step] !== region || regionByCell[middle + step] !== region) return false;
    }
  }
  return true;
}

/** The ways to set a name, best first: large before small, and few lines before many. */
function* settingsOf(name: string): Generator<Setting> {
  const longestWord = Math.max(...name.split(/\s/).map((word) => widthOf(` ${word}`, 1)));
  const wrapped = WRAPS.map((share) => wrap(name, 1, Math.max(longestWord, share * widthOf(name, 1))));
  const distinct = wrapped.filter(
    (lines, at) =>
      lines.length > 0 && lines.length <= MOST_LINES && String(lines) !== String(wrapped[at - 1]),
  );
  for (const { size, margin } of SIZES) {
    for (const lines of distinct) {
      const widths = lines.map((line) => widthOf(line, size) + margin);
      yield { size, lines, widths, height: lines.length * size * LINE_HEIGHT + margin };
    }
  }
}

export function placeLabels(
  geometry: Geometry,
  regionByArea: Int32Array,
  view: View,
  nameOf: (region: number) => string,
): Label[] {
  const grid = gridOf(geometry, regionByArea, view);
  const depths = depthsOf(grid);
  const cellsByRegion = new Map<number, number[]>();
  grid.regionByCell.forEach((region, cell) => {
    // A label needs a few cells all round, and every other cell is choice enough.
    if (region < 0 || depths[cell] < 8 || cell % 2 === 1) return;
    if (!cellsByRegion.get(region)?.push(cell)) cellsByRegion.set(region, [cell]);
  });
  const labels = [...cellsByRegion].flatMap(([region, cells]) => {
    const deepest = cells.sort((a, b) => depths[b] - depths[a]).slice(0, 400);
    for (const setting of settingsOf(nameOf(region))) {
      const cell = deepest.find((each) => fitsAt(grid, each, setting));
      if (cell === undefined) continue;
      const [x, y] = [cell % grid.columns, Math.floor(cell / grid.columns)].map((at) => (at + 0.5) * CELL);
      return { area: grid.areaByCell[cell], x, y, size: setting.size, lines: setting.lines };
    }
    return [];
  });
  const inView = regionByArea.filter(
    (region, area) => region >= 0 && isInView(geometry.boxByArea, area, view),
  );
  return labels.length >= LEAST_SHARE * new Set(inView).size ? labels : [];
}
