// Solves a job for each value of one option. Each run is written as it comes, so memory does not grow with their number.
import type { Sources } from '../../io/sources.js';
import type { Scheduler } from '../local/scheduler.js';
import { logged } from '../logged.js';
import type { PrepareOptions } from '../prepare.js';
import { readInput } from '../read/input.js';
import { type Append, sweepTable, writeRuns } from './files.js';
import { type Running, startRuns } from './runs.js';
import type { SweepRow } from './types.js';
import type { SweepRequest } from './variants.js';

export interface SweepOptions extends PrepareOptions, Pick<Running, 'onProgress' | 'signal'> {
  append: Append;
}

export interface Swept {
  parameter: string;
  /** The value of the most typical run. */
  reference: number;
  rows: SweepRow[];
}

/** It closes the scheduler. sweep.csv is written last. */
export const sweep = (
  request: SweepRequest,
  sources: Sources,
  scheduler: Scheduler,
  options: SweepOptions,
): Promise<Swept> =>
  logged(request.job, options, async (log) => {
    const { parameter, variants, job } = request;
    const { append } = options;
    const input = await readInput(variants[0].job, sources, { ...options, log });
    const { runs, ...sampled } = await startRuns(request, input, { ...options, scheduler, log });
    const written = await writeRuns(parameter, runs, sampled, append);
    if (job.report) {
      const { sweepPage } = await import('./page.js');
      await append('sweep.html', sweepPage(request, input, sampled, written));
    }
    await append('sweep.csv', sweepTable(request, written.rows));
    return { parameter, reference: sampled.reference.value, rows: written.rows };
  }).finally(() => scheduler.close());
