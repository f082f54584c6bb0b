import {
  censusNotice,
  counted,
  InfeasibleError,
  InputError,
  OUTPUT_NAMES,
  type Summary,
} from '../../../engine/index.js';
import { explainLosses } from '../../../functions/cloud/causes.js';
import { readError } from '../../../functions/cloud/claims.js';
import { type CloudSummary, formatCost } from '../../../functions/cloud/cost.js';
import { readLatest } from '../../../functions/cloud/latest.js';
import { runFolder, SUMMARY_FILE } from '../../../functions/cloud/layout.js';
import type { RunName } from '../../../statemachine/state.js';
import { describeRun } from '../closing.js';
import { checkWritable } from '../../node/output-folder.js';
import { saveResults } from '../save-results.js';
import { Terminal } from '../terminal.js';
import { type Cloud, RunCrash, type StackFlags, withCloud } from './connection.js';
import { describeState, readStatus, requireJob } from './job-status.js';

export interface DownloadFlags extends StackFlags {
  out: string;
  run?: string;
  quiet?: boolean;
  json?: boolean;
}

/** Ends the command as `maxp run` would have, if the run left an error. */
export async function throwIfFailed({ results }: Cloud, name: RunName): Promise<void> {
  const failure = await readError(results, name);
  if (!failure) return;
  const { exitCode, code = 'run-failed', message } = failure;
  if (exitCode === 2) throw new InputError(code, message);
  if (exitCode === 3) throw new InfeasibleError(code, message, { proved: false });
  throw new RunCrash(`Run ${name.run} ${failure.cancelled ? 'has no result' : 'failed'}. ${message}`);
}

/** Repeats the run's warnings, but for those `alreadyShown`. */
export async function downloadRun(
  cloud: Cloud,
  name: RunName,
  out: string,
  terminal: Terminal,
  alreadyShown: string[] = [],
): Promise<void> {
  const folder = runFolder(name);
  const summary = (await cloud.results.getJson<Summary & { cloud: CloudSummary }>(folder + SUMMARY_FILE))
    ?.value;
  if (!summary) {
    await throwIfFailed(cloud, name);
    throw new InputError(
      'no-result',
      `Run ${name.run} of ${name.job} has no result: it was stopped, is still going, or never was. See maxp status.`,
    );
  }
  const names = OUTPUT_NAMES.filter((file) => summary.files.includes(file));
  const contents = await Promise.all(names.map((file) => cloud.results.get(folder + file)));
  const deleted = names.filter((_, at) => !contents[at]);
  if (deleted.length > 0)
    throw new InputError('no-result', `s3://${cloud.results.name}/${folder} has lost ${deleted.join(', ')}.`);
  await saveResults(out, new Map(names.map((file, at) => [file, contents[at]!])));

  if (summary.census) terminal.log.note('census-notice', censusNotice(summary.census));
  for (const warning of summary.warnings)
    if (!alreadyShown.includes(warning)) terminal.log.warn('run-warning', warning);
  const { tasks, estimatedCostUsd, losses = {} } = summary.cloud;
  for (const cause of explainLosses(losses)) terminal.log.warn('run-warning', cause);
  const bill = `Run ${name.run} had ${counted(tasks, 'task')}. Estimated cost: ${formatCost(estimatedCostUsd)}.`;
  terminal.result(`${describeRun(summary, out)}\n${bill}`, summary);
}

export async function download(job: string, flags: DownloadFlags): Promise<void> {
  const terminal = new Terminal(flags);
  checkWritable(flags.out, [...OUTPUT_NAMES]);
  await withCloud(flags, async (cloud) => {
    if (flags.run) return downloadRun(cloud, { job, run: flags.run }, flags.out, terminal);
    const latest = await readLatest(cloud.results, job);
    if (!latest) {
      await requireJob(cloud, job);
      throw new InputError(
        'no-result',
        `${job} has no result yet. ${describeState(await readStatus(cloud, job))}`,
      );
    }
    // Someone who may read only the results still gets them.
    const status = await readStatus(cloud, job).catch(() => undefined);
    if (status && status.state !== 'solved') {
      terminal.log.warn('stale-result', `This result may be out of date. ${describeState(status)}`);
    }
    await downloadRun(cloud, latest, flags.out, terminal);
  });
}
