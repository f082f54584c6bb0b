import { deflate } from '../apps/node/zlib.js';
import { publish } from '../engine/pipeline/publish/publish.js';
import type { Summary } from '../engine/pipeline/publish/summary.js';
import { readError } from './cloud/claims.js';
import { type CloudSummary, estimateCost, PRICES_AS_OF } from './cloud/cost.js';
import { promote } from './cloud/latest.js';
import { runFolder, SUMMARY_FILE } from './cloud/layout.js';
import { buckets, config } from './shared/environment.js';
import { notify, resultsUrl } from './shared/notices.js';
import { logEnd, readRecord, type RunRecord } from './shared/record.js';
import { stepHandler } from './shared/step.js';

export const handler = stepHandler('publish', async (store, { job, run, usage, peakMegabytes, losses }) => {
  const record = await readRecord({ job, run });
  const cloud: CloudSummary = {
    job,
    run,
    previousRun: record.previousRun,
    tasks: usage.tasks,
    lambdaSeconds: Number(usage.seconds.toFixed(1)),
    estimatedCostUsd: estimateCost(usage),
    prices: PRICES_AS_OF,
    peakMegabytes,
    losses,
  };
  const { summary, files } = await publish(store, { cloud }, { deflate });

  // Stopping an execution does not stop its function, so the job may have been cancelled or deleted meanwhile.
  const failure = await readError(buckets.results, record);
  if (failure?.cancelled) return { next: 'fail', failure };
  await readRecord(record);

  // The summary comes last, so a folder that has one is whole.
  const folder = runFolder(record);
  const others = [...files].filter(([name]) => name !== SUMMARY_FILE);
  await Promise.all(others.map(([name, bytes]) => buckets.results.put(folder + name, bytes)));
  await buckets.results.put(folder + SUMMARY_FILE, files.get(SUMMARY_FILE)!);

  const { claimed, fingerprint, inputs, censusYear } = record;
  const latest = {
    job,
    run,
    folder,
    p: summary.p,
    censusYear,
    claimed,
    fingerprint,
    inputs,
    files: record.files,
  };
  const promoted = await promote(buckets, config, { formatVersion: 1, ...latest });
  logEnd('Solved', claimed, usage, { p: summary.p, promoted, ...cloud });
  if (promoted && record.previousRun) await notify(`${job} was updated`, describeUpdate(record, summary));
  return { next: 'done' };
});

function describeUpdate(record: RunRecord, { p, changes, warnings }: Summary): string[] {
  const source = record.censusYear ? `, with the Census vintage of ${record.censusYear}` : '';
  const counts = changes && [
    `Regions: ${changes.previousP} before, ${changes.newRegions} new, ${changes.retiredRegions} retired.`,
    `Areas: ${changes.stayed} stayed, ${changes.moved} moved, ${changes.added} new, ${changes.vanished} gone.`,
  ];
  return [
    `${record.job} now has ${p} regions${source}.`,
    ...(counts ?? []),
    ...(warnings.length > 0 ? [`Warnings: ${warnings.length}. See summary.json.`] : []),
    `Result: ${resultsUrl(runFolder(record))}`,
  ];
}
