import type { Geometry, View, Overlay } from '../../map/geometry.js';
import { rasterize } from '../../map/raster.js';
import { DOTTED, DOTTED_GROUND, HATCHED, PATTERN_INK } from '../../themes/palette.js';
import { drawLines } from './borders.js';
import { type Look, type Patch, patchBetween, REACH } from './patch.js';

export interface Coloring {
  /** Each as `#rrggbb`, or HATCHED or DOTTED. */
  colors: string[];
  colorByArea: Uint8Array;
}

/** These stand for the patterns. No colour has their values, as every colour is opaque. */
const [STRIPES, DOTS] = [1, 2];

/** A pixel of an ImageData, read as one little-endian number. */
function pixelOf(color: string): number {
  if (color === HATCHED) return STRIPES;
  if (color === DOTTED) return DOTS;
  const rgb = parseInt(color.slice(1), 16);
  return 0xff000000 | ((rgb & 0xff) << 16) | (rgb & 0xff00) | (rgb >> 16);
}

/** Fills are not antialiased, so they are made at twice the size at least, and the browser scales them down. */
export const pixelRatio = (): number => Math.max(2, Math.min(3, devicePixelRatio));

export function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  // The pixels come from the processor, so a canvas in main memory saves an upload for each picture.
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('This browser cannot draw on a canvas');
  return context;
}

const inPixels = ({ scale, x, y, width, height }: View, ratio: number): View => ({
  scale: scale * ratio,
  x: x * ratio,
  y: y * ratio,
  width: Math.round(width * ratio),
  height: Math.round(height * ratio),
});

/** Paints the map off screen. It keeps each pixel's area, so recolouring does not rasterize again. */
export class Painter {
  readonly canvas = document.createElement('canvas');
  /** What `canvas` shows. */
  view?: View;
  areasInView = 0;
  private ratio = 1;
  private image = new ImageData(1, 1);
  private areaByPixel = new Int32Array(1);
  private look?: Look;

  constructor(private readonly geometry: Geometry) {}

  paint(view: View, overlay: Overlay, { colors, colorByArea }: Coloring): void {
    const before = view === this.view ? this.look : undefined;
    if (view !== this.view) this.locateAreas(view);
    const { image, ratio } = this;
    const pixelByColor = Int32Array.from(colors, pixelOf);
    this.look = { overlay, pixelByArea: new Int32Array(colorByArea).map((color) => pixelByColor[color]) };
    const patch = before
      ? patchBetween(this.geometry, inPixels(view, ratio), ratio, before, this.look)
      : { left: 0, top: 0, width: image.width, height: image.height };
    const { left, top, width, height } = patch;
    if (width === 0 || height === 0) return;
    colorPixels(this.areaByPixel, this.look.pixelByArea, image, patch);
    const context = contextOf(this.canvas);
    context.putImageData(image, 0, 0, left, top, width, height);
    context.save();
    context.beginPath();
    context.rect(left, top, width, height);
    context.clip();
    context.scale(ratio, ratio);
    drawLines(context, this.geometry, overlay, view, {
      scale: view.scale,
      x: view.x - left / ratio + REACH,
      y: view.y - top / ratio + REACH,
      width: width / ratio + 2 * REACH,
      height: height / ratio + 2 * REACH,
    });
    context.restore();
  }

  /** The area at a point of the drawing, or -1 if there is none in the last picture. */
  areaAt(x: number, y: number): number {
    if (!this.view) return -1;
    const column = Math.floor((x * this.view.scale + this.view.x) * this.ratio);
    const row = Math.floor((y * this.view.scale + this.view.y) * this.ratio);
    const { width, height } = this.image;
    return column < 0 || row < 0 || column >= width || row >= height
      ? -1
      : this.areaByPixel[row * width + column];
  }

  private locateAreas(view: View): void {
    const ratio = pixelRatio();
    const enlarged = inPixels(view, ratio);
    const { width, height } = enlarged;
    if (width !== this.image.width || height !== this.image.height) {
      Object.assign(this.canvas, { width, height });
      this.image = new ImageData(width, height);
      this.areaByPixel = new Int32Array(width * height);
    }
    this.areasInView = rasterize(this.geometry, enlarged, this.areaByPixel);
    this.view = view;
    this.ratio = ratio;
  }
}

/** Where there is no area the page shows through. */
function colorPixels(areaByPixel: Int32Array, pixelByArea: Int32Array, image: ImageData, patch: Patch): void {
  const { left, top, width, height } = patch;
  const pixels = new Int32Array(image.data.buffer);
  const [ink, white, ground] = [PATTERN_INK, '#ffffff', DOTTED_GROUND].map(pixelOf);
  for (let row = top; row < top + height; row++) {
    for (let column = left, at = row * image.width + left; column < left + width; column++, at++) {
      const area = areaByPixel[at];
      const pixel = area < 0 ? 0 : pixelByArea[area];
      if (pixel === STRIPES) pixels[at] = (row + column) % 10 < 3 ? ink : white;
      else if (pixel === DOTS) pixels[at] = row % 8 < 3 && column % 8 < 3 ? ink : ground;
      else pixels[at] = pixel;
    }
  }
}
