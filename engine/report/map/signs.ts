// The triangles on regions that are higher or lower than the whole map. They differ in shape and in fill.
import { BORDER_COLOR } from '../themes/palette.js';
import type { Geometry, View } from './geometry.js';
import { depthsOf, gridOf, middleOf } from './interior.js';

export interface Sign {
  region: number;
  /** 1 for higher, -1 for lower. */
  sign: number;
  x: number;
  y: number;
  radius: number;
}

export const SIGN_RADIUS = 5.5;
const LEAST_RADIUS = 3.5;
/** With more triangles than this in view, those of tiny regions would hide the colours. */
const CROWD = 150;
const LEAST_DEPTH_IN_CROWD = 6;

export const signStyle = (sign: number) =>
  sign > 0 ? { fill: BORDER_COLOR, stroke: '#fff' } : { fill: '#fff', stroke: BORDER_COLOR };

export function triangleAt({ sign, x, y, radius }: Omit<Sign, 'region'>): string {
  const corners = [
    [0, -1],
    [1, 0.8],
    [-1, 0.8],
  ].map(([across, down]) => `${(x + across * radius).toFixed(1)} ${(y + sign * down * radius).toFixed(1)}`);
  return `M${corners.join('L')}z`;
}

/** A triangle at the deepest point of each region that has a sign, unless it would cover a larger region's. */
export function placeSigns(
  geometry: Geometry,
  regionByArea: Int32Array,
  view: View,
  signByArea?: Int8Array,
): Sign[] {
  if (!signByArea?.some((sign) => sign !== 0)) return [];
  const grid = gridOf(geometry, regionByArea, view);
  const depths = depthsOf(grid);
  const cellByRegion = new Map<number, number>();
  grid.regionByCell.forEach((region, cell) => {
    if (region < 0 || signByArea[grid.areaByCell[cell]] === 0) return;
    const best = cellByRegion.get(region);
    if (best === undefined || depths[cell] > depths[best]) cellByRegion.set(region, cell);
  });
  const signs: Sign[] = [];
  for (const [region, cell] of [...cellByRegion].sort(([, a], [, b]) => depths[b] - depths[a])) {
    if (cellByRegion.size > CROWD && depths[cell] < LEAST_DEPTH_IN_CROWD) break;
    const [x, y] = middleOf(grid, cell);
    const radius = Math.max(LEAST_RADIUS, Math.min(SIGN_RADIUS, depths[cell] * 0.7));
    if (signs.every((other) => Math.hypot(other.x - x, other.y - y) >= 0.8 * (other.radius + radius)))
      signs.push({ region, sign: signByArea[grid.areaByCell[cell]], x, y, radius });
  }
  return signs;
}
