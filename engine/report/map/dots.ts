// The points on top of their cells.
import { BORDER_COLOR } from '../themes/palette.js';
import type { Geometry, View, Overlay } from './geometry.js';

export const DOT_COLOR = BORDER_COLOR;
/** The least size of a cell in pixels, and the radius of its dot. In smaller cells a dot would hide the colour. */
const RADII = [
  [30, 2],
  [12, 1.3],
  [5, 0.7],
];

/** The x, y and radius of each dot in view. Those of areas that are left out have no radius, and are to be ringed. */
export function dotsIn({ dots, sizeByArea }: Geometry, { regionByArea }: Overlay, view: View): number[][] {
  const shown: number[][] = [];
  for (let area = 0; dots && area < regionByArea.length; area++) {
    const [x, y] = [dots[2 * area] * view.scale + view.x, dots[2 * area + 1] * view.scale + view.y];
    if (dots[2 * area] < 0 || x < 0 || y < 0 || x > view.width || y > view.height) continue;
    const size = sizeByArea[area] * view.scale;
    const radius = regionByArea[area] < 0 ? 0 : RADII.find(([least]) => size >= least)?.[1];
    if (radius !== undefined) shown.push([x, y, radius]);
  }
  return shown;
}

/** A centre is a white diamond with a dark edge, which shows on any fill and in grey print. */
export const CENTER_MARK = { radius: 5, fill: '#fff', stroke: DOT_COLOR, width: 1.6 };

export const diamondAt = (x: number, y: number, radius = CENTER_MARK.radius): string =>
  `M${x - radius} ${y}l${radius} ${-radius}l${radius} ${radius}l${-radius} ${radius}z`;

/** The x and y of each centre in view, in whole pixels. */
export function centersIn({ centers = new Int32Array() }: Geometry, view: View): number[][] {
  return Array.from({ length: centers.length / 2 }, (_, at) => [
    Math.round(centers[2 * at] * view.scale + view.x),
    Math.round(centers[2 * at + 1] * view.scale + view.y),
  ]).filter(([x, y]) => x >= 0 && y >= 0 && x <= view.width && y <= view.height);
}
