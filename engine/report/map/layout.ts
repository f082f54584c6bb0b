import type { Ruler } from '../../geometry/units.js';
import { type Arcs, boxOf } from './arcs.js';
import { projectAzimuthal, projectEqualEarth } from './projections.js';
import { type Inset, projectUnitedStates } from './united-states.js';

/** Arcs on a plane, with y pointing north. */
export interface Layout {
  arcs: Arcs;
  insets: Inset[];
  metresPerUnit?: number;
}

/** The shortest run of longitudes that holds every point. It may cross the antimeridian. */
function longitudeSpan(xy: Float64Array, west: number, east: number): { centre: number; width: number } {
  if (east - west <= 180) return { centre: (west + east) / 2, width: east - west };
  const isUsed = new Uint8Array(360);
  for (let at = 0; at < xy.length; at += 2) isUsed[Math.floor(xy[at] + 720) % 360] = 1;
  let widestGap = 0;
  let start = 0;
  for (let degree = 0, gap = 0; degree < 720; degree++) {
    gap = isUsed[degree % 360] ? 0 : gap + 1;
    if (gap > widestGap) [widestGap, start] = [gap, degree + 1];
  }
  return { centre: start + (360 - widestGap) / 2, width: 360 - widestGap };
}

/**
 * A border that steps across the edge of a world map would be drawn back across all of it. Sends it round by
 * the nearer pole instead: filled even-odd, two such detours cancel, and a single one closes Antarctica.
 */
function cutAtEdge(arcs: Arcs, centre: number): Arcs {
  const { xy } = arcs;
  const points: number[] = [];
  const arcOffsets = new Int32Array(arcs.arcOffsets.length);
  const alongEdge = (x: number, from: number, to: number) => {
    for (let step = 0; step <= 45; step++) points.push(x, from + ((to - from) * step) / 45);
  };
  for (let arc = 0; arc < arcs.left.length; arc++) {
    for (let at = 2 * arcs.arcOffsets[arc]; at < 2 * arcs.arcOffsets[arc + 1]; at += 2) {
      const step = at > 2 * arcs.arcOffsets[arc] ? xy[at] - xy[at - 2] : 0;
      if (Math.abs(step) > 300) {
        const pole = xy[at + 1] < 0 ? -90 : 90;
        alongEdge(centre - Math.sign(step) * 180, xy[at - 1], pole);
        alongEdge(centre + Math.sign(step) * 180, pole, xy[at + 1]);
      }
      points.push(xy[at], xy[at + 1]);
    }
    arcOffsets[arc + 1] = points.length / 2;
  }
  return { ...arcs, arcOffsets, xy: Float64Array.from(points) };
}

/** Chooses a projection for arcs in degrees, and applies it to a copy. */
function projectDegrees(source: Arcs): Layout {
  const arcs = { ...source, xy: source.xy.slice() };
  const [west, south, east, north] = boxOf(arcs.xy);
  const insets = east - west > 45 && projectUnitedStates(arcs);
  if (insets) return { arcs, insets, metresPerUnit: 1 };

  const { centre, width } = longitudeSpan(arcs.xy, west, east);
  if (width <= 200 && north - south <= 130) {
    projectAzimuthal(arcs.xy, centre, (south + north) / 2);
    return { arcs, insets: [], metresPerUnit: width < 70 && north - south < 50 ? 1 : undefined };
  }
  if (south > 35 || north < -35) {
    projectAzimuthal(arcs.xy, 0, south > 0 ? 90 : -90);
    return { arcs, insets: [] };
  }
  const isWhole = east - west > 300;
  const meridian = isWhole ? (east > 200 ? 180 : 0) : (west + east) / 2;
  const world = isWhole ? cutAtEdge(arcs, meridian) : arcs;
  projectEqualEarth(world.xy, meridian);
  return { arcs: world, insets: [] };
}

/** A map that is already projected is drawn as it is. */
export function layOut(arcs: Arcs, ruler: Ruler): Layout {
  if (ruler.lonLat) return projectDegrees(arcs);
  const [, south, , north] = boxOf(arcs.xy);
  const scales = [south, (south + north) / 2, north].map((y) => ruler.scale(y));
  const hasOneScale = ruler.unit === 'm' && Math.max(...scales) < 1.1 * Math.min(...scales);
  return { arcs, insets: [], metresPerUnit: hasOneScale ? scales[1] : undefined };
}
