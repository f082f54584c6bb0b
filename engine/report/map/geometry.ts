import { type Groups, groupBy } from '../../solver/graph.js';
import { quantile, sortedFinite } from '../quantiles.js';
import { arcBoxes, boxSizes, groupBoxes } from './arcs.js';
import type { Drawing } from './drawing.js';

/** A drawing with the lookups that painting it needs. Boxes are flat: left, top, right, bottom. */
export interface Geometry extends Drawing {
  arcsByArea: Groups;
  boxByArc: Float64Array;
  boxByArea: Float64Array;
  sizeByArea: Float64Array;
}

/** A partition laid over a geometry. */
export interface Overlay {
  /** -1 for an area that is left out. */
  regionByArea: Int32Array;
  sizeByRegion: Float64Array;
  /** The larger units whose lines are drawn too, and the size of the median one. */
  units?: { unitByArea: Int32Array; size: number };
}

/** A point of the drawing is at `scale * point + shift` on a surface of this width and height. */
export interface View {
  scale: number;
  x: number;
  y: number;
  width: number;
  height: number;
}

export function indexGeometry(drawing: Drawing): Geometry {
  const arcCount = drawing.left.length;
  const sides = new Int32Array(2 * arcCount);
  sides.set(drawing.left);
  sides.set(drawing.right, arcCount);
  const { offsets, members } = groupBy(sides, drawing.areaCount);
  const boxByArc = arcBoxes(drawing);
  const boxByArea = groupBoxes(boxByArc, drawing.areaCount, drawing.left, drawing.right);
  return {
    ...drawing,
    arcsByArea: { offsets, members: members.map((side) => side % arcCount) },
    boxByArc,
    boxByArea,
    sizeByArea: boxSizes(boxByArea),
  };
}

export function overlayOf(
  { boxByArea }: Geometry,
  regionByArea: Int32Array,
  unitByArea?: Int32Array,
): Overlay {
  const sizesBy = (groupByArea: Int32Array) => {
    const count = groupByArea.reduce((most, group) => Math.max(most, group + 1), 0);
    return boxSizes(groupBoxes(boxByArea, count, groupByArea));
  };
  return {
    regionByArea,
    sizeByRegion: sizesBy(regionByArea),
    units: unitByArea && { unitByArea, size: quantile(sortedFinite(sizesBy(unitByArea)), 0.5) },
  };
}

export function isInView(boxes: Float64Array, item: number, { scale, x, y, width, height }: View): boolean {
  const at = 4 * item;
  return (
    boxes[at] * scale + x <= width &&
    boxes[at + 1] * scale + y <= height &&
    boxes[at + 2] * scale + x >= 0 &&
    boxes[at + 3] * scale + y >= 0
  );
}

/** The insets in view, each with its left, top, width and height on the surface. */
export function insetsIn({ insets }: Drawing, view: View): { label: string; frame: number[] }[] {
  const { scale, x, y } = view;
  return insets
    .filter(({ box }) => isInView(Float64Array.from(box), 0, view))
    .map(({ label, box: [x0, y0, x1, y1] }) => ({
      label,
      frame: [x0 * scale + x, y0 * scale + y, (x1 - x0) * scale, (y1 - y0) * scale],
    }));
}

/** The length on the ground of one pixel in the middle of the view, if it is known. */
export function metresPerPixel({ metresPerUnit, insets }: Drawing, view: View): number | undefined {
  const [x, y] = [(view.width / 2 - view.x) / view.scale, (view.height / 2 - view.y) / view.scale];
  const inset = insets.find(({ box }) => x > box[0] && y > box[1] && x < box[2] && y < box[3]);
  return metresPerUnit && metresPerUnit / view.scale / (inset?.scale ?? 1);
}
