import { indexBoxes } from '../topology/close-pairs.js';
import { boxOf, type Box } from '../lines.js';
import { distanceTo, norm } from '../plane.js';
import { shapeCount } from '../rings.js';
import type { Shapes } from '../shapes.js';
import { rulerFor } from '../units.js';

/** Finds the closest pair `[a, b]` of an area in `from` and an allowed area outside it, from border to border. */
export type Linker = (from: Int32Array, allowed: (area: number) => boolean) => [number, number] | undefined;

const RUN_LENGTH = 32;

export function nearestLinker(shapes: Shapes): Linker {
  let linker: Linker | undefined;
  // Most maps never ask, so the index waits for the first call.
  return (from, allowed) => (linker ??= buildLinker(shapes))(from, allowed);
}

function buildLinker(shapes: Shapes): Linker {
  const { xy } = shapes;
  const { runs, runOffsets } = cutIntoRuns(shapes);
  if (runs.length === 0) return () => undefined;
  const index = indexBoxes(Float64Array.from(runs.flatMap((run) => run.box)));
  const ruler = rulerFor(shapes);
  const span = norm(index.maxX - index.minX, index.maxY - index.minY);
  const shifts = ruler.lonLat && index.maxX - index.minX > 180 ? [0, -360, 360] : [0];

  return (from, allowed) => {
    const inside = new Set(from);
    const own = [...from].flatMap((area) => runs.slice(runOffsets[area], runOffsets[area + 1]));
    const accepts = (run: number): boolean => !inside.has(runs[run].area) && allowed(runs[run].area);
    let best = { distance: Infinity, a: -1, b: -1 };
    for (let radius = span / 65536; ; radius = Math.min(2 * radius, best.distance)) {
      const candidates = [];
      for (const run of own) {
        const [west, south, east, north] = run.box;
        const reach = radius / ruler.aspect(Math.min(90, Math.max(-south, north) + radius / 2));
        for (const shift of shifts) {
          const box: Box = [west + shift, south, east + shift, north];
          for (const found of index.search(
            box[0] - reach,
            south - radius,
            box[2] + reach,
            north + radius,
            accepts,
          )) {
            const other = runs[found];
            const aspect = ruler.aspect((south + north + other.box[1] + other.box[3]) / 4);
            candidates.push({ run, other, shift, aspect, least: boxDistance(box, other.box, aspect) });
          }
        }
      }
      for (const { run, other, shift, aspect, least } of candidates.sort((a, b) => a.least - b.least)) {
        if (least > best.distance) break;
        const distance = Math.min(
          runDistance(xy, run, other, shift, aspect),
          runDistance(xy, other, run, -shift, aspect),
        );
        if ((distance - best.distance || run.area - best.a || other.area - best.b) < 0) {
          best = { distance, a: run.area, b: other.area };
        }
      }
      if (best.distance <= radius || radius >= span) return best.a < 0 ? undefined : [best.a, best.b];
    }
  };
}

/** Points `from..to` of a ring. */
interface Run {
  area: number;
  from: number;
  to: number;
  box: Box;
}

function cutIntoRuns(shapes: Shapes): { runs: Run[]; runOffsets: number[] } {
  const { xy, ringOffsets, polygonOffsets, areaOffsets } = shapes;
  const runs: Run[] = [];
  const runOffsets = [0];
  for (let area = 0; area < shapeCount(shapes); area++) {
    for (let ring = polygonOffsets[areaOffsets[area]]; ring < polygonOffsets[areaOffsets[area + 1]]; ring++) {
      for (let from = ringOffsets[ring]; from < ringOffsets[ring + 1] - 1; from += RUN_LENGTH) {
        const to = Math.min(from + RUN_LENGTH + 1, ringOffsets[ring + 1]);
        runs.push({ area, from, to, box: boxOf(xy, from, to) });
      }
    }
    runOffsets.push(runs.length);
  }
  return { runs, runOffsets };
}

const boxDistance = (a: Box, b: Box, aspect: number): number =>
  norm(Math.max(0, a[0] - b[2], b[0] - a[2]) * aspect, Math.max(0, a[1] - b[3], b[1] - a[3]));

/** From the points of one run, moved east by `shift`, to the segments of another. */
function runDistance(xy: Float64Array, points: Run, segments: Run, shift: number, aspect: number): number {
  let least = Infinity;
  for (let point = points.from; point < points.to; point++) {
    for (let segment = segments.from; segment < segments.to - 1; segment++) {
      least = Math.min(least, distanceTo(xy, segment, xy[2 * point] + shift, xy[2 * point + 1], aspect));
    }
  }
  return least;
}
