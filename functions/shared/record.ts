// What a run claimed, kept for its later steps.
import type { RunName, Start, Usage } from '../../statemachine/state.js';
import { jsonBytes } from '../cloud/bucket.js';
import { estimateCost } from '../cloud/cost.js';
import { hashOf } from '../cloud/folder.js';
import { recordKey } from '../cloud/layout.js';
import { asMetrics } from '../cloud/metrics.js';
import { buckets, config, logger } from './environment.js';
import type { Fingerprinted } from './vintage.js';

export interface RunRecord extends Fingerprinted, RunName {
  execution: string;
  claimed: string;
  tries: number;
  /** The run whose result this one updates. */
  previousRun?: string;
}

/** A retry of the step that claims arrives at the same name, and so at its own claim. */
export const nameRun = ({ started, execution }: Start, fingerprint: string): string =>
  `${started.replace(/[-:]/g, '').slice(0, 15)}Z-${hashOf(execution, fingerprint).slice(0, 10)}`;

export const writeRecord = (record: RunRecord): Promise<void> =>
  buckets.scratch.put(recordKey(record), jsonBytes(record));

export const readRecord = (name: RunName): Promise<RunRecord> =>
  buckets.scratch.requireJson<RunRecord>(recordKey(name));

/** Logs the end of a run, with the dashboard's metrics. */
export function logEnd(outcome: 'Solved' | 'Failed', claimed: string, usage: Usage, more: object): void {
  const metrics = asMetrics(config.resultsBucket, {
    Solved: Number(outcome === 'Solved'),
    Failed: Number(outcome === 'Failed'),
    RunSeconds: (Date.now() - Date.parse(claimed)) / 1000,
    CostUsd: estimateCost(usage),
  });
  logger.info(outcome === 'Solved' ? 'Published' : 'The run failed', { ...more, ...metrics });
}
