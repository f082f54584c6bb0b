import { parseJob } from '../../../engine/job/job.js';
import { readInput } from '../../../engine/pipeline/read/input.js';
import { filesOf, mapOf } from '../io/support.js';
import { listening } from '../../support/log.js';

/** Three unit squares in a row, from x = 0. */
export const MAP = mapOf([{ tract: '01001' }, { tract: '01002' }, { tract: '01003' }]);

export const lines = (...rows: string[]) => `${rows.join('\n')}\n`;

export async function readRecords(contents: Record<string, string | Uint8Array>, fields = {}) {
  const job = parseJob({ map: 'map.json', id: 'tract', ...fields });
  const files = filesOf({ 'map.json': MAP, ...contents });
  const { log, warnings, notes, rethrow } = listening(fields);
  const input = await readInput(job, files, { log }).catch(rethrow);
  return {
    job,
    files,
    input,
    log,
    warnings,
    notes,
    values: (name: string) => [...input.dataset.numbers(name)],
  };
}
