import { type Arcs, type Box, boxOf, emptyBox } from './arcs.js';
import { projectAzimuthal } from './projections.js';

/** A frame around a far part of the map, which is drawn `scale` times as large as the rest. */
export interface Inset {
  label: string;
  box: number[];
  scale: number;
}

/** Boxes in degrees, with longitudes from 0 to 360 so that the Aleutians stay whole. */
const PARTS: { label: string; box: Box; scale: number }[] = [
  { label: 'Lower 48', box: [234, 24, 294, 50], scale: 1 },
  { label: 'Alaska', box: [171, 50.5, 231, 72], scale: 0.35 },
  { label: 'NW Hawaii', box: [180, 22.6, 199, 29], scale: 0.22 },
  { label: 'Hawaii', box: [199, 18, 206, 22.6], scale: 1 },
  { label: 'Marianas', box: [144, 13, 147, 21], scale: 0.6 },
  { label: 'Am. Samoa', box: [188, -15, 192.5, -10.5], scale: 1 },
  { label: 'Puerto Rico, USVI', box: [291.5, 17.5, 296, 19], scale: 1.5 },
];
/** In metres. */
const MARGIN = 50_000;
const LEAST_HEIGHT = 600_000;
const LEAST_WIDTH = 400_000;

/** Each arc's index in PARTS; undefined if any arc lies elsewhere. */
function findParts({ arcOffsets, xy }: Arcs): Uint8Array | undefined {
  const holds = (box: Box, point: number) => {
    const x = xy[2 * point] < 0 ? xy[2 * point] + 360 : xy[2 * point];
    return x >= box[0] && x <= box[2] && xy[2 * point + 1] >= box[1] && xy[2 * point + 1] <= box[3];
  };
  const partByArc = new Uint8Array(arcOffsets.length - 1);
  for (let arc = 0; arc < partByArc.length; arc++) {
    const part = PARTS.findIndex(({ box }) => holds(box, arcOffsets[arc]));
    if (part < 0) return undefined;
    for (let point = arcOffsets[arc]; point < arcOffsets[arc + 1]; point++) {
      if (!holds(PARTS[part].box, point)) return undefined;
    }
    partByArc[arc] = part;
  }
  return partByArc;
}

/**
 * If the map is the United States from coast to coast, with some outlying state or territory, projects it in
 * place, with those in a row of frames below the mainland. Otherwise changes nothing and returns undefined.
 */
export function projectUnitedStates(arcs: Arcs): Inset[] | undefined {
  const partByArc = findParts(arcs);
  if (!partByArc?.some((part) => part > 0)) return undefined;
  const { arcOffsets, xy } = arcs;
  const eachStretch = (part: number, visit: (points: Float64Array) => void) => {
    for (let arc = partByArc.indexOf(part), end = arc; arc >= 0; end = arc = partByArc.indexOf(part, end)) {
      while (partByArc[end] === part) end++;
      visit(xy.subarray(2 * arcOffsets[arc], 2 * arcOffsets[end]));
    }
  };
  const boxOfPart = (part: number) => {
    let box = emptyBox();
    eachStretch(part, (points) => (box = boxOf(points, 0, points.length / 2, box)));
    return box;
  };
  const [west, , east] = boxOfPart(0);
  if (!(east - west > 45)) return undefined;

  eachStretch(0, (points) => projectAzimuthal(points, -96, 39));
  const mainland = boxOfPart(0);
  const insets: Inset[] = [];
  let cursor = mainland[0];
  for (const [part, { label, box, scale }] of PARTS.entries()) {
    if (part === 0 || !partByArc.includes(part)) continue;

    eachStretch(part, (points) => projectAzimuthal(points, (box[0] + box[2]) / 2, (box[1] + box[3]) / 2));
    const [x0, y0, x1, y1] = boxOfPart(part);

    const width = Math.max(LEAST_WIDTH, scale * (x1 - x0) + 2 * MARGIN);
    const height = Math.max(LEAST_HEIGHT, scale * (y1 - y0) + 4 * MARGIN);
    const top =
      lowestBetween(arcs, partByArc, cursor - MARGIN, cursor + width + MARGIN, mainland[1]) - MARGIN;
    const bottom = Math.min(top, mainland[1] + height / 2) - height;
    const shiftX = cursor + width / 2 - (scale * (x0 + x1)) / 2;
    const shiftY = bottom + height / 2 - MARGIN - (scale * (y0 + y1)) / 2;
    eachStretch(part, (points) => {
      for (let at = 0; at < points.length; at++) points[at] = scale * points[at] + (at % 2 ? shiftY : shiftX);
    });
    insets.push({ label, scale, box: [cursor, bottom, cursor + width, bottom + height] });
    cursor += width + MARGIN;
  }
  return insets;
}

/** The mainland's southern edge between two values of x, so that a frame can be placed just below it. */
function lowestBetween(
  { arcOffsets, xy }: Arcs,
  partByArc: Uint8Array,
  from: number,
  to: number,
  fallback: number,
): number {
  let lowest = Infinity;
  for (let arc = 0; arc < partByArc.length; arc++) {
    if (partByArc[arc] > 0) continue;
    for (let at = 2 * arcOffsets[arc], end = 2 * arcOffsets[arc + 1]; at < end; at += 2) {
      const next = at + 2 < end ? at + 2 : at;
      if ((xy[at] < from && xy[next] < from) || (xy[at] > to && xy[next] > to)) continue;
      lowest = Math.min(lowest, xy[at + 1], xy[next + 1]);
    }
  }
  return lowest === Infinity ? fallback : lowest;
}
