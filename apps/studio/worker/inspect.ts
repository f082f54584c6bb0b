// What the page shows before any search: the data, and what the rules allow.
import { adequacyBy } from '../../../engine/solver/constraints/adequacy.js';
import { findPieces, pick } from '../../../engine/solver/graph.js';
import { sizesBy, where } from '../../../engine/solver/statistics/grouping.js';
import { cellsOf } from '../../../engine/geometry/points/cells.js';
import { locatedRows } from '../../../engine/geometry/shapes.js';
import { buildTopology } from '../../../engine/geometry/topology/topology.js';
import { type Job, neighborFileOf } from '../../../engine/job/job.js';
import { InputError } from '../../../engine/messages/errors.js';
import { buildModel, Columns, mayTell } from '../../../engine/model/index.js';
import { profileColumns } from '../../../engine/pipeline/read/profile.js';
import { drawMap } from '../../../engine/report/map/drawing.js';
import type { Overview, Requests, Source } from '../types.js';
import { Heard } from './heard.js';
import { jobOf } from './job.js';
import { recordColumnsOf, tableColumnsOf } from './peek.js';
import { readAll, readJoined, readNeighbors } from './reading.js';

/** The screen is the analyst's own. */
const NO_SECRETS = { isPublic: false, suppressions: [] };

export const draw: Requests['draw'] = async ({ settings, sources }) => {
  const { shapes, points, ids } = (await readJoined(jobOf(settings), sources)).dataset;
  if (shapes) return drawMap(buildTopology(shapes), ids.length);
  return (
    points && drawMap(buildTopology(cellsOf(points, locatedRows(points))), ids.length, undefined, points.xy)
  );
};

function piecesOf(graph: Overview['graph']): Pick<Overview, 'pieces' | 'islands'> {
  if (!graph) return { pieces: 0, islands: new Int32Array() };
  const { count, pieceByArea } = findPieces(graph);
  const sizes = sizesBy({ count, groupByArea: pieceByArea });
  const largest = sizes.reduce((best, size, piece) => (size > sizes[best] ? piece : best), 0);
  return { pieces: count, islands: where(pieceByArea.length, (area) => pieceByArea[area] !== largest) };
}

async function overviewOf(job: Job, sources: Source[]): Promise<Overview> {
  const heard = new Heard();
  const { dataset } = await readJoined(job, sources, heard);
  const { ids, idColumn, shapes, points, joins = [] } = dataset;
  const graph =
    shapes || points || neighborFileOf(job) ? await readNeighbors(job, sources, dataset, heard) : undefined;
  const lacking = new Set(joins.flatMap((join) => join.lacking));
  // The table of columns counts the gaps, so the warnings about each column would only repeat it.
  const quiet = (await readJoined(job, sources)).dataset;
  return {
    ids,
    idColumn,
    columns: profileColumns(quiet, NO_SECRETS, heard.warn).columns,
    recordColumns: await recordColumnsOf(job, sources),
    graph,
    ...piecesOf(graph),
    unmatched: where(ids.length, (area) => lacking.has(ids[area])),
    notes: heard.notes,
    warnings: heard.warnings,
  };
}

/** To mend a join, the user needs the map's columns to choose from. */
export const inspect: Requests['inspect'] = async ({ settings, sources }) => {
  try {
    const overview = await overviewOf(jobOf(settings), sources);
    return settings.tableId
      ? { ...overview, tableColumns: await tableColumnsOf(settings, sources) }
      : overview;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { map, layer } = settings;
    const alone = await overviewOf(jobOf({ map, layer }), sources).catch(() => Promise.reject(error));
    return {
      ...alone,
      notes: [],
      fault: error.message,
      tableColumns: await tableColumnsOf(settings, sources),
    };
  }
};

export const cells: Requests['cells'] = async ({ settings, sources }, column, kind) => {
  const job = jobOf(settings);
  const columns = new Columns((await readJoined(job, sources)).dataset, job, () => {});
  const name = columns.resolve(column, 'The map');
  return kind === 'number' ? columns.numbers(name) : columns.text(name);
};

export const preview: Requests['preview'] = async ({ settings, sources }) => {
  const job = jobOf(settings);
  const heard = new Heard();
  const input = await readAll(job, sources, heard);
  const fileWarnings = [...heard.warnings];
  const model = await buildModel({ ...input, job, warn: heard.warn, purpose: 'inspect' });
  const rules = model.limits.map(({ label, statistic }, at) => {
    if (!mayTell(model.secrecy, statistic.names)) return { label };
    const fills = adequacyBy(model.problem.rules[at]);
    const failing = where(fills.length, (area) => fills[area] < 1);
    return { label, failing: pick(model.areas, failing) };
  });
  const warnings = [...heard.warnings];
  const own = (await readJoined(job, sources)).dataset;
  const summed = input.dataset.columns.filter((name) => !own.columns.includes(name));
  const sums = profileColumns({ ...input.dataset, columns: summed }, NO_SECRETS, () => {}).columns;
  const solved = new Set(model.areas);
  return {
    bound: rules.length > 0 || job.maxRegions ? Math.min(model.bound, job.maxRegions ?? Infinity) : undefined,
    rules,
    sums,
    leftOut: where(model.ids.length, (area) => !solved.has(area)),
    obstacles: model.obstacles,
    notes: heard.notes,
    fileWarnings,
    warnings,
  };
};
