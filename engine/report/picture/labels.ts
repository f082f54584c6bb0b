// Names regions where the name fits wholly inside, so that labels never collide or mislead.
import { type Geometry, isInView, type View } from '../map/geometry.js';
import { CELL, depthsOf, type Grid, gridOf, middleOf } from '../map/interior.js';
import { SIGN_RADIUS } from '../map/signs.js';
import { widthOf, wrap } from './svg.js';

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
  region: number;
  /** The area under its middle. */
  area: number;
  x: number;
  y: number;
  size: number;
  /** The first is empty where the region's triangle goes. */
  lines: string[];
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
function* settingsOf(name: string, hasSign: boolean): Generator<Setting> {
  const longestWord = Math.max(...name.split(/\s/).map((word) => widthOf(` ${word}`, 1)));
  const wrapped = WRAPS.map((share) => wrap(name, 1, Math.max(longestWord, share * widthOf(name, 1))));
  const distinct = wrapped.filter(
    (lines, at) =>
      lines.length > 0 && lines.length <= MOST_LINES && String(lines) !== String(wrapped[at - 1]),
  );
  for (const { size, margin } of SIZES) {
    for (const words of distinct) {
      const lines = hasSign ? ['', ...words] : words;
      const widths = lines.map((line) => (widthOf(line, size) || 2 * SIGN_RADIUS) + margin);
      yield { size, lines, widths, height: lines.length * size * LINE_HEIGHT + margin };
    }
  }
}

export function placeLabels(
  geometry: Geometry,
  regionByArea: Int32Array,
  view: View,
  nameOf: (region: number) => string,
  hasSign: (region: number) => boolean,
): Label[] {
  const grid = gridOf(geometry, regionByArea, view);
  const depths = depthsOf(grid);
  const cellsByRegion = new Map<number, number[]>();
  grid.regionByCell.forEach((region, cell) => {
    // A label needs a few cells all round, and trying every second cell is enough.
    if (region < 0 || depths[cell] < 8 || cell % 2 === 1) return;
    if (!cellsByRegion.get(region)?.push(cell)) cellsByRegion.set(region, [cell]);
  });
  const labels = [...cellsByRegion].flatMap(([region, cells]) => {
    const deepest = cells.sort((a, b) => depths[b] - depths[a]).slice(0, 400);
    for (const setting of settingsOf(nameOf(region), hasSign(region))) {
      const cell = deepest.find((each) => fitsAt(grid, each, setting));
      if (cell === undefined) continue;
      const [x, y] = middleOf(grid, cell);
      return { region, area: grid.areaByCell[cell], x, y, size: setting.size, lines: setting.lines };
    }
    return [];
  });
  const inView = regionByArea.filter(
    (region, area) => region >= 0 && isInView(geometry.boxByArea, area, view),
  );
  return labels.length >= LEAST_SHARE * new Set(inView).size ? labels : [];
}
