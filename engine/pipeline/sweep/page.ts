// What sweep.html is made from.
import { buildTopology } from '../../geometry/topology/topology.js';
import { utf8Bytes } from '../../io/bytes.js';
import { commandLineOf, publishLineOf, titleOf } from '../../job/command-line.js';
import type { Job } from '../../job/job.js';
import { baseName, shellWord } from '../../messages/phrases.js';
import { onPage, shownJob } from '../../model/disclosure/job.js';
import { mayShowPoints } from '../../model/disclosure/secrecy.js';
import { renderSweep } from '../../report/index.js';
import type { Comparison } from '../../report/sweep/types.js';
import { cellsIn } from '../publish/polygons.js';
import type { Input } from '../read/input.js';
import { VERSION } from '../version.js';
import { differenceFrom, spread } from './agreement.js';
import { assignmentsName, type Written } from './files.js';
import type { Sampled } from './runs.js';
import type { SweepRequest } from './variants.js';

/** Each map holds every region's border, so a large one is shown fewer times. */
const MOST_AREAS_DRAWN = 400_000;

function comparisonOf(
  job: Job,
  { dataset, graph }: Input,
  sampled: Sampled,
  dissentByArea: Int32Array,
): Comparison | undefined {
  const { model, samples, reference } = sampled;
  // Cells would disclose where their points lie.
  const points = mayShowPoints(model.secrecy, job) ? dataset.points : undefined;
  const shapes = dataset.shapes ?? (points && cellsIn(points, reference.solved));
  if (!shapes) return undefined;
  const most = Math.max(2, Math.floor(MOST_AREAS_DRAWN / dataset.ids.length));
  const others = samples.filter((sample) => sample !== reference);
  const [first, ...rest] = [reference, ...spread(others.length, most - 1).map((at) => others[at])].map(
    ({ value, solved }) => ({
      value,
      regionByArea: solved.regionByArea,
      ...differenceFrom(reference.solved, solved),
    }),
  );
  const topology = buildTopology(shapes, { snap: dataset.shapes && job.snap });
  return {
    topology,
    graph,
    ids: dataset.ids,
    areaNames: model.naming?.areaNames,
    reference: first,
    others: rest,
    dissentByArea,
  };
}

export function sweepPage(
  request: SweepRequest,
  input: Input,
  sampled: Sampled,
  { rows, dissentByArea }: Written,
): Uint8Array {
  const { job, parameter, vary } = request;
  const { model, reference } = sampled;
  const shown = (given: Job) => onPage({ job: shownJob(given, model), warnings: [] }).job;
  const path = request.folder.replace(/(?<=.)[/\\]+$/, '');
  const folder = model.secrecy.isStrict ? baseName(path) : path;
  const page = {
    title: titleOf(job),
    parameter,
    rows,
    reference: reference.value,
    comparison: comparisonOf(job, input, sampled, dissentByArea),
    command: `maxp sweep ${commandLineOf(shown(job), ['--vary', vary])} --out ${shellWord(folder)}`,
    publishCommand: publishLineOf(
      shown(reference.job),
      `${folder}/${assignmentsName(reference.value)}`,
      baseName(folder) === 'chosen' ? 'published' : 'chosen',
    ),
    version: VERSION,
  };
  return utf8Bytes(renderSweep(page));
}
