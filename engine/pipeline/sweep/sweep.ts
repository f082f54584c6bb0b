import type { Job } from '../../job/job.js';
import { InfeasibleError, InputError } from '../../messages/errors.js';
import { render } from '../../messages/render.js';
import type { ScreenedLog } from '../../model/disclosure/messages.js';
import type { Sources } from '../../io/sources.js';
import type { PrepareOptions } from '../prepare.js';
import { logged } from '../logged.js';
import { type Input, readInput } from '../read/input.js';
import { type FigureTable, tabulate } from '../../model/index.js';
import type { SweepInput } from '../../report/sweep/types.js';
import type { Scheduler } from '../local/scheduler.js';
import { solve } from '../local/solve.js';
import { pose } from '../run.js';
import { shownJob } from '../../model/disclosure/job.js';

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
async function solveEach(
  variants: Variant[],
  input: Input,
  scheduler: Scheduler,
  log: ScreenedLog,
  onProgress: (fraction: number, value: number) => void,
  signal?: AbortSignal,
): Promise<Trial[]> {
  const trials: Trial[] = [];
  for (const [done, { value, job }] of variants.entries()) {
    let bound: Pick<SweepRow, 'bound' | 'boundAssumesLinks'> = {};
    try {
      const posed = await pose(job, input, log);
      bound = { bound: posed.model.bound, boundAssumesLinks: posed.model.links.length > 0 };
      const result = await solve(posed, scheduler, log, {
        onProgress: ({ fraction }) => onProgress((done + fraction) / variants.length, value),
        signal,
      });
      const { ids, areaNames, regionIds, regionByArea, scores } = tabulate(posed.model, result);
      const row = {
        value,
        p: regionIds.length,
        ...bound,
        bound: result.bound,
        ssdRatio: Number.isNaN(scores.ssd.ratio) ? undefined : scores.ssd.ratio,
        cutShare: scores.cutShare,
        moved: result.changes?.evidence.moved,
      };
      trials.push({
        row,
        solved: { ids, areaNames, regionIds, regionByArea, job: shownJob(job, posed.model) },
      });
    } catch (error) {
      // A piece may be too small at one value only.
      const isOfValue =
        error instanceof InfeasibleError ||
        (error instanceof InputError && error.code === 'unlinkable-island');
      if (!isOfValue) throw error;
      trials.push({ row: { value, ...bound, failure: render(log.screen(error.text)) } });
    }
  }
  return trials;
}

export function sweep(
  variants: Variant[],
  sources: Sources,
  scheduler: Scheduler,
  options: PrepareOptions & { onProgress(fraction: number, value: number): void; signal?: AbortSignal },
): Promise<{ trials: Trial[]; input: Input }> {
  const [{ job }] = variants;
  return logged(job, options, async (log) => {
    const input = await readInput(job, sources, { ...options, log });
    return {
      input,
      trials: await solveEach(variants, input, scheduler, log, options.onProgress, options.signal),
    };
  });
}
