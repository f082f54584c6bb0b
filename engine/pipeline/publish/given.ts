// maxp publish: every output for a partition that is given, with no search.
import type { InputFiles } from '../../io/index.js';
import type { Job } from '../../job/job.js';
import { InputError } from '../../messages/errors.js';
import { counted } from '../../messages/phrases.js';
import { collecting } from '../../messages/warnings.js';
import { hashProblem } from '../storage/hash.js';
import { examine, type Examined, type Verdict } from './examine.js';
import { save } from '../storage/pack.js';
import { type PrepareOptions, readRun } from '../prepare.js';
import { publishResult } from './publish.js';
import type { Result } from '../result.js';
import { CENSUS_KEY, type Posed, SHAPES_KEY } from '../run.js';
import { MemoryStore } from '../storage/store.js';
import type { Summary } from './summary.js';
import { findChanges } from '../updates/changes.js';
import { firstIdAbove } from '../updates/labelling.js';
import { type EarlierSummary, readEarlierSummary, withNamesFor } from '../updates/previous.js';
import { sharesOf } from '../../model/shares.js';

export type PublishedSummary = Summary & Verdict;

/** `beside` is the summary of the result that the file was edited from, if it still lies there. */
function resultOf(
  { model, previous }: Posed,
  { regionIds, assessment }: Examined,
  beside?: EarlierSummary,
): Result {
  const regionByArea = new Int32Array(model.ids.length).fill(-1);
  model.areas.forEach((area, at) => (regionByArea[area] = assessment.regions.groupByArea[at]));
  const reasons = model.ids.map(() => 'the given assignments say so');
  return {
    regionIds,
    regionByArea,
    nextRegionId: Math.max(firstIdAbove(regionIds), previous?.nextRegionId ?? 1, beside?.nextRegionId ?? 1),
    assessment,
    outcome: {
      p: regionIds.length,
      feasible: assessment.faults.length === 0,
      exact: false,
      history: [],
      lostTasks: 0,
    },
    changes: previous && findChanges(model.ids, previous, { regionIds, regionByArea }, reasons),
  };
}

/** The files of a result for the partition in the file `name`, whose labels are kept. Broken rules are marked, not thrown. */
export async function publishPartition(
  job: Job,
  files: InputFiles,
  name: string,
  options: PrepareOptions = {},
): Promise<{ summary: PublishedSummary; files: Map<string, Uint8Array> }> {
  let examined!: Examined;
  const { run, shapes, censusTable } = await readRun(job, files, options, async (_, input, warn, hashing) => {
    examined = await examine(job, input, hashing, name, warn);
    const { model } = examined;
    const { previous } = input;
    const problemHash = await hashProblem(model, job, input);
    return { job, model, previous, shares: previous && sharesOf(model), problemHash, unchanged: false };
  });
  const { valid, faults } = examined.verdict;
  if (examined.regionIds.length === 0)
    throw new InputError(
      `${name} has regions only for areas that the job leaves out. Check --exclude and --keep.`,
    );
  const warn = collecting(run.warnings, options.warn);
  if (!valid) warn(`${name} does not meet the job's rules: it has ${counted(faults.length, 'fault')}.`);

  const beside = await readEarlierSummary(files, name, warn);
  const regionNames = { ...run.previous?.regionNames, ...(beside && withNamesFor(job, beside).regionNames) };
  const store = new MemoryStore();
  if (shapes) await save(store, SHAPES_KEY, shapes);
  if (censusTable) await store.put(CENSUS_KEY, censusTable);
  const given = { ...run, given: { name, regionNames } };
  return publishResult(store, given, resultOf(run, examined, beside), warn, { valid, faults });
}
