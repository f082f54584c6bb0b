// The part of a picture that a change touches. An edit moves a few areas, and most of a picture's cost is its lines.
import { boxOf, emptyBox } from '../../map/arcs.js';
import type { Geometry, View, Overlay } from '../../map/geometry.js';

/** All that decides how the areas look. */
export interface Look {
  overlay: Overlay;
  pixelByArea: Int32Array;
}

/** In whole pixels of the picture. */
export interface Patch {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** How far a line or a ring may reach beyond its area, in CSS pixels. */
export const REACH = 6;

/** `view` is in pixels of the picture, `ratio` of them to a CSS pixel. */
export function patchBetween(
  { boxByArea }: Geometry,
  view: View,
  ratio: number,
  before: Look,
  after: Look,
): Patch {
  if (before.overlay.units !== after.overlay.units)
    return { left: 0, top: 0, width: view.width, height: view.height };
  const [old, now] = [before.overlay, after.overlay];
  let box = emptyBox();
  now.regionByArea.forEach((region, area) => {
    // A region's size chooses the pen of its border.
    const isSame =
      before.pixelByArea[area] === after.pixelByArea[area] &&
      old.regionByArea[area] === region &&
      Object.is(old.sizeByRegion[region], now.sizeByRegion[region]);
    if (!isSame && boxByArea[4 * area] < Infinity) box = boxOf(boxByArea, 2 * area, 2 * area + 2, box);
  });
  const place = (at: number, shift: number, most: number) =>
    Math.max(0, Math.min(most, Math.round(at * view.scale + shift)));
  const reach = REACH * ratio;
  const [left, top] = [place(box[0], view.x - reach, view.width), place(box[1], view.y - reach, view.height)];
  const [right, bottom] = [
    place(box[2], view.x + reach, view.width),
    place(box[3], view.y + reach, view.height),
  ];
  return { left, top, width: Math.max(0, right - left), height: Math.max(0, bottom - top) };
}
