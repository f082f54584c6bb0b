// Douglas and Peucker's simplification, arc by arc. Both neighbours share the arc and its ends stay, so no gap opens.
import type { Arcs } from './arcs.js';

/** A map with fewer points is not simplified, as that would take time and save few bytes. */
export const isWorthSimplifying = (arcs: Arcs): boolean => arcs.xy.length / 2 > 20_000;

/** Marks the points to keep between `first` and `last`, which are kept. */
function markArc(xy: Float64Array, first: number, last: number, tolerance: number, isKept: Uint8Array): void {
  isKept[first] = isKept[last] = 1;
  // A closed arc keeps two more points whatever the tolerance, or a small island would vanish.
  let forced = xy[2 * first] === xy[2 * last] && xy[2 * first + 1] === xy[2 * last + 1] ? 2 : 0;
  for (let from = first, to = last; from < last;) {
    const x = xy[2 * from];
    const y = xy[2 * from + 1];
    const dx = xy[2 * to] - x;
    const dy = xy[2 * to + 1] - y;
    const squaredLength = dx * dx + dy * dy || 1;
    let farthest = -1;
    let most = forced > 0 ? 0 : tolerance * tolerance;
    for (let point = from + 1; point < to; point++) {
      const px = xy[2 * point] - x;
      const py = xy[2 * point + 1] - y;
      const reach = px * dx + py * dy;
      const along = reach <= 0 ? 0 : reach >= squaredLength ? 1 : reach / squaredLength;
      const squaredDistance = (px - along * dx) * (px - along * dx) + (py - along * dy) * (py - along * dy);
      if (squaredDistance <= most) continue;
      most = squaredDistance;
      farthest = point;
    }
    if (farthest >= 0) {
      isKept[farthest] = 1;
      to = farthest;
      forced--;
    } else {
      from = to;
      do to++;
      while (to < last && !isKept[to]);
    }
  }
}

/** Drops the points that lie within `toleranceOf(arc)` of the line that is left. */
export function simplify(arcs: Arcs, toleranceOf: (arc: number) => number): Arcs {
  const isKept = new Uint8Array(arcs.xy.length / 2);
  const arcOffsets = new Int32Array(arcs.arcOffsets.length);
  let kept = 0;
  for (let arc = 0; arc < arcs.left.length; arc++) {
    const first = arcs.arcOffsets[arc];
    const last = arcs.arcOffsets[arc + 1] - 1;
    if (last >= first) markArc(arcs.xy, first, last, toleranceOf(arc), isKept);
    for (let point = first; point <= last; point++) kept += isKept[point];
    arcOffsets[arc + 1] = kept;
  }
  const xy = new Float64Array(2 * kept);
  for (let point = 0, to = 0; point < isKept.length; point++) {
    if (!isKept[point]) continue;
    xy[to++] = arcs.xy[2 * point];
    xy[to++] = arcs.xy[2 * point + 1];
  }
  return { ...arcs, arcOffsets, xy };
}
