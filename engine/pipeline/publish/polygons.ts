import { dissolve } from '../../geometry/dissolve/dissolve.js';
import { polsbyPopper } from '../../geometry/measures/polsby-popper.js';
import { momentsOf } from '../../geometry/measures/moments.js';
import type { ShapeScores } from '../../model/figures/gather.js';
import { cellsOf } from '../../geometry/points/cells.js';
import { isShapes, locatedRows, type Points, type Shapes } from '../../geometry/shapes.js';
import { buildTopology } from '../../geometry/topology/topology.js';
import type { Log } from '../../messages/log.js';
import { say } from '../../messages/text.js';
import type { Polygons } from '../outputs/output.js';
import type { Result } from '../result.js';

function dissolveRegions(
  areas: Shapes,
  { regionByArea, regionIds }: Result,
  snap?: number,
): Polygons & { shapeScores: ShapeScores } {
  const topology = buildTopology(areas, { snap });
  const regions = dissolve(areas, regionByArea, regionIds.length, topology);
  const shapeScores = { polsbyPopper: polsbyPopper(regions), inertia: momentsOf(regions).normalized };
  return { areas, regions, topology, shapeScores };
}

/** A cell for each point that is in a region. */
export function cellsIn(points: Points, { regionByArea }: Pick<Result, 'regionByArea'>): Shapes | undefined {
  const rows = locatedRows(points).filter((row) => regionByArea[row] >= 0);
  return rows.length > 0 ? cellsOf(points, rows) : undefined;
}

export function polygonsOf(
  areas: Shapes | Points,
  result: Result,
  { snap, showsPoints }: { snap?: number; showsPoints: boolean },
  log: Log,
): ReturnType<typeof dissolveRegions> | undefined {
  if (isShapes(areas)) return dissolveRegions(areas, result, snap);
  const cells = cellsIn(areas, result);
  if (!cells) return undefined;
  if (!showsPoints) {
    log.warn(
      'outlines-of-points',
      say`No point or cell is shown, and no layer of areas is written. But a region's
        outline runs halfway between points, so it hints at where the outer ones lie. If they are homes,
        group them by tract or postcode first.`,
    );
  }
  const polygons = dissolveRegions(cells, result);
  return { ...polygons, areCells: true, points: showsPoints ? areas : undefined };
}
