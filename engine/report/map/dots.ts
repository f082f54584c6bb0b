// The points on top of their cells.
import { BORDER_COLOR } from '../palette.js';
import type { Geometry, View, Zoning } from './geometry.js';

export const DOT_COLOR = BORDER_COLOR;
/** The least size of a cell in pixels, and the radius of its dot. Smaller cells would be all dot. */
const RADII = [
  [30, 2],
  [12, 1.3],
  [5, 0.7],
];

/** The x, y and radius of each dot in view. Those of areas that are left out have no radius, and are to be ringed. */
export function dotsIn({ dots, sizeByArea }: Geometry, { regionByArea }: Zoning, view: View): number[][] {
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
