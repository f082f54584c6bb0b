import { InputError } from '../messages/errors.js';
import { counted } from '../messages/phrases.js';
import type { Log } from '../messages/log.js';
import * as ref from '../messages/ref.js';
import { say } from '../messages/text.js';
import type { Job } from './job.js';

/** The id columns of the tables and then of the records: none, one for all, or one for each. */
export function tableIdsOf(job: Pick<Job, 'table' | 'tableId' | 'records'>, log: Log): string[] {
  const ids = job.tableId;
  const files = job.table.length + job.records.length;
  if (files === 0 && ids.length > 0)
    log.warn(
      'idle-option',
      say`${ref.option('tableId')} has no effect without ${ref.option('table')} or ${ref.option('records')}.`,
    );
  if (files === 0) return [];
  if (ids.length <= 1 || ids.length === files) return ids;
  if (files > 1) {
    throw new InputError(
      'bad-option',
      say`${ref.option('tableId')} is given ${ids.length} times for ${counted(files, 'file')}. Give it just
        once, or once for each ${ref.option('table')} and then each ${ref.option('records')}.`,
    );
  }
  log.warn(
    'repeated-option',
    say`${ref.option('tableId')} is given more than once for one file, so ${ids[ids.length - 1]} counts.`,
  );
  return ids.slice(-1);
}
