// maxp publish: every output for a partition that is given, with no search.
import type { Sources } from '../../io/index.js';
import type { Job } from '../../job/job.js';
import { InputError } from '../../messages/errors.js';
import { counted } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import { hashProblem } from '../storage/hash.js';
import { asCarried } from './carry.js';
import { examine, type Examined, type Verdict, verdictOf } from './examine.js';
import { openRun, type PrepareOptions } from '../prepare.js';
import { type Published, publishResult } from './publish.js';
import type { Result } from '../result.js';
import type { Posed } from '../run.js';
import { findChanges } from '../updates/changes.js';
import { firstIdAbove, type Labelling } from '../updates/labelling.js';
import { type EarlierSummary, namesIn, readEarlierSummary } from '../updates/previous.js';
import { NO_NAMES } from '../../model/names/region-names.js';
import { sharesOf } from '../../model/shares.js';

interface GivenOptions extends PrepareOptions {
  /** Why each input area's region differs from the earlier one, for a caller that knows. */
  explain?(previous: Labelling): string[];
}

/** `beside` is the summary of the result that the file was edited from, if it still lies there. */
function resultOf(
  { model, previous }: Posed,
  { regionIds, judgement }: Examined,
  { explain }: GivenOptions,
  beside?: EarlierSummary,
): Result {
  const regionByArea = new Int32Array(model.ids.length).fill(-1);
  model.areas.forEach((area, at) => (regionByArea[area] = judgement.regions.groupByArea[at]));
  const reasons = (previous && explain?.(previous)) ?? model.ids.map(() => 'the given assignments say so');
  return {
    regionIds,
    regionByArea,
    nextRegionId: Math.max(firstIdAbove(regionIds), previous?.nextRegionId ?? 1, beside?.nextRegionId ?? 1),
    judgement,
    bound: model.bound,
    outcome: {
      p: regionIds.length,
      feasible: judgement.faults.length === 0,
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
  files: Sources,
  name: string,
  options: GivenOptions = {},
): Promise<Published<Verdict & { carried?: boolean }>> {
  let examined!: Examined;
  let beside: EarlierSummary | undefined;
  let names = NO_NAMES;
  let isCarried = false;
  const opened = await openRun(job, files, options, async (_, input, log, hashing) => {
    const judged = await examine(job, input, hashing, name, log);
    examined = asCarried(judged, name, log) ?? judged;
    isCarried = examined !== judged;
    const {
      model,
      regionIds,
      judgement: { faults },
    } = examined;
    if (regionIds.length === 0) {
      throw new InputError(
        'no-areas',
        say`${ref.file(name)} has regions only for areas that the job leaves out. Check
          ${ref.option('exclude')} and ${ref.option('keep')}.`,
      );
    }
    if (faults.length > 0)
      log.warn(
        'broken-rules',
        say`${ref.file(name)} does not meet the job's rules: it has ${counted(faults.length, 'fault')}.`,
      );
    beside = await readEarlierSummary(files, name, log);
    names = namesIn(beside, examined.labelling, input);
    const { previous } = input;
    const problemHash = await hashProblem(model, job, input);
    return { job, model, previous, shares: previous && sharesOf(model), problemHash, unchanged: false };
  });
  const { run } = opened;
  const given = { ...run, given: { name, names, isCarried } };
  return publishResult(
    { ...opened, run: given },
    resultOf(run, examined, options, beside),
    options,
    (table) => ({
      ...verdictOf(table),
      ...(isCarried && { carried: true }),
    }),
  );
}
