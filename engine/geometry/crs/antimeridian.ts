import { boxOf, LinesBuilder } from '../lines.js';
import { signedArea } from '../plane.js';
import { addEnclosedPolygons } from '../dissolve/polygonize.js';
import { firstRing, shapeCount, ShapesBuilder } from '../rings.js';
import type { Shapes } from '../shapes.js';

/** A longitude, a latitude, and how many whole turns east of that longitude the ring has come. */
type Position = [number, number, number];

/** A step of more degrees than this goes the short way round. */
const JUMP = 270;

/**
 * Cuts at ±180° the rings that jump from one side of the antimeridian to the other. With `wrap`, also moves
 * longitudes beyond ±180° into range. Shapes that need neither come back as they are.
 */
export function cutAtAntimeridian(shapes: Shapes, { wrap = false } = {}): Shapes {
  const { xy, ringOffsets, polygonOffsets, areaOffsets } = shapes;
  const needsCut = (area: number): boolean => {
    for (let ring = firstRing(shapes, area); ring < firstRing(shapes, area + 1); ring++) {
      for (let at = 2 * ringOffsets[ring]; at < 2 * ringOffsets[ring + 1] - 2; at += 2) {
        if (Math.abs(xy[at + 2] - xy[at]) > JUMP || (wrap && Math.abs(xy[at]) > 180)) return true;
      }
    }
    return false;
  };
  const cutByArea = Array.from({ length: shapeCount(shapes) }, (_, area) => needsCut(area));
  if (!cutByArea.includes(true)) return shapes;

  // A map from 0° to 360° has its seam at Greenwich.
  const west = wrap || boxOf(xy)[2] < JUMP ? -180 : 0;
  const result = new ShapesBuilder(xy.length / 2);
  cutByArea.forEach((cut, area) => {
    if (cut) {
      const pieces = new LinesBuilder();
      for (let polygon = areaOffsets[area]; polygon < areaOffsets[area + 1]; polygon++) {
        for (let ring = polygonOffsets[polygon]; ring < polygonOffsets[polygon + 1]; ring++) {
          const positions = unwrap(xy, ringOffsets[ring], ringOffsets[ring + 1]);
          addPieces(pieces, positions, west, ring > polygonOffsets[polygon]);
        }
      }
      addEnclosedPolygons(result, pieces.finish());
    } else result.addPolygonsOf(shapes, area);
    result.endArea();
  });
  return result.finish(shapes.crs);
}

function unwrap(xy: Float64Array, from: number, to: number): Position[] {
  const positions: Position[] = [];
  let turns = 0;
  let crossesSeam = false;
  for (let at = 2 * from; at < 2 * to; at += 2) {
    const step = at > 2 * from ? xy[at] - xy[at - 2] : 0;
    if (Math.abs(step) > JUMP) {
      turns -= Math.sign(step);
      crossesSeam ||= Math.abs(step) < 360 - 1e-9;
    }
    positions.push([xy[at], xy[at + 1], turns]);
  }
  // A step from edge to edge is meant as drawn in Antarctica or in a band round the world.
  if (!crossesSeam && (turns !== 0 || signedArea(flatten(positions), 0, positions.length) === 0)) {
    return positions.map(([x, y]) => [x, y, 0]);
  }
  if (turns !== 0) {
    const [x, y] = positions[0];
    const pole = y < 0 ? -90 : 90;
    positions.push([x, pole, turns], [x, pole, 0], [x, y, 0]);
  }
  return positions;
}

const flatten = (positions: Position[]): Float64Array =>
  Float64Array.from(positions.flatMap(([x, y, turns]) => [x + 360 * turns, y]));

/** Clamps a ring to each 360° window that it reaches. What lies outside collapses onto the edge, and cancels there. */
function addPieces(pieces: LinesBuilder, positions: Position[], west: number, isHole: boolean): void {
  const flat = flatten(positions);
  if (signedArea(flat, 0, positions.length) > 0 === isHole) positions.reverse();
  const [least, , most] = boxOf(flat);
  const east = west + 360;
  for (let window = Math.floor((least - west) / 360); west + 360 * window < most; window++) {
    const longitude = ([x, , turns]: Position): number => x + 360 * (turns - window);
    positions.forEach((position, at) => {
      const before = positions[Math.max(0, at - 1)];
      const eastward = longitude(before) < longitude(position);
      // Worked out from west to east, so that both areas on a border get the same point.
      const [a, b] = eastward ? [before, position] : [position, before];
      for (const edge of eastward ? [west, east] : [east, west]) {
        if (longitude(a) >= edge || longitude(b) <= edge) continue;
        const toEdge = edge + 360 * (window - a[2]) - a[0];
        pieces.add(edge, a[1] + ((b[1] - a[1]) * toEdge) / (b[0] + 360 * (b[2] - a[2]) - a[0]));
      }
      pieces.add(Math.min(east, Math.max(west, longitude(position))), position[1]);
    });
    pieces.endLine();
  }
}
