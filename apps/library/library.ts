import { jobAndSources } from './input.js';
import type { AreaArrays, AreaFeatures, Options, PointArrays, Regionalization } from './types.js';
import {
  assignmentColumns,
  breakdownColumns,
  figuresOfRun,
  type Hasher,
  listUnassigned,
  regionColumns,
  type Scheduler,
  solveJob,
  storeNames,
  warningTexts,
} from '../../engine/index.js';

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
  const { job, threads, sources } = jobAndSources(input, options);
  const { constraints: custom, onProgress, signal } = options;
  signal?.throwIfAborted();
  // A function cannot cross to another thread.
  const scheduler = schedulerFor(custom?.length ? 1 : threads);
  const { run, result } = await solveJob(job, sources, scheduler, {
    hasher,
    custom: custom ?? undefined,
    onProgress,
    signal,
  });
  const { model, problemHash } = run;
  const table = await figuresOfRun({ run, result });
  const { scores, regionIds, regionByArea } = table;
  const columns = regionColumns(table);
  const breakdown = breakdownColumns(table);
  const [, , ...parents] = assignmentColumns(table);
  const cellOf = (value: number | string | null) =>
    typeof value === 'number' && !Number.isFinite(value) ? null : value;
  return {
    p: regionIds.length,
    bound: result.bound,
    boundAssumesLinks: model.links.length > 0,
    ssd: scores.ssd,
    objective: scores.objective,
    cutShare: scores.cutShare,
    assignments: model.ids.map((id, area) => ({
      id,
      region: regionIds[regionByArea[area]] ?? null,
      ...Object.fromEntries(parents.map(({ name, values }) => [name, values[area]])),
    })),
    regions: regionIds.map((region, at) => ({
      ...Object.fromEntries(columns.map(({ name, values }) => [name, cellOf(values[at])])),
      region,
    })),
    table:
      breakdown &&
      Array.from(breakdown[0].values, (_, row) =>
        Object.fromEntries(breakdown.map(({ name, values }) => [name, cellOf(values[row])])),
      ),
    ...listUnassigned(table),
    warnings: warningTexts(run.messages),
    nextRegionId: result.nextRegionId,
    problemHash,
    madeNameChecksums: table.names ? storeNames(table.names).madeNameChecksums : {},
  };
}
