// Works out which area covers each pixel. On a national map this is many times faster than a canvas fill for
// each area, it needs no rings, and it also gives the area under the pointer.
import { type Geometry, isInView, type View } from './geometry.js';

let crossings = new Int32Array(1024);

/**
 * Adds, from `count` on, where an arc crosses the middle of each row of pixels, as `row * (width + 1) + column`.
 * Both neighbours of an arc get the same numbers, so no pixel falls between them.
 */
function addCrossings({ arcOffsets, xy }: Geometry, arc: number, view: View, count: number): number {
  const { scale, width, height } = view;
  const shiftY = view.y - 0.5;
  let lastY = xy[2 * arcOffsets[arc] + 1] * scale + shiftY;
  let lastRow = Math.ceil(lastY);
  for (let at = 2 * arcOffsets[arc] + 2, end = 2 * arcOffsets[arc + 1]; at < end; at += 2) {
    const y = xy[at + 1] * scale + shiftY;
    const nextRow = Math.ceil(y);
    if (nextRow !== lastRow) {
      const lastX = xy[at - 2] * scale + view.x;
      const slope = ((xy[at] - xy[at - 2]) * scale) / (y - lastY);
      if (count + height > crossings.length) {
        const longer = new Int32Array(2 * (count + height));
        longer.set(crossings);
        crossings = longer;
      }
      const stop = Math.min(height, Math.max(lastRow, nextRow));
      for (let row = Math.max(0, Math.min(lastRow, nextRow)); row < stop; row++) {
        const column = Math.round(lastX + (row - lastY) * slope);
        crossings[count++] = row * (width + 1) + Math.max(0, Math.min(width, column));
      }
    }
    lastY = y;
    lastRow = nextRow;
  }
  return count;
}

/** Fills `areaByPixel` even-odd, with -1 where there is no area, and returns how many areas are in view. */
export function rasterize(geometry: Geometry, view: View, areaByPixel: Int32Array): number {
  const { offsets, members } = geometry.arcsByArea;
  areaByPixel.fill(-1);
  let inView = 0;
  for (let area = 0; area < offsets.length - 1; area++) {
    if (!isInView(geometry.boxByArea, area, view)) continue;
    inView++;
    let count = 0;
    for (let at = offsets[area]; at < offsets[area + 1]; at++)
      count = addCrossings(geometry, members[at], view, count);
    if (count === 0) continue;
    crossings.subarray(0, count).sort();
    for (let at = 0; at + 1 < count; at += 2) {
      const row = Math.floor(crossings[at] / (view.width + 1));
      for (let pixel = crossings[at] - row, end = crossings[at + 1] - row; pixel < end; pixel++)
        areaByPixel[pixel] = area;
    }
  }
  return inView;
}
