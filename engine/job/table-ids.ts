import { InputError } from '../messages/errors.js';
import { counted } from '../messages/phrases.js';
import type { Warn } from '../messages/warnings.js';
import type { Job } from './job.js';
import { listOf } from './values.js';

/** The id columns of the tables and then of the records: none, one for all, or one for each. */
export function tableIdsOf(job: Job, warn?: Warn): string[] {
  const ids = listOf(job.tableId);
  const files = listOf(job.table).length + job.records.length;
  if (files === 0 && ids.length > 0) warn?.('--table-id has no effect without --table or --records.');
  if (files === 0) return [];
  if (ids.length <= 1 || ids.length === files) return ids;
  if (files > 1) {
    throw new InputError(
      `--table-id is given ${ids.length} times for ${counted(files, 'file')}. Give it just once, or once for each --table and then each --records.`,
    );
  }
  warn?.(`--table-id is given more than once for one file, so ${ids.at(-1)} counts.`);
  return ids.slice(-1);
}
