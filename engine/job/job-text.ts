import { decodeText } from '../io/bytes.js';
import { InputError } from '../messages/errors.js';
import { LIMITS } from '../io/limits.js';
import { isRecord } from './job.js';
import { type Order, orderOf } from './order.js';

/** A string, with the colon that makes it a key, or a brace or bracket. */
const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}[\]]/g;

/** Goes through valid JSON for what parsing loses: repeated keys, and the order of each field's keys. */
function keysByField(json: string): Order {
  const order: Order = Object.create(null) as Order;
  const open: { keys: Set<string>; latest?: string }[] = [];
  let depth = 0;
  for (const [token, quoted, colon] of json.matchAll(TOKEN)) {
    if (!quoted) depth += '{['.includes(token) ? 1 : -1;
    if (depth > LIMITS.nesting)
      throw new InputError('over-limit', `The job is nested more than ${LIMITS.nesting} levels deep.`);
    if (token === '{') open.push({ keys: new Set() });
    else if (token === '}') {
      const { keys } = open.pop()!;
      if (open.length === 1) order[open[0].latest ?? ''] = [...keys];
    } else if (colon) {
      const [key, object] = [JSON.parse(quoted) as string, open.at(-1)!];
      if (object.keys.has(key)) {
        const place = open.length > 1 ? ` in "${open.at(-2)!.latest}"` : '';
        throw new InputError('bad-job', `${quoted} is given twice${place}. Keep one, or merge the two.`);
      }
      object.keys.add((object.latest = key));
    }
  }
  return order;
}

/** What a job file holds, for `parseStoredJob`. Throws a SyntaxError if it is not JSON. */
export function readJobFields(bytes: Uint8Array): unknown {
  const text = decodeText(bytes);
  const fields: unknown = JSON.parse(text);
  const order = orderOf(keysByField(text));
  return isRecord(fields) && order ? { order, ...fields } : fields;
}
