/** Polylines, flat: line `l` has points `offsets[l]..offsets[l + 1]`. A segment is named by its first point. */
export interface Lines {
  xy: Float64Array;
  offsets: Int32Array;
}

/** West, south, east, north. */
export type Box = [number, number, number, number];

/** The box around points `from..to`. With no points, its west is Infinity. */
export function boxOf(xy: Float64Array, from = 0, to = xy.length / 2): Box {
  // Made before the loop: V8 compiles a long first call in mid-loop, and would bail out at a later literal every time.
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 2 * from; at < 2 * to; at += 2) {
    if (xy[at] < box[0]) box[0] = xy[at];
    if (xy[at + 1] < box[1]) box[1] = xy[at + 1];
    if (xy[at] > box[2]) box[2] = xy[at];
    if (xy[at + 1] > box[3]) box[3] = xy[at + 1];
  }
  return box;
}

const extentByMap = new WeakMap<Float64Array, Readonly<Box>>();

/** The box around a whole map, which many steps ask for. Its points must not change afterwards. */
export function extentOf(xy: Float64Array): Readonly<Box> {
  if (!extentByMap.has(xy)) extentByMap.set(xy, boxOf(xy));
  return extentByMap.get(xy)!;
}

/** Collects lines point by point, dropping a point that repeats the one before it. */
export class LinesBuilder {
  private xy: Float64Array;
  private length = 0;
  private start = 0;
  private readonly offsets = [0];

  constructor(expectedPoints = 64) {
    this.xy = new Float64Array(2 * Math.max(expectedPoints, 4));
  }

  get lineCount(): number {
    return this.offsets.length - 1;
  }

  add(x: number, y: number): void {
    const { length } = this;
    if (length > this.start && this.xy[length - 2] === x && this.xy[length - 1] === y) return;
    if (length === this.xy.length) {
      const larger = new Float64Array(2 * Math.ceil(0.75 * length));
      larger.set(this.xy);
      this.xy = larger;
    }
    this.xy[length] = x;
    this.xy[length + 1] = y;
    this.length += 2;
  }

  endLine(): void {
    this.start = this.length;
    this.offsets.push(this.length / 2);
  }

  /** Adds points `from..to` of `xy` to the current line. */
  extend(xy: Float64Array, from: number, to: number, reversed = false): void {
    if (reversed) for (let at = to - 1; at >= from; at--) this.add(xy[2 * at], xy[2 * at + 1]);
    else for (let at = from; at < to; at++) this.add(xy[2 * at], xy[2 * at + 1]);
  }

  addLine(xy: Float64Array, from: number, to: number, reversed = false): void {
    this.extend(xy, from, to, reversed);
    this.endLine();
  }

  finish(): Lines {
    return { xy: this.xy.subarray(0, this.length), offsets: new Int32Array(this.offsets) };
  }
}

/** Puts extra points into segments, in order along each. */
export function insertPoints(lines: Lines, pointsBySegment: Map<number, [number, number][]>): Lines {
  const { xy, offsets } = lines;
  const result = new LinesBuilder(xy.length / 2 + 2 * pointsBySegment.size);
  for (let line = 0; line < offsets.length - 1; line++) {
    for (let at = offsets[line]; at < offsets[line + 1]; at++) {
      const x = xy[2 * at];
      const y = xy[2 * at + 1];
      result.add(x, y);
      const points = pointsBySegment.get(at);
      if (!points) continue;
      const [dx, dy] = [xy[2 * at + 2] - x, xy[2 * at + 3] - y];
      points.sort((a, b) => (a[0] - b[0]) * dx + (a[1] - b[1]) * dy || a[0] - b[0] || a[1] - b[1]);
      for (const point of points) result.add(point[0], point[1]);
    }
    result.endLine();
  }
  return result.finish();
}

export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
