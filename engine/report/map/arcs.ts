/** Borders, each held once. Arc `a` has points `arcOffsets[a]..arcOffsets[a + 1]`, between two areas (or -1). */
export interface Arcs<Coordinates = Float64Array> {
  arcOffsets: Int32Array;
  xy: Coordinates;
  left: Int32Array;
  right: Int32Array;
}

/** Least x, least y, greatest x, greatest y. */
export type Box = [number, number, number, number];

export const emptyBox = (): Box => [Infinity, Infinity, -Infinity, -Infinity];

/** Widens `box` to hold the points `from..to`. */
export function boxOf(xy: ArrayLike<number>, from = 0, to = xy.length / 2, box = emptyBox()): Box {
  let [x0, y0, x1, y1] = box;
  for (let point = from; point < to; point++) {
    const x = xy[2 * point];
    const y = xy[2 * point + 1];
    if (x < x0) x0 = x;
    if (x > x1) x1 = x;
    if (y < y0) y0 = y;
    if (y > y1) y1 = y;
  }
  return [x0, y0, x1, y1];
}

/** A box for each arc, flat. */
export function arcBoxes({ arcOffsets, xy }: Arcs<ArrayLike<number>>): Float64Array {
  const boxes = emptyBoxes(arcOffsets.length - 1);
  for (let arc = 0; arc < arcOffsets.length - 1; arc++) {
    for (let point = arcOffsets[arc]; point < arcOffsets[arc + 1]; point++) {
      widen(boxes, arc, xy[2 * point], xy[2 * point + 1]);
    }
  }
  return boxes;
}

/** A box for each of `count` groups, around the boxes that any of `labelings` puts in it. */
export function groupBoxes(boxes: Float64Array, count: number, ...labelings: Int32Array[]): Float64Array {
  const grouped = emptyBoxes(count);
  for (const labels of labelings) {
    for (let item = 0; item < labels.length; item++) {
      if (labels[item] < 0 || boxes[4 * item] === Infinity) continue;
      widen(grouped, labels[item], boxes[4 * item], boxes[4 * item + 1]);
      widen(grouped, labels[item], boxes[4 * item + 2], boxes[4 * item + 3]);
    }
  }
  return grouped;
}

/** The mean of each box's width and height, or 0 if it is empty. */
export function boxSizes(boxes: Float64Array): Float64Array {
  const sizes = new Float64Array(boxes.length / 4);
  for (let at = 0; at < boxes.length; at += 4) {
    sizes[at / 4] = Math.max(0, (boxes[at + 2] - boxes[at] + boxes[at + 3] - boxes[at + 1]) / 2);
  }
  return sizes;
}

function emptyBoxes(count: number): Float64Array {
  const boxes = new Float64Array(4 * count);
  for (let at = 0; at < boxes.length; at++) boxes[at] = at & 2 ? -Infinity : Infinity;
  return boxes;
}

function widen(boxes: Float64Array, item: number, x: number, y: number): void {
  const at = 4 * item;
  if (x < boxes[at]) boxes[at] = x;
  if (y < boxes[at + 1]) boxes[at + 1] = y;
  if (x > boxes[at + 2]) boxes[at + 2] = x;
  if (y > boxes[at + 3]) boxes[at + 3] = y;
}

/** Renames the areas beside each arc by `faceByArea`, and drops the arcs that then lie inside one face. */
export function mergeFaces(arcs: Arcs<ArrayLike<number>>, faceByArea: Int32Array): Arcs {
  const faceOf = (area: number) => (area < 0 ? -1 : faceByArea[area]);
  const left = new Int32Array(arcs.left.length);
  const right = new Int32Array(arcs.left.length);
  const arcOffsets = new Int32Array(arcs.left.length + 1);
  const xy = new Float64Array(arcs.xy.length);
  let kept = 0;
  let length = 0;
  for (let arc = 0; arc < arcs.left.length; arc++) {
    left[kept] = faceOf(arcs.left[arc]);
    right[kept] = faceOf(arcs.right[arc]);
    if (left[kept] === right[kept]) continue;
    for (let at = 2 * arcs.arcOffsets[arc]; at < 2 * arcs.arcOffsets[arc + 1]; at++)
      xy[length++] = arcs.xy[at];
    arcOffsets[++kept] = length / 2;
  }
  return {
    arcOffsets: arcOffsets.subarray(0, kept + 1),
    xy: xy.subarray(0, length),
    left: left.subarray(0, kept),
    right: right.subarray(0, kept),
  };
}
