// Where the areas lie: for inertia, for shapes, and for the links between points.
import type { Outlines, Places } from '../../solver/criteria/criterion.js';
import type { Graph } from '../../solver/graph.js';
import { gather } from '../../solver/problem.js';
import { sumOf } from '../../solver/score.js';
import { momentsOf } from '../../geometry/measures/moments.js';
import { positionsOf } from '../../geometry/measures/positions.js';
import { hasPosition, locatedRows, type Points } from '../../geometry/shapes.js';
import { coordinateColumns } from '../../io/coordinates.js';
import type { Dataset } from '../../io/dataset.js';
import { InputError } from '../../messages/errors.js';
import * as ref from '../../messages/ref.js';
import { type OptionPart, say, type Text } from '../../messages/text.js';
import { withMeanOfOne } from '../read/masses.js';
import { type LocatedCenters, withCenters } from './centers.js';
import type { ModelInput } from '../types.js';

/** The option, with the dataset's likeliest columns. */
export function coordsHint({ columns }: Dataset): OptionPart {
  const pair = coordinateColumns(columns).find(([xs, ys]) => xs.length > 0 && ys.length > 0);
  return ref.option('coords', pair?.map(([name]) => name).join() ?? 'X,Y');
}

/** The map's polygons, or else its points. `user` is the option that needs them. */
export function requireGeometry(dataset: Dataset, user: Text): Points {
  const geometry = dataset.shapes ?? dataset.points;
  if (geometry) return geometry;
  throw new InputError(
    'needs-geometry',
    say`${user} needs to know where the areas lie, and ${ref.file(dataset.name)} has no polygons. Give a map
      or ${coordsHint(dataset)}.`,
  );
}

/** The input areas' points, or else their polygons' centroids. Only polygons have a surface. */
export function pointsOf(dataset: Dataset, user: Text): { points: Points; surfaces?: Float64Array } {
  const geometry = requireGeometry(dataset, user);
  const moments = dataset.shapes && momentsOf(dataset.shapes);
  return {
    points: dataset.points ?? { xy: moments?.centres ?? geometry.xy, crs: geometry.crs },
    surfaces: moments?.surfaces,
  };
}

export function requirePositions(points: Points, rows: Int32Array, { name, ids }: Dataset, user: Text): void {
  const lost = rows.filter((row) => !hasPosition(points, row));
  if (lost.length === 0) return;
  throw new InputError(
    'needs-geometry',
    say`${user} needs to know where the areas lie, and ${ref.file(name)} has no position for
      ${ref.areas(ids, lost)}. Fill those in, or leave them out with ${ref.option('exclude')}.`,
  );
}

/** Where the solved areas lie, and any centres in them. */
export function placesOf(dataset: Dataset, areas: Int32Array, centers?: LocatedCenters): Places {
  const user = centers ? ref.option('centers') : ref.option('criterion', 'inertia');
  const { points, surfaces: all } = pointsOf(dataset, user);
  requirePositions(points, areas, dataset, user);
  const columnsOf = (xy: Float64Array) => {
    const solved = Float64Array.from(
      { length: 2 * areas.length },
      (_, at) => xy[2 * areas[at >> 1] + (at & 1)],
    );
    return positionsOf({ xy: solved, crs: points.crs });
  };
  const positions = columnsOf(points.xy);
  const means = positions.map((values) => sumOf(values) / values.length);
  const centred = (columns: Float64Array[]) =>
    columns.map((values, at) => values.map((value) => value - means[at]));
  const surfaces = all && gather(all, areas);
  const counts = centers && gather(centers.counts, areas);
  return {
    positions: centred(positions),
    surfaces: surfaces && sumOf(surfaces) > 0 ? withMeanOfOne(surfaces) : undefined,
    centers: counts && {
      counts,
      positions: centred(columnsOf(withCenters(points.xy, centers))).map((values) =>
        values.map((value, area) => (counts[area] ? value : 0)),
      ),
    },
  };
}

/** Of the solved areas' polygons, or of the cells round their points. */
export async function outlinesAmong(
  areas: Int32Array,
  graph: Graph,
  { job, dataset }: ModelInput,
): Promise<Outlines> {
  const { outlinesOf } = await import('../../geometry/measures/outlines.js');
  if (dataset.shapes) return outlinesOf(dataset.shapes, areas, graph, job.snap);
  const { planeCellsOf } = await import('../../geometry/points/cells.js');
  const points = requireGeometry(dataset, ref.option('compactness'));
  requirePositions(points, areas, dataset, ref.option('compactness'));
  return outlinesOf(planeCellsOf(points, areas), areas, graph);
}

/** A point that is left out leaves no gap, as a polygon does: the others are linked as if it had never been there. */
export async function linksAmong(rows: Int32Array, { job, dataset }: ModelInput): Promise<Graph | undefined> {
  const { points, isTriangulated } = dataset;
  if (!points || !isTriangulated || rows.length === locatedRows(points).length) return undefined;
  const { linkPoints } = await import('../../geometry/points/neighbors.js');
  return linkPoints(points, job.neighbors === 'queen' ? 'queen' : 'rook', rows);
}
