// Settles where a dataset's areas lie, when polygons do not: by --coords, a layer's points, or columns that plainly say.
import { locatedRows, type Points } from '../../geometry/shapes.js';
import { coordinateColumns, pointsFromColumns } from '../../io/coordinates.js';
import type { Dataset } from '../../io/dataset.js';
import type { Job } from '../../job/job.js';
import { InputError } from '../../messages/errors.js';
import { quote } from '../../messages/phrases.js';
import type { Warn } from '../../messages/warnings.js';
import { Columns } from '../../model/columns/columns.js';

interface Listeners {
  warn: Warn;
  note: Warn;
}

function readCoords(names: string[], job: Job, dataset: Dataset, listeners: Listeners): Points {
  const context = `--coords ${names.join()}`;
  const columns = new Columns(dataset, job, () => {});
  const found = names.map((name) => columns.resolve(name, context));
  if (found.length !== 2 || found[0] === found[1])
    throw new InputError(`${context}: give two different columns, x and then y, as in --coords lon,lat.`);
  const pair = found.map((name) => ({ name, values: columns.numbers(name) }));
  const points = pointsFromColumns(pair, dataset, listeners);
  if (locatedRows(points).length > 0) return points;
  throw new InputError(
    `${context}: no row of ${dataset.name} has a position. Check the columns and the join.`,
  );
}

/** Columns that nobody asked for must not stop a command that can do without them. */
function plainPoints(job: Job, dataset: Dataset, listeners: Listeners): Points | undefined {
  const [[lons, lats]] = coordinateColumns(dataset.columns);
  if (lons.length !== 1 || lats.length !== 1) return undefined;
  try {
    const points = readCoords([...lons, ...lats], job, dataset, listeners);
    listeners.note(`Positions are from ${quote(lons[0])} and ${quote(lats[0])}. --coords chooses others.`);
    return points;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** `hasNeighbors` says that the links are given, in a file or as lists. */
export function withPoints(
  job: Job,
  dataset: Dataset,
  { hasNeighbors, warn, note = () => {} }: { hasNeighbors: boolean; warn: Warn; note?: Warn },
): Dataset {
  const isTriangulated = !dataset.shapes && !hasNeighbors;
  const points =
    job.coords.length > 0
      ? readCoords(job.coords, job, dataset, { warn, note })
      : (dataset.points ?? (isTriangulated ? plainPoints(job, dataset, { warn, note }) : undefined));
  if (!points) return dataset;
  if (dataset.shapes && !job.criterion.inertia)
    warn(`${dataset.name} has polygons, so --coords has no effect without --criterion inertia.`);
  if (!dataset.shapes && job.snap) warn('--snap has no effect on points.');
  return { ...dataset, points, isTriangulated };
}
