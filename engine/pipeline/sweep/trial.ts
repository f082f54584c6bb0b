// One run of a sweep, from its posed problem to all that is written of it. It may have a thread to itself.
import { InfeasibleError } from '../../messages/errors.js';
import { Log, SILENT } from '../../messages/log.js';
import type { Message } from '../../messages/text.js';
import { acrossRuns } from '../../model/disclosure/many-runs.js';
import { tabulate } from '../../model/figures/tabulate.js';
import type { RunOptions } from '../local/runner.js';
import type { Scheduler } from '../local/scheduler.js';
import { solve } from '../local/solve.js';
import { runTask } from '../local/task.js';
import { assignmentColumns, csvOfColumns, regionColumns } from '../outputs/columns.js';
import { breakdownColumns } from '../outputs/table.js';
import type { Posed } from '../run.js';
import { unpack } from '../storage/pack.js';
import { namesOfRun } from '../updates/names.js';
import type { Trial, TrialOrder } from './types.js';

/** No feasible partition is an outcome like any other. */
export function failed(error: unknown, figures: Trial['figures'] = {}): Trial {
  if (!(error instanceof InfeasibleError)) throw error;
  return { figures, failure: error.text, messages: [] };
}

export async function tryPosed(posed: Posed, scheduler: Scheduler, options: RunOptions = {}): Promise<Trial> {
  const { model, job } = posed;
  const messages: Message[] = [];
  const boundAssumesLinks = model.links.length > 0;
  try {
    const result = await solve(
      posed,
      scheduler,
      new Log((message) => messages.push(message), job.accept),
      options,
    );
    const table = acrossRuns(tabulate(model, result, { names: namesOfRun(posed, result, SILENT) }), model);
    const { regionIds, regionByArea, scores } = table;
    const figures = {
      p: regionIds.length,
      bound: result.bound,
      boundAssumesLinks,
      ssdRatio: Number.isNaN(scores.ssd.ratio) ? undefined : scores.ssd.ratio,
      cutShare: scores.cutShare,
      moved: result.changes?.evidence.moved,
    };
    const solved = {
      p: regionIds.length,
      regionByArea,
      assignments: csvOfColumns(assignmentColumns(table)),
      regions: regionColumns(table),
      table: breakdownColumns(table),
    };
    return { figures, solved, messages };
  } catch (error) {
    return failed(error, { bound: model.bound, boundAssumesLinks });
  }
}

const THIS_THREAD: Scheduler = {
  workersFor: async () => ({ lanes: 1, run: runTask }),
  close: async () => {},
};

/** piscina calls it by name. */
export const runTrial = ({ posed, job }: TrialOrder): Promise<Trial> =>
  tryPosed({ ...unpack<Posed>(posed), job }, THIS_THREAD);
