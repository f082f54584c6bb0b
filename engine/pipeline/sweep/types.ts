import type { Column } from '../../io/write/columns.js';
import type { Job } from '../../job/job.js';
import type { Message, Text } from '../../messages/text.js';
import type { SweepInput } from '../../report/sweep/types.js';
import type { Alternative } from './agreement.js';

export type SweepRow = SweepInput['rows'][number] & { moved?: number; failure?: string };

export interface Solved extends Alternative {
  assignments: Uint8Array;
  /** The run's rows of regions.csv and, with `--by`, of table.csv. */
  regions: Column[];
  table?: Column[];
}

/** Its messages and its failure are not screened yet. */
export interface Trial {
  figures: Omit<SweepRow, 'value' | 'failure'>;
  solved?: Solved;
  failure?: Text;
  messages: Message[];
}

/** As sent to a worker thread. Runs that differ only in their search share one packed problem. */
export interface TrialOrder {
  posed: Uint8Array;
  job: Job;
}
