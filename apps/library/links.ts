import { isRecord } from '../../engine/job/job.js';
import { InputError } from '../../engine/messages/errors.js';
import type { Options } from './types.js';

/** Stands for the name of the file in messages. */
export const OWN_LINKS = '(the option)';

/** The library's `links`, as the table that `--links` reads. */
export function ownLinksOf({ links }: Options): Map<string, string[][]> {
  if (links === undefined) return new Map();
  if (!Array.isArray(links) || !links.every((link) => isRecord(link) && 'from' in link && 'to' in link)) {
    throw new InputError('"links" must be a list of { from, to, linked }. regionalize() reads no files.');
  }
  const rows = links.map(({ from, to, linked = true }) => [from, to, linked].map(String));
  return new Map([[OWN_LINKS, [['from', 'to', 'linked'], ...rows]]]);
}
