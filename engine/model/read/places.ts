// Where the areas lie: for inertia, and for the links between points.
import type { Places } from '../../solver/criteria/criterion.js';
import type { Graph } from '../../solver/graph.js';
import { gather } from '../../solver/problem.js';
import { sumOf } from '../../solver/score.js';
import { momentsOf } from '../../geometry/measures/moments.js';
import { positionsOf } from '../../geometry/measures/positions.js';
import { hasPosition, locatedRows } from '../../geometry/shapes.js';
import { coordinateColumns } from '../../io/coordinates.js';
import type { Dataset } from '../../io/dataset.js';
import { InputError } from '../../messages/errors.js';
import * as ref from '../../messages/ref.js';
import { type OptionPart, say } from '../../messages/text.js';
import { withMeanOfOne } from './masses.js';
import type { ModelInput } from '../types.js';

function centred(values: Float64Array): Float64Array {
  const mean = sumOf(values) / values.length;
  return values.map((value) => value - mean);
}

/** The option, with the dataset's likeliest columns. */
export function coordsHint({ columns }: Dataset): OptionPart {
  const pair = coordinateColumns(columns).find(([xs, ys]) => xs.length > 0 && ys.length > 0);
  return ref.option('coords', pair?.map(([name]) => name).join() ?? 'X,Y');
}

/** These areas' points, or else their polygons' centroids. Only polygons have a surface. */
export function placesOf(dataset: Dataset, areas: Int32Array): Places {
  const { shapes, name, ids } = dataset;
  const moments = shapes && momentsOf(shapes);
  const points = dataset.points ?? (moments && { xy: moments.centres, crs: shapes.crs });
  if (!points) {
    throw new InputError(
      'needs-geometry',
      say`${ref.option('criterion', 'inertia')} needs to know where the areas lie, and ${ref.file(name)} has
        no polygons. Give a map or ${coordsHint(dataset)}, or use ${ref.option('compactness')}.`,
    );
  }
  const lost = areas.filter((row) => !hasPosition(points, row));
  if (lost.length > 0) {
    throw new InputError(
      'needs-geometry',
      say`${ref.option('criterion', 'inertia')} needs to know where the areas lie, and ${ref.file(name)} has
        no position for ${ref.areas(ids, lost)}. Fill those in, or leave them out with
        ${ref.option('exclude')}.`,
    );
  }
  const xy = Float64Array.from(
    { length: 2 * areas.length },
    (_, at) => points.xy[2 * areas[at >> 1] + (at & 1)],
  );
  const surfaces = moments && gather(moments.surfaces, areas);
  return {
    positions: positionsOf({ xy, crs: points.crs }).map(centred),
    surfaces: surfaces && sumOf(surfaces) > 0 ? withMeanOfOne(surfaces) : undefined,
  };
}

/** A point that is left out leaves no gap, as a polygon does: the others are linked as if it had never been there. */
export async function linksAmong(rows: Int32Array, { job, dataset }: ModelInput): Promise<Graph | undefined> {
  const { points, isTriangulated } = dataset;
  if (!points || !isTriangulated || rows.length === locatedRows(points).length) return undefined;
  const { linkPoints } = await import('../../geometry/points/neighbors.js');
  return linkPoints(points, job.neighbors === 'queen' ? 'queen' : 'rook', rows);
}
