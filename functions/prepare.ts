import { gunzip } from '../apps/node/zlib.js';
import { prepare } from '../engine/pipeline/prepare.js';
import { checkPlan } from './cloud/caps.js';
import { jobFolder, PREVIOUS_FILES, runFolder } from './cloud/layout.js';
import { stateFor } from './shared/run-state.js';
import { buckets, config, logger } from './shared/environment.js';
import { readRecord, type RunRecord } from './shared/record.js';
import { stepHandler } from './shared/step.js';
import { censusAccess } from './shared/vintage.js';
import type { Sources } from '../engine/io/sources.js';

/** Leaves a third of Lambda's time for reading the map. */
const CENSUS_SECONDS = 600;

export const handler = stepHandler('prepare', async (store, state) => {
  const record = await readRecord(state);
  const earlier = record.previousRun && runFolder({ job: record.job, run: record.previousRun });
  const job = { ...record.spec!, ...(earlier && { previous: `${earlier}assignments.csv` }) };
  const plan = await prepare(store, job, claimedFiles(record, earlier), {
    censusAccess: job.census && (await censusAccess(CENSUS_SECONDS)),
    censusYear: record.censusYear,
    limits: { areas: config.maxAreas },
  });
  const estimatedCostUsd = checkPlan(plan, config);
  logger.info('Planned', { areas: plan.areas, tasks: plan.totalTasks, estimatedCostUsd });
  return stateFor(plan);
});

/** Only the versions that the run claimed, and the `earlier` result that it updates. */
function claimedFiles({ job, files }: RunRecord, earlier?: string): Sources {
  return {
    gunzip,
    async read(name) {
      if (earlier && PREVIOUS_FILES.some((file) => name === earlier + file)) return buckets.results.get(name);
      const file = files.find((pinned) => pinned.name === name);
      return file && buckets.input.get(jobFolder(job) + name, file.version);
    },
  };
}
