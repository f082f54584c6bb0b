// The pipeline's reading, in its three slow parts: the map with its tables, the neighbours, and the records.
// Each is done again only when its own options or files change, so a limit can be judged while it is typed.
import type { Dataset } from '../../../engine/io/index.js';
import { type Job, jobFiles, parseJob } from '../../../engine/job/job.js';
import { usesAsNumbers } from '../../../engine/job/number-columns.js';
import { INPUT } from '../../../engine/job/options/input.js';
import { tableIdsOf } from '../../../engine/job/table-ids.js';
import { listOf } from '../../../engine/job/values.js';
import { InputError } from '../../../engine/messages/errors.js';
import { sample } from '../../../engine/messages/phrases.js';
import { hidesCells } from '../../../engine/model/index.js';
import { hashingFiles } from '../../../engine/pipeline/storage/hash.js';
import { readData, readGraph } from '../../../engine/pipeline/read/input.js';
import { recordFiles, withRecords } from '../../../engine/pipeline/read/records.js';
import type { Input } from '../../../engine/pipeline/run.js';
import { readSideTables } from '../../../engine/pipeline/read/side-tables.js';
import { readEarlierSummary, readPrevious, withNamesFor } from '../../../engine/pipeline/updates/previous.js';
import { checkAreas } from '../limits.js';
import type { Source } from '../types.js';
import { filesIn, sourceNamed } from './files.js';
import { Heard } from './heard.js';
import { memo } from './memo.js';
import { recordColumnsOf } from './peek.js';

/** These input options act on the model, after the reading. */
const LATER = ['exclude', 'keep', 'fill', 'derive', 'missing'];
const JOIN_FIELDS = Object.keys(INPUT.options).filter((field) => !LATER.includes(field)) as (keyof Job)[];

/** As much of the job as decides the dataset before its records. */
function joinJobOf(job: Job): Job {
  const tables = listOf(job.table).length;
  const fields = Object.fromEntries(JOIN_FIELDS.map((field) => [field, job[field]]));
  const { map, idMap, derive, neighbors } = job;
  const hasCoords = job.coords.length > 0;
  return parseJob({
    ...fields,
    ...(hasCoords && { derive, criterion: job.criterion }),
    map,
    idMap,
    neighbors,
    tableId: tableIdsOf(job).slice(0, tables),
    public: hidesCells(job),
  });
}

/** Tells a job from any other, also one whose files were replaced. */
export function keyOf(job: Job, sources: Source[]): unknown {
  const { required, optional } = jobFiles(job);
  const lacking = required.filter((name) => !sourceNamed(sources, name));
  if (lacking.length > 0)
    throw new InputError(`Add ${sample(lacking)} too: drop the file here, or choose it.`);
  return [job, [...required, ...optional].map((name) => sourceNamed(sources, name)?.stamp)];
}

const joins = memo<Awaited<ReturnType<typeof join>>>(2);
const graphs = memo<{ graph: Input['graph']; heard: Heard }>();
const sums = memo<{ dataset: Dataset; heard: Heard }>(2);

async function join(job: Job, sources: Source[]) {
  const heard = new Heard();
  const data = await readData(job, hashingFiles(filesIn(sources), heard.hashByName), heard);
  checkAreas(job.map, data.dataset.ids.length);
  return { ...data, heard };
}

/** The map and its tables. `heard` hears all that reading them afresh would say. */
export async function readJoined(job: Job, sources: Source[], heard = new Heard()) {
  const joinJob = joinJobOf(job);
  const key = keyOf(joinJob, sources);
  const joined = await joins(key, () => join(joinJob, sources));
  joined.heard.repeatTo(heard);
  return { key, dataset: joined.heard.forward(joined.dataset, heard), renumbering: joined.renumbering };
}

export async function readNeighbors(job: Job, sources: Source[], dataset: Dataset, listener: Heard) {
  const { table, tableId, public: _, ...ofMap } = joinJobOf(job);
  const key = keyOf(parseJob({ ...ofMap, ...(!dataset.shapes && { table }), snap: job.snap }), sources);
  const { graph, heard } = await graphs(key, async () => {
    const heard = new Heard();
    const files = hashingFiles(filesIn(sources), heard.hashByName);
    return { graph: await readGraph(job, dataset, files, heard.warn), heard };
  });
  heard.repeatTo(listener);
  return graph;
}

async function readSummed(job: Job, sources: Source[], listener: Heard) {
  const { key, dataset, renumbering } = await readJoined(job, sources, listener);
  if (job.records.length === 0 && job.strata === undefined) return { dataset, renumbering };
  const { map, records, strata, fill } = job;
  const used = (await recordColumnsOf(job, sources)).map(({ name }) => name).filter(usesAsNumbers(job));
  const ownKey = keyOf(parseJob({ map, records, strata, fill }), sources);
  const summed = await sums([key, ownKey, used, job.tableId], async () => {
    const heard = new Heard();
    const summing = { warn: heard.warn, note: heard.note, renumbered: renumbering };
    const files = recordFiles(job, hashingFiles(filesIn(sources), heard.hashByName), summing);
    const joined = (await readJoined(job, sources, heard)).dataset;
    return { dataset: await withRecords(job, files, joined, summing), heard };
  });
  summed.heard.repeatTo(listener);
  return { dataset: summed.heard.forward(summed.dataset, listener), renumbering };
}

/** What `readInput` gives. */
export async function readAll(job: Job, sources: Source[], heard: Heard): Promise<Input> {
  keyOf(job, sources);
  const { warn } = heard;
  const files = hashingFiles(filesIn(sources), heard.hashByName);
  const { dataset, renumbering } = await readSummed(job, sources, heard);
  const input = {
    dataset,
    graph: await readNeighbors(job, sources, dataset, heard),
    tableByFile: await readSideTables(job, dataset, files, warn),
  };
  if (job.previous === undefined) return input;
  const summary = await readEarlierSummary(files, job.previous, warn);
  const earlier = summary && withNamesFor(job, summary);
  return {
    ...input,
    previous: await readPrevious(files, job.previous, dataset, { earlier, renumbering, warn }),
  };
}
