// Settles where a dataset's areas lie, when polygons do not: by --coords, a layer's points, or columns that plainly say.
import { locatedRows, type Points } from '../../geometry/shapes.js';
import { coordinateColumns, isDegrees, pointsFromColumns } from '../../io/coordinates.js';
import type { Dataset } from '../../io/dataset.js';
import { type Job, neighborFileOf } from '../../job/job.js';
import { InputError } from '../../messages/errors.js';
import { type Log, SILENT } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import { usesDistance } from '../../model/geography/locations.js';
import { Columns } from '../../model/columns/columns.js';

function readCoords(names: string[], job: Job, dataset: Dataset, log: Log): Points {
  const context = ref.option('coords', names.join());
  const columns = new Columns(dataset, job, SILENT);
  const found = names.map((name) => columns.resolve(name, context));
  if (found.length !== 2 || found[0] === found[1])
    throw new InputError(
      'bad-option',
      say`${context}: give two different columns, x and then y, as in ${ref.option('coords', 'lon,lat')}.`,
    );
  const pair = found.map((name) => ({ name, values: columns.numbers(name, false, isDegrees(name)) }));
  const points = pointsFromColumns(pair, dataset, log);
  if (locatedRows(points).length > 0) return points;
  throw new InputError(
    'needs-geometry',
    say`${context}: no row of ${ref.file(dataset.name)} has a position. Check the columns and the join.`,
  );
}

/** Columns that nobody asked for must not stop a command that can do without them, so their fault is kept for later. */
function plainPoints(job: Job, dataset: Dataset, log: Log): Pick<Dataset, 'points' | 'pointsFault'> {
  const [[lons, lats]] = coordinateColumns(dataset.columns);
  if (lons.length !== 1 || lats.length !== 1) return {};
  try {
    const points = readCoords([...lons, ...lats], job, dataset, log);
    log.note(
      'coordinate-columns',
      say`Positions are from ${ref.value(lons[0])} and ${ref.value(lats[0])}. ${ref.option('coords')}
        chooses others.`,
    );
    return { points };
  } catch (error) {
    if (error instanceof InputError) return { pointsFault: error };
    throw error;
  }
}

export function withPoints(job: Job, dataset: Dataset, log: Log): Dataset {
  const isTriangulated = !dataset.shapes && neighborFileOf(job) === undefined;
  const needsPositions = job.centers !== undefined || usesDistance(job);
  const mayGuess = !dataset.points && (isTriangulated || (!dataset.shapes && needsPositions));
  const { points = dataset.points, pointsFault } =
    job.coords.length > 0
      ? { points: readCoords(job.coords, job, dataset, log) }
      : mayGuess
        ? plainPoints(job, dataset, log)
        : {};
  if (!points) return { ...dataset, pointsFault };
  if (dataset.shapes && !job.criterion.inertia && !needsPositions)
    log.warn(
      'idle-option',
      say`${ref.file(dataset.name)} has polygons, so ${ref.option('coords')} has no effect without
        ${ref.option('criterion', 'inertia')}.`,
    );
  if (!dataset.shapes && job.snap)
    log.warn('idle-option', say`${ref.option('snap')} has no effect on points.`);
  return { ...dataset, points, isTriangulated };
}
