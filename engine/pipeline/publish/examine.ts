// Judges a partition that was made elsewhere, or edited by hand.
import type { InputFiles } from '../../io/index.js';
import type { Job } from '../../job/job.js';
import { counted, sample } from '../../messages/phrases.js';
import type { Warn } from '../../messages/warnings.js';
import { regionCountFault } from '../../model/read/equal.js';
import { assess, type Assessment, buildModel, type Model, tabulate } from '../../model/index.js';
import { readInput, type ReadOptions } from '../read/input.js';
import { wordFault } from '../result.js';
import type { Input } from '../run.js';
import { baseName } from './shown-job.js';
import { readAssignments } from '../updates/assignments.js';
import type { Renumbering } from '../updates/id-map.js';
import { compareRegionIds, type Labelling, type RegionId, restrict } from '../updates/labelling.js';

export interface Verdict {
  valid: boolean;
  faults: { region: RegionId | null; rule: string; message: string }[];
}

export interface Examined {
  /** Its `unassigned` also has the areas to which the file gives no region. */
  model: Model;
  /** In order. The assessment numbers its regions so too. */
  regionIds: RegionId[];
  assessment: Assessment;
  verdict: Verdict;
}

/** Keeps the pieces that are too small only if the partition uses any. If not, the problem is the one that a run has. */
async function modelFor(job: Job, input: Input, { regionByArea }: Labelling, warn: Warn): Promise<Model> {
  const model = await buildModel({ ...input, job, warn, purpose: 'check' });
  const optional = model.areas.filter((_, at) => model.optional?.[at]);
  const isAsInRun =
    optional.length > 0 &&
    optional.length < model.areas.length &&
    optional.every((area) => regionByArea[area] < 0);
  return isAsInRun ? buildModel({ ...input, job, warn: () => {}, purpose: 'inspect' }) : model;
}

function warnOfIgnored(name: string, labelling: Labelling, model: Model, warn: Warn): void {
  const counts = new Uint8Array(model.ids.length);
  for (const area of model.areas) counts[area] = 1;
  const ignored = [
    ...labelling.absent.map(({ id }) => id),
    ...model.ids.filter((_, area) => !counts[area] && labelling.regionByArea[area] >= 0),
  ];
  if (ignored.length === 0) return;
  warn(
    `Ignored ${counted(ignored.length, 'area')} of ${name} that the map lacks or the job leaves out: ${sample(ignored)}.`,
  );
}

/** Reads the partition in the file `name`, and verifies and scores it. */
export async function examine(
  job: Job,
  input: Input & { renumbering?: Renumbering },
  files: InputFiles,
  name: string,
  warn: Warn,
): Promise<Examined> {
  const labelling = await readAssignments(files, name, input.dataset, warn, input.renumbering);
  const model = await modelFor(job, input, labelling, warn);
  warnOfIgnored(name, labelling, model, warn);

  const found = restrict(labelling, model.areas);
  const regionIds = found.regionIds.toSorted(compareRegionIds);
  const rankById = new Map(regionIds.map((id, rank) => [id, rank]));
  const regionByArea = found.regionByArea.map((region) => rankById.get(found.regionIds[region]) ?? -1);
  const assessment = assess(model, regionByArea, regionIds.length);
  const message = regionCountFault(job, regionIds.length);
  if (message) assessment.faults.push({ region: -1, rule: 'maxRegions', message });
  const faults = assessment.faults.map((fault) => ({
    region: regionIds[fault.region] ?? null,
    rule: fault.rule,
    message: wordFault(fault, regionIds),
  }));
  const unlabelled = Array.from(model.areas.filter((_, at) => regionByArea[at] < 0));
  const reason = `no region in ${job.public ? baseName(name) : name}`;
  const unassigned = [...model.unassigned, ...unlabelled.map((area) => ({ id: model.ids[area], reason }))];
  return {
    model: { ...model, unassigned },
    regionIds,
    assessment,
    verdict: { valid: faults.length === 0, faults },
  };
}

/** What `maxp check` says of the partition in the file `name`. */
export async function judgePartition(job: Job, files: InputFiles, name: string, options: ReadOptions) {
  const input = await readInput({ ...job, previous: undefined }, files, options);
  const { model, regionIds, assessment, verdict } = await examine(job, input, files, name, options.warn);
  const { scores, unassigned } = tabulate(model, { regionIds, assessment });
  return {
    valid: verdict.valid,
    p: regionIds.length,
    bound: model.bound,
    boundAssumesLinks: model.links.length > 0,
    ...scores,
    unassigned,
    faults: verdict.faults,
  };
}
