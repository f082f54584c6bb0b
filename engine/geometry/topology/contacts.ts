// Where areas meet without common vertices. At least one of the two arcs is then open, so few need a look.
import { reachOf, type Borders } from './borders.js';
import { forEachClosePair } from './close-pairs.js';
import { boxOf, LinesBuilder, type Lines } from '../lines.js';
import { along, cross, distanceTo, norm } from '../plane.js';
import { roundingSlack } from '../precision.js';
import { shapeCount } from '../rings.js';

/** Two areas whose borders come within the snap distance of each other. Lengths are on the ground. */
export interface Contact {
  a: number;
  b: number;
  /** They meet or cross, as far as the map's rounding can tell. */
  touches: boolean;
  /** They meet along a stretch, as at a T-junction. */
  shares: boolean;
  /** How far they run side by side within the snap distance, and the area of the gap between them. */
  length: number;
  gapArea: number;
}

/** Segments run side by side if they are within 45° of opposite directions. */
const SIDE_BY_SIDE = -Math.SQRT1_2;

export function findContacts(
  borders: Borders,
  snap: number,
  linked: (a: number, b: number) => boolean,
): Contact[] {
  const { topology, ruler, precision } = borders;
  const { leftByArc, rightByArc } = topology;
  const reach = reachOf(borders, snap);
  const { lines, arcByLine } = withSeamCopies(borders, reach.reachX);
  const { xy } = lines;
  const count = shapeCount(topology);
  const contactByPair = new Map<number, Contact>();
  const isOpen = (line: number): boolean => rightByArc[arcByLine[line]] < 0;
  const settled = (a: number, b: number): boolean => b < 0 || a === b || linked(a, b);
  const skip = (line: number, other: number): boolean => {
    const [open, arc] = isOpen(line)
      ? [arcByLine[line], arcByLine[other]]
      : [arcByLine[other], arcByLine[line]];
    return settled(leftByArc[open], leftByArc[arc]) && settled(leftByArc[open], rightByArc[arc]);
  };

  /** `s` is on an open arc, and `t` on any. */
  function compare(s: number, t: number, open: number, arc: number): void {
    const y = xy[2 * s + 1];
    const aspect = ruler.aspect(y);
    const scale = ruler.scale(y);
    const slack = Math.max(roundingSlack(precision, xy, s, aspect), roundingSlack(precision, xy, t, aspect));
    const from = (segment: number, point: number): number =>
      distanceTo(xy, segment, xy[2 * point], xy[2 * point + 1], aspect);
    const distance = cross(xy, s, t) ? 0 : Math.min(from(s, t), from(s, t + 1), from(t, s), from(t, s + 1));
    const limit = Math.max(slack, snap / scale);
    if (distance > limit) return;
    const { cosine, length, gap } = stretchBeside(xy, s, t, aspect);

    for (const direction of [1, -1]) {
      const [a, b] = [leftByArc[open], (direction > 0 ? leftByArc : rightByArc)[arc]];
      if (settled(a, b)) continue;
      const key = Math.min(a, b) * count + Math.max(a, b);
      let contact = contactByPair.get(key);
      if (!contact)
        contactByPair.set(key, (contact = { a, b, touches: false, shares: false, length: 0, gapArea: 0 }));
      contact.touches ||= distance <= slack;
      if (direction * cosine > SIDE_BY_SIDE || gap > limit || length <= 0) continue;
      contact.shares ||= gap <= slack && length > 4 * (gap <= precision.noise ? precision.noise : slack);
      contact.length += length * scale;
      contact.gapArea += length * gap * scale * scale;
    }
  }

  forEachClosePair(lines, { ...reach, only: isOpen, skip }, (s, t, lineOfS, lineOfT) => {
    if (isOpen(lineOfS)) compare(s, t, arcByLine[lineOfS], arcByLine[lineOfT]);
    else compare(t, s, arcByLine[lineOfT], arcByLine[lineOfS]);
  });
  return [...contactByPair.values()];
}

/** The part of `s` that has `t` beside it: its length, its widest gap, and the cosine of their angle. */
function stretchBeside(
  xy: Float64Array,
  s: number,
  t: number,
  aspect: number,
): { cosine: number; length: number; gap: number } {
  const [x, y] = [xy[2 * s], xy[2 * s + 1]];
  const [dx, dy] = [xy[2 * s + 2] - x, xy[2 * s + 3] - y];
  const whole = norm(dx * aspect, dy);
  const start = along(xy, s, xy[2 * t], xy[2 * t + 1], aspect);
  const end = along(xy, s, xy[2 * t + 2], xy[2 * t + 3], aspect);
  const low = Math.max(0, Math.min(start, end));
  const high = Math.min(1, Math.max(start, end));
  const gapAt = (share: number): number => distanceTo(xy, t, x + share * dx, y + share * dy, aspect);
  return {
    cosine:
      ((end - start) * whole) / norm((xy[2 * t + 2] - xy[2 * t]) * aspect, xy[2 * t + 3] - xy[2 * t + 1]),
    length: (high - low) * whole,
    gap: Math.max(gapAt(low), gapAt(high)),
  };
}

/** On a map that goes round the world, the open arcs at its east edge also appear at its west edge. */
function withSeamCopies(
  { topology, ruler, extent }: Borders,
  reach: number,
): { lines: Lines; arcByLine: number[] } {
  const { xy, arcOffsets, rightByArc } = topology;
  const arcByLine: number[] = [];
  for (let arc = 0; arc < rightByArc.length; arc++) arcByLine.push(arc);
  const seam = extent[0] + 360 - reach;
  if (!ruler.lonLat || extent[2] < seam) return { lines: { xy, offsets: arcOffsets }, arcByLine };
  const lines = new LinesBuilder(xy.length / 2);
  for (const arc of arcByLine) lines.addLine(xy, arcOffsets[arc], arcOffsets[arc + 1]);
  rightByArc.forEach((right, arc) => {
    if (right >= 0 || boxOf(xy, arcOffsets[arc], arcOffsets[arc + 1])[2] < seam) return;
    for (let at = arcOffsets[arc]; at < arcOffsets[arc + 1]; at++)
      lines.add(xy[2 * at] - 360, xy[2 * at + 1]);
    lines.endLine();
    arcByLine.push(arc);
  });
  return { lines: lines.finish(), arcByLine };
}
