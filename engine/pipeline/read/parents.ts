// Reads the result that --nest names: its assignments, and the summary beside them.
import { type Dataset, readTable, type Sources } from '../../io/index.js';
import { isRecord, type Job, nestFileOf } from '../../job/job.js';
import type { Log } from '../../messages/log.js';
import { parentColumnOf, type Parents } from '../../model/decisions/parents.js';
import type { Level } from '../../model/figures/table.js';
import { plainName } from '../../model/names/region-names.js';
import type { Graph } from '../../solver/graph.js';
import { where } from '../../solver/statistics/grouping.js';
import { readAssignments } from '../updates/assignments.js';
import { matchRenumbered, type Renumbering } from '../updates/id-map.js';
import { labelAreas, type Labelling } from '../updates/labelling.js';
import { readEarlierSummary } from '../updates/previous.js';

const levelOf = ({ regionIds, regionByArea }: Labelling): Level => ({
  ids: regionIds,
  count: regionIds.length,
  groupByArea: regionByArea,
});

export async function readParents(
  job: Job,
  map: { dataset: Dataset; graph: Graph },
  files: Sources,
  { renumbering, log }: { renumbering?: Renumbering; log: Log },
): Promise<Parents | undefined> {
  const file = job.nest !== undefined && files.tables?.has(job.nest) ? job.nest : nestFileOf(job);
  if (file === undefined) return undefined;
  const { dataset } = map;
  const labelling = await readAssignments(files, file, map, log, renumbering);
  const nearest = levelOf(labelling);
  const [header, ...rows] = await readTable(files, file, log, dataset.ids);
  const columnOf = (name: string) => header.findIndex((title) => title.toLowerCase() === name.toLowerCase());
  const cellsOf = (name: string) => rows.map((row) => row[columnOf(name)]);

  const idColumn = [dataset.idColumn, 'id'].find((name) => name !== undefined && columnOf(name) >= 0);
  const ids = idColumn === undefined ? [] : cellsOf(idColumn);
  const rowByArea = matchRenumbered(dataset.ids, ids, renumbering);
  const levels = [nearest];
  while (idColumn !== undefined && columnOf(parentColumnOf(levels.length - 1)) >= 0)
    levels.push(levelOf(labelAreas(rowByArea, ids, cellsOf(parentColumnOf(levels.length - 1)))));

  // The folder may hold another table than the one that its summary is of.
  const beside = await readEarlierSummary(files, file, log);
  const summary = /(^|[/\\])assignments\.csv$/.test(file) ? beside : undefined;
  const nameById = new Map(Object.entries(isRecord(summary?.regionNames) ? summary.regionNames : {}));
  const listed = new Set(summary?.unassigned?.map(({ id }) => id));
  const withoutRegion = where(dataset.ids.length, (area) => nearest.groupByArea[area] < 0);
  return {
    file,
    levels,
    names: nearest.ids.map(
      (id) => String(nameById.get(String(id)) ?? '').trim() || (typeof id === 'number' ? plainName(id) : id),
    ),
    unlisted: labelling.unlisted ?? new Int32Array(),
    notKept: withoutRegion.filter(
      (area) => !!summary?.notKept && rowByArea[area] >= 0 && !listed.has(ids[rowByArea[area]]),
    ),
  };
}
