// A sweep's runs in the order of its values. A sample of them is solved first, to find the one that all are compared with.
import { InfeasibleError } from '../../messages/errors.js';
import { Log } from '../../messages/log.js';
import { counted } from '../../messages/phrases.js';
import { render } from '../../messages/render.js';
import { say, type Text } from '../../messages/text.js';
import type { Job } from '../../job/job.js';
import { checkManyRuns } from '../../model/disclosure/many-runs.js';
import type { ScreenedLog } from '../../model/disclosure/messages.js';
import type { Model } from '../../model/types.js';
import type { Scheduler } from '../local/scheduler.js';
import type { Input } from '../read/input.js';
import { pose } from '../run.js';
import { mostTypical, spread } from './agreement.js';
import type { SweepRow, Solved } from './types.js';
import { tryEach } from './trials.js';
import type { SweepRequest, Variant } from './variants.js';

/** Finding the most typical of n runs takes n² comparisons, and more maps cannot be compared by eye. */
const MOST_SAMPLED = 12;
/** A message that names the run's value would otherwise come thousands of times. */
const MOST_OF_ONE_CODE = 5;

export interface Run {
  row: SweepRow;
  solved?: Solved;
  /** The row's, before it is rendered. */
  failure?: Text;
}

export interface Sampled {
  /** Of any run. */
  model: Model;
  /** By value. The reference is the one that the others differ from least. */
  samples: (Variant & { solved: Solved })[];
  reference: Sampled['samples'][number];
}

export interface Running {
  scheduler: Scheduler;
  log: ScreenedLog;
  onProgress?(fraction: number, value: number): void;
  signal?: AbortSignal;
}

function fewOfEachCode(log: Log, job: Job): Log {
  const textsByCode = new Map<string, Set<string>>();
  return new Log((message) => {
    const texts = textsByCode.get(message.code) ?? new Set<string>();
    if (texts.size >= MOST_OF_ONE_CODE) return;
    textsByCode.set(message.code, texts.add(JSON.stringify(message.text)));
    log.add(message);
  }, job.accept);
}

export async function startRuns(
  request: SweepRequest,
  input: Input,
  { scheduler, log, onProgress, signal }: Running,
): Promise<Sampled & { runs: AsyncIterable<Run> }> {
  const { parameter, variants, isOneProblem } = request;
  const byValue = variants.toSorted((a, b) => a.value - b.value);
  const first = spread(variants.length, MOST_SAMPLED).map((rank) => byValue[rank]);
  const order = [...new Set([...first, ...variants])];
  const sparing = fewOfEachCode(log, request.job);
  let model: Model | undefined;
  let done = 0;

  const tell = (fraction: number) => onProgress?.((done + fraction) / order.length, order[done].value);
  async function poseRun(job: Job) {
    const posed = await pose(job, input, model ? sparing : log);
    if (!model) checkManyRuns(posed.model, { ...request, values: variants.map(({ value }) => value) }, log);
    model = posed.model;
    return posed;
  }
  const jobs = order.map(({ job }) => job);
  const trials = tryEach(jobs, { pose: poseRun, isOneProblem, scheduler, signal, onProgress: tell });

  const waiting = new Map<Variant, Run>();
  async function solveNext(): Promise<Solved | undefined> {
    const { figures, solved, failure, messages } = (await trials.next()).value!;
    tell(1);
    const variant = order[done++];
    for (const message of messages) sparing.add(message);
    const shown = failure && log.screen(failure);
    const row = { value: variant.value, ...figures, failure: shown && render(shown) };
    waiting.set(variant, { row, solved, failure: shown });
    return solved;
  }

  const samples: Sampled['samples'] = [];
  while (done < (samples.length > 0 ? first : order).length) {
    const solved = await solveNext();
    if (solved) samples.push({ ...order[done - 1], solved });
  }
  if (samples.length === 0 || !model) {
    const { row, failure = '' } = waiting.get(variants[0])!;
    throw new InfeasibleError('sweep-failure', say`No value gave a partition. At ${row.value}: ${failure}`, {
      proved: false,
    });
  }

  async function* runs(): AsyncGenerator<Run> {
    let failures = 0;
    for (const variant of variants) {
      if (!waiting.has(variant)) await solveNext();
      const run = waiting.get(variant)!;
      waiting.delete(variant);
      if (run.failure && ++failures <= MOST_OF_ONE_CODE)
        log.warn('sweep-failure', say`At ${parameter} ${variant.value}: ${run.failure}`);
      yield run;
    }
    if (failures > MOST_OF_ONE_CODE)
      log.warn(
        'sweep-failure',
        `${counted(failures, 'value')} in all gave no partition. sweep.csv says why.`,
      );
  }
  return {
    model,
    samples,
    reference: samples[mostTypical(samples.map(({ solved }) => solved))],
    runs: runs(),
  };
}
