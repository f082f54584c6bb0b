// What the page shows before any search: the data, and what the rules allow.
import { buildTopology, cellsOf, findPieces, locatedRows, sizesBy, where } from '../../../engine/data.js';
import { drawMap } from '../../../engine/drawing.js';
import {
  areasFailingAlone,
  beforeRecords,
  Columns,
  InputError,
  inspectData,
  type Job,
  messageOf,
  profileColumns,
  SILENT,
  warningsIn,
} from '../../../engine/index.js';
import { datasetFor, filesFor, READING } from './files.js';
import { modelled } from './edits/judge.js';
import type { Overview, Requests, Source } from '../types.js';
import { jobOf } from './job.js';
import { recordColumnsOf, tableColumnsOf } from './table-preview.js';

export const draw: Requests['draw'] = async ({ settings, sources }) => {
  const job = jobOf(settings);
  const { shapes, points, ids } = await datasetFor(job, sources);
  const centers = job.centers === undefined ? undefined : (await modelled(job, sources)).model.centers;
  if (shapes) return drawMap(buildTopology(shapes), ids.length, undefined, undefined, centers);
  return (
    points &&
    drawMap(buildTopology(cellsOf(points, locatedRows(points))), ids.length, undefined, points.xy, centers)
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
  const bare = beforeRecords(job);
  const { dataset, graph, messages } = await inspectData(bare, filesFor(bare, sources), READING);
  const { ids, idColumn, joins = [] } = dataset;
  const lacking = new Set(joins.flatMap((join) => join.lacking));

  return {
    ids,
    idColumn,
    columns: profileColumns(dataset, SILENT).columns,
    recordColumns: await recordColumnsOf(job, sources),
    graph,
    ...piecesOf(graph),
    unmatched: where(ids.length, (area) => lacking.has(ids[area])),
    messages,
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
    const { map, layer, accept } = settings;
    const alone = await overviewOf(jobOf({ map, layer, accept }), sources).catch(() => Promise.reject(error));
    return {
      ...alone,
      messages: warningsIn(alone.messages),
      fault: messageOf(error),
      tableColumns: await tableColumnsOf(settings, sources),
    };
  }
};

export const cells: Requests['cells'] = async ({ settings, sources }, column, kind) => {
  const job = jobOf(settings);
  const columns = new Columns(await datasetFor(job, sources), { ...job, fill: {} }, SILENT);
  const name = columns.resolve(column, 'The map');
  return kind === 'number' ? columns.numbers(name) : columns.text(name);
};

export const preview: Requests['preview'] = async ({ settings, sources }) => {
  const job = jobOf(settings);
  const { dataset, model, obstacles, aboutFiles, messages } = await modelled(job, sources);
  const rules = areasFailingAlone(model);
  const own = await datasetFor(job, sources);
  const summed = dataset.columns.filter((name) => !own.columns.includes(name));
  const sums = profileColumns(dataset, SILENT, job, summed).columns;
  const solved = new Set(model.areas);
  return {
    bound: rules.length > 0 || model.regionCount || model.target ? model.mostRegions : undefined,
    rules,
    sums,
    leftOut: where(model.ids.length, (area) => !solved.has(area)),
    obstacles,
    aboutFiles,
    messages,
  };
};
