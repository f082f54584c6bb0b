// Points are passed to the layout as arcs, so that they are projected and moved into insets with their cells.
import type { Arcs } from './arcs.js';

const NO_BORDER = -2;

/** Appends an arc of one point for each area that has a position. */
export function withDots(arcs: Arcs, points: Float64Array): Arcs {
  const dots = points.filter((value) => !Number.isNaN(value));
  const [arcCount, dotCount] = [arcs.left.length, dots.length / 2];
  const xy = new Float64Array(arcs.xy.length + dots.length);
  xy.set(arcs.xy);
  xy.set(dots, arcs.xy.length);
  const longer = (values: Int32Array, added: (dot: number) => number) =>
    Int32Array.from({ length: values.length + dotCount }, (_, at) => values[at] ?? added(at - values.length));
  return {
    xy,
    arcOffsets: longer(arcs.arcOffsets, (dot) => arcs.arcOffsets[arcCount] + dot + 1),
    left: longer(arcs.left, () => NO_BORDER),
    right: longer(arcs.right, () => NO_BORDER),
  };
}

/** Undoes `withDots`. */
export function splitDots(arcs: Arcs, points: Float64Array): { arcs: Arcs; dots: Float64Array } {
  const count = arcs.left.filter((side) => side !== NO_BORDER).length;
  let from = 2 * arcs.arcOffsets[count];
  return {
    arcs: {
      xy: arcs.xy.subarray(0, from),
      arcOffsets: arcs.arcOffsets.subarray(0, count + 1),
      left: arcs.left.subarray(0, count),
      right: arcs.right.subarray(0, count),
    },
    dots: points.map((value) => (Number.isNaN(value) ? NaN : arcs.xy[from++])),
  };
}
