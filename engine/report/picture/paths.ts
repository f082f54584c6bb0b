// From arcs to the data of SVG paths, in whole tenths of a pixel.
import { groupBy, membersOf } from '../../solver/graph.js';
import type { Arcs } from '../map/arcs.js';
import type { Geometry, View } from '../map/geometry.js';
import { simplify } from '../map/simplify.js';

export const UNITS_PER_PIXEL = 10;
/** In the units of paths. At 300 dots to the inch, this is half a dot. */
const TOLERANCE = 1.6;

/** The arcs as `view` shows them, with no more points than can be seen. Those not wanted have none. */
export function traceArcs(geometry: Geometry, view: View, isWanted: Uint8Array): Arcs {
  const { xy, left, right } = geometry;
  const { scale, x, y, width, height } = view;
  const sidesBeyond = (at: number) => {
    const across = xy[at] * scale + x;
    const down = xy[at + 1] * scale + y;
    return (across < -2 ? 1 : across > width + 2 ? 2 : 0) | (down < -2 ? 4 : down > height + 2 ? 8 : 0);
  };
  const arcOffsets = new Int32Array(left.length + 1);
  const points = new Float64Array(xy.length);
  let length = 0;
  for (let arc = 0; arc < left.length; arc++) {
    const [first, last] = [2 * geometry.arcOffsets[arc], 2 * geometry.arcOffsets[arc + 1] - 2];
    for (let at = first, kept = first; isWanted[arc] && at <= last; at += 2) {
      // A corner that lies beyond the same side as both its neighbours cuts off nothing in view.
      if (at > first && at < last && sidesBeyond(at) & sidesBeyond(kept) & sidesBeyond(at + 2)) continue;
      kept = at;
      points[length++] = Math.round((xy[at] * scale + x) * UNITS_PER_PIXEL);
      points[length++] = Math.round((xy[at + 1] * scale + y) * UNITS_PER_PIXEL);
    }
    arcOffsets[arc + 1] = length / 2;
  }
  return simplify({ arcOffsets, xy: points.subarray(0, length), left, right }, () => TOLERANCE);
}

/** An end is `2 * arc` for an arc's first point, and `2 * arc + 1` for its last. */
const offsetOf = ({ arcOffsets }: Arcs, end: number): number =>
  end & 1 ? 2 * arcOffsets[(end >> 1) + 1] - 2 : 2 * arcOffsets[end >> 1];

function stepsFrom(arcs: Arcs, end: number, steps: number[]): void {
  const { xy } = arcs;
  const stride = end & 1 ? -2 : 2;
  for (let at = offsetOf(arcs, end), to = offsetOf(arcs, end ^ 1); at !== to; at += stride) {
    const across = xy[at + stride] - xy[at];
    const down = xy[at + stride + 1] - xy[at + 1];
    if (across !== 0 || down !== 0) steps.push(across, down);
  }
}

/**
 * Joins arcs end to end. Those around a face close up, and filled even-odd, any way of joining them is right.
 * Other lines come out shorter, and their dashes run on.
 */
export function pathOf(arcs: Arcs, members: Iterable<number>): string {
  const placeOf = (end: number) => arcs.xy[offsetOf(arcs, end)] * 2 ** 26 + arcs.xy[offsetOf(arcs, end) + 1];
  const partnerByEnd = new Map<number, number>();
  const looseByPlace = new Map<number, number>();
  const unused = new Set(members);
  for (const arc of unused) {
    for (let end = 2 * arc; end < 2 * arc + 2; end++) {
      const place = placeOf(end);
      const loose = looseByPlace.get(place);
      if (loose === undefined) looseByPlace.set(place, end);
      else if (looseByPlace.delete(place)) partnerByEnd.set(end, loose).set(loose, end);
    }
  }
  let path = '';
  const follow = (start: number, closing: string) => {
    const steps: number[] = [];
    let end: number | undefined = start;
    for (; end !== undefined && unused.delete(end >> 1); end = partnerByEnd.get(end ^ 1))
      stepsFrom(arcs, end, steps);
    const at = offsetOf(arcs, start);
    if (steps.length > 0) path += `M${arcs.xy[at]} ${arcs.xy[at + 1]}l${steps.join(' ')}${closing}`;
  };
  for (const end of looseByPlace.values()) follow(end, '');
  for (const arc of unused) follow(2 * arc, 'z');
  return path.replaceAll(' -', '-');
}

/** The arcs around each face, which is a set of areas. An area of face -1 is not drawn. */
export function arcsByFace({ left, right }: Geometry, faceByArea: Int32Array, count: number): Int32Array[] {
  const faceBySide = new Int32Array(2 * left.length).fill(-1);
  for (let arc = 0; arc < left.length; arc++) {
    const a = left[arc] < 0 ? -1 : faceByArea[left[arc]];
    const b = right[arc] < 0 ? -1 : faceByArea[right[arc]];
    if (a === b) continue;
    faceBySide[2 * arc] = a;
    faceBySide[2 * arc + 1] = b;
  }
  const { offsets, members } = groupBy(faceBySide, count);
  const arcs = { offsets, members: members.map((side) => side >> 1) };
  return Array.from({ length: count }, (_, face) => membersOf(arcs, face));
}
