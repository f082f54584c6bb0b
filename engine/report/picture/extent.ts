// How much of the result a picture shows, in words.
import type { View } from '../map/geometry.js';
import { rasterize } from '../map/raster.js';
import { counted, formatNumber } from '../text/format.js';
import type { Scene } from './body.js';

export function wholeOf({ data: { regionIds, regionByArea } }: Scene): string {
  const assigned = regionByArea.reduce((count, region) => count + Number(region >= 0), 0);
  return `${counted(regionIds.length, 'region')} from ${counted(assigned, 'area')}`;
}

/** A region is in view if it covers a pixel, or one of its areas lies wholly in the frame. */
export function partOf({ data: { regionIds, regionByArea }, geometry }: Scene, view: View): string {
  const { scale, x, y } = view;
  const [width, height] = [Math.floor(view.width), Math.floor(view.height)];
  const areaByPixel = new Int32Array(width * height);
  rasterize(geometry, { ...view, width, height }, areaByPixel);
  const isShown = new Uint8Array(regionIds.length);
  for (const area of areaByPixel) if (area >= 0) isShown[regionByArea[area]] = 1;
  regionByArea.forEach((region, area) => {
    const [x0, y0, x1, y1] = geometry.boxByArea.subarray(4 * area, 4 * area + 4);
    const isInside =
      x0 * scale + x >= 0 && y0 * scale + y >= 0 && x1 * scale + x <= width && y1 * scale + y <= height;
    if (x0 < Infinity && isInside) isShown[region] = 1;
  });
  const shown = isShown.reduce((count, flag) => count + flag, 0);
  return `Part of the map: ${formatNumber(shown)} of its ${counted(regionIds.length, 'region')}`;
}
