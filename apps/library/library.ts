import { tabulate } from '../../engine/model/index.js';
import { inputOf, jobOfOptions } from './input.js';
import type { AreaArrays, AreaFeatures, Options, PointArrays, Regionalization } from './types.js';
import { solve } from '../../engine/pipeline/local/solve.js';
import type { Scheduler } from '../../engine/pipeline/local/scheduler.js';
import type { Hasher } from '../../engine/pipeline/storage/hasher.js';
import { regionColumns } from '../../engine/pipeline/outputs/columns.js';
import { pose } from '../../engine/pipeline/run.js';
import { collecting } from '../../engine/messages/warnings.js';

/** What the library needs of the platform that it runs on. */
export interface Host {
  schedulerFor(threads?: number): Scheduler;
  hasher?: Hasher;
}

/** The library's `regionalize`, on any platform. */
export async function regionalizeOn(
  { schedulerFor, hasher }: Host,
  input: AreaArrays | PointArrays | AreaFeatures,
  options: Options = {},
): Promise<Regionalization> {
  const { job, threads } = jobOfOptions(options);
  options.signal?.throwIfAborted();
  const warnings: string[] = [];
  const warn = collecting(warnings);
  const posed = await pose(job, { ...(await inputOf(input, job, options, warn)), hasher }, warn);
  // A function cannot cross to another thread.
  const scheduler = schedulerFor(options.constraints?.length ? 1 : threads);
  const result = await solve(posed, scheduler, warn, options).finally(() => scheduler.close());

  const { model, problemHash } = posed;
  const table = tabulate(model, result, { earlierNames: posed.previous?.regionNames, warn });
  const { scores, regionIds, regionByArea } = table;
  const columns = regionColumns(table);
  const cellOf = (value: number | string | null) =>
    typeof value === 'number' && !Number.isFinite(value) ? null : value;
  return {
    p: regionIds.length,
    bound: model.bound,
    boundAssumesLinks: model.links.length > 0,
    ssd: scores.ssd,
    objective: scores.objective,
    cutShare: scores.cutShare,
    assignments: model.ids.map((id, area) => ({ id, region: regionIds[regionByArea[area]] ?? null })),
    regions: regionIds.map((region, at) => ({
      ...Object.fromEntries(columns.map(({ name, values }) => [name, cellOf(values[at])])),
      region,
    })),
    unassigned: table.unassigned,
    warnings,
    nextRegionId: result.nextRegionId,
    problemHash,
  };
}
