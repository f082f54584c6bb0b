// Which line each border gets, on the screen and in the picture alike.
import { BORDER_COLOR } from '../themes/palette.js';
import { dotsIn } from './dots.js';
import { type Geometry, isInView, type View, type Overlay } from './geometry.js';

export interface Pen {
  color: string;
  alpha: number;
  width: number;
  dashes?: number[];
}

/** `unit` is a nesting unit's line between two regions, and `inner-unit` one that a region crosses. */
export type BorderKind = 'area' | 'inner-unit' | 'coast' | 'region' | 'unit';

export interface BorderPen extends Pen {
  kind: BorderKind;
  /** It is for a shape at least this many pixels across. Small shapes get thin lines, as thick ones would hide their fill. */
  least: number;
}

const pens = (kind: BorderKind, color: string, ...rows: number[][]): BorderPen[] =>
  rows.map(([least, alpha, width, ...dashes]) => ({ kind, color, least, alpha, width, dashes }));

/** In the order of drawing. A row is the least size, the opacity, the width and any dashes. */
export const PENS: Record<BorderKind, BorderPen[]> = {
  area: pens('area', '#fff', [40, 0.75, 0.9], [12, 0.75, 0.5], [5, 0.4, 0.5]),
  'inner-unit': pens('inner-unit', BORDER_COLOR, [24, 0.6, 0.6, 2.5, 2]),
  coast: pens('coast', BORDER_COLOR, [0, 0.8, 0.6]),
  region: pens('region', BORDER_COLOR, [60, 0.9, 1.1], [30, 0.8, 0.8], [12, 0.7, 0.5], [4, 0.35, 0.4]),
  unit: pens('unit', BORDER_COLOR, [60, 1, 1.5], [24, 1, 1.1], [12, 0.8, 0.6], [0, 0.5, 0.4]),
};

function penFor(choices: BorderPen[], pixels: number): BorderPen | undefined {
  for (const pen of choices) if (pixels >= pen.least) return pen;
  return undefined;
}

/** The arcs in view that get a line, by pen, in the order of drawing. */
export function bordersIn(geometry: Geometry, overlay: Overlay, view: View): [BorderPen, number[]][] {
  const { left, right, sizeByArea, boxByArc } = geometry;
  const { regionByArea, sizeByRegion, units } = overlay;
  const arcsByPen = new Map(Object.values(PENS).flatMap((row) => row.map((pen) => [pen, [] as number[]])));
  const wholeSize = (area: number) =>
    view.scale * (regionByArea[area] < 0 ? sizeByArea[area] : sizeByRegion[regionByArea[area]]);
  const penBetween = (a: number, b: number) => {
    if (a < 0 || b < 0) return PENS.coast[0];
    const partsUnits = units !== undefined && units.unitByArea[a] !== units.unitByArea[b];
    if (regionByArea[a] !== regionByArea[b]) {
      if (partsUnits) return penFor(PENS.unit, view.scale * units.size);
      return penFor(PENS.region, Math.min(wholeSize(a), wholeSize(b)));
    }
    if (partsUnits) return penFor(PENS['inner-unit'], wholeSize(a));
    return penFor(PENS.area, view.scale * Math.min(sizeByArea[a], sizeByArea[b]));
  };
  for (let arc = 0; arc < left.length; arc++) {
    const pen = isInView(boxByArc, arc, view) && penBetween(left[arc], right[arc]);
    if (pen) arcsByPen.get(pen)?.push(arc);
  }
  return [...arcsByPen].filter(([, arcs]) => arcs.length > 0);
}

const MOST_RINGS = 200;
export const RING_RADIUS = 3.5;

/** Where to ring the areas left out that are too small for their hatching to show, unless rings would hide the map. */
export function ringsIn(geometry: Geometry, overlay: Overlay, view: View): number[][] {
  const { sizeByArea, boxByArea } = geometry;
  const { regionByArea } = overlay;
  const centres = regionByArea.includes(-1)
    ? dotsIn(geometry, overlay, view).filter((dot) => dot[2] === 0)
    : [];
  for (let area = regionByArea.indexOf(-1); area >= 0; area = regionByArea.indexOf(-1, area + 1)) {
    if (sizeByArea[area] * view.scale >= 5 || !isInView(boxByArea, area, view)) continue;
    const [x0, y0, x1, y1] = boxByArea.subarray(4 * area, 4 * area + 4);
    centres.push([((x0 + x1) / 2) * view.scale + view.x, ((y0 + y1) / 2) * view.scale + view.y]);
  }
  return centres.length > MOST_RINGS ? [] : centres;
}
