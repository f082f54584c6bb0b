import type { Job } from '../../job/job.js';
import { InfeasibleError } from '../../messages/errors.js';
import type { Warn } from '../../messages/warnings.js';
import { type FigureTable, tabulate } from '../../model/index.js';
import type { SweepInput } from '../../report/sweep/types.js';
import type { Scheduler } from '../local/scheduler.js';
import { solve } from '../local/solve.js';
import { type Input, pose } from '../run.js';
import { shownJob } from '../publish/shown-job.js';

export interface Variant {
  value: number;
  job: Job;
}

export type SweepRow = SweepInput['rows'][number] & { moved?: number; failure?: string };

export interface Trial {
  row: SweepRow;
  /** Absent if no partition was found. `job` is as it may be shown. */
  solved?: Pick<FigureTable, 'ids' | 'areaNames' | 'regionIds' | 'regionByArea'> & { job: Job };
}

/** Solves each variant of a job on one input. A variant with no feasible partition gets a row that says why. */
export async function sweep(
  variants: Variant[],
  input: Input,
  scheduler: Scheduler,
  warn: Warn,
  onProgress: (fraction: number, value: number) => void,
  signal?: AbortSignal,
): Promise<Trial[]> {
  const trials: Trial[] = [];
  for (const [done, { value, job }] of variants.entries()) {
    let bound: Pick<SweepRow, 'bound' | 'boundAssumesLinks'> = {};
    try {
      const posed = await pose(job, input, warn);
      bound = { bound: posed.model.bound, boundAssumesLinks: posed.model.links.length > 0 };
      const result = await solve(posed, scheduler, warn, {
        onProgress: ({ fraction }) => onProgress((done + fraction) / variants.length, value),
        signal,
      });
      const { ids, areaNames, regionIds, regionByArea, scores } = tabulate(posed.model, result);
      const row = {
        value,
        p: regionIds.length,
        ...bound,
        ssdRatio: Number.isNaN(scores.ssd.ratio) ? undefined : scores.ssd.ratio,
        cutShare: scores.cutShare,
        moved: result.changes?.evidence.moved,
      };
      trials.push({
        row,
        solved: { ids, areaNames, regionIds, regionByArea, job: shownJob(job, posed.model) },
      });
    } catch (error) {
      if (!(error instanceof InfeasibleError)) throw error;
      trials.push({ row: { value, ...bound, failure: error.message } });
    }
  }
  return trials;
}
