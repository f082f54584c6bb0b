// The parts of a report that take long on a large map. Each takes and gives plain data, so another thread can run it.
import { drawMap } from './map/drawing.js';
import { indexGeometry, overlayOf } from './map/geometry.js';
import { deflate } from './data/packed-text.js';
import { drawPicture } from './picture/picture.js';
import type { MappedData } from './themes/theme.js';
import { layersOf } from './themes/themes.js';

export const SLOW_PARTS = {
  drawMap: async (...args: Parameters<typeof drawMap>) => drawMap(...args),

  deflate,

  /** The whole map, coloured by the figure of this name if there is one. */
  async drawPicture(data: MappedData, figure?: string): Promise<string> {
    // map.svg is published by itself, so its classes must not depend on areas' own values.
    const measures = data.measures.map((measure) => ({ ...measure, areas: undefined }));
    const layers = layersOf({ ...data, measures });
    const layer = layers.find(({ measure }) => measure && measure.name === figure) ?? layers[0];
    const geometry = indexGeometry(data.map.drawing);
    const overlay = overlayOf(geometry, data.regionByArea, data.map.units?.unitByArea);
    return drawPicture({ data, geometry, overlay, theme: layer.theme(false) }).svg;
  },
};

export type SlowParts = typeof SLOW_PARTS;
