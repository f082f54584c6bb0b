/** Calls the Census Data API. The key goes into the request's address and nowhere else. */
import { InputError } from '../../messages/errors.js';
import { printable } from '../../messages/phrases.js';

const LIVE_ORIGIN = 'https://api.census.gov';
const ATTEMPTS = 5;
const [TIMEOUT_MS, LONGEST_WAIT_MS] = [120_000, 30_000];
const MOST_BYTES = 200_000_000;
// A 403 that does not name the key may be temporary too.
const PASSING_STATUSES = [403, 408, 429];

/** What the operator gives, and a job never does. */
export interface CensusAccess {
  key?: string;
  /** A stand-in for the API. It must be on this machine, so that the key cannot be sent elsewhere. */
  mockUrl?: string;
  /** When every call and retry must be over, as `Date.now()` counts. */
  deadline?: number;
  /** The wait before the first retry, which then doubles. */
  retryMs?: number;
  /** In place of the global one, which knows of no proxy. */
  fetch?: (url: string, options: { redirect: 'manual'; signal: AbortSignal }) => Promise<Response>;
  /** Words an error of that `fetch`, with what to check on this machine. */
  explainUnreachable?: (service: string, error: Error) => string;
}

/** The service is down or busy, or wants another key, so the same job may work later. */
export class CensusOutage extends InputError {
  readonly transient = true;
}

function originOf({ mockUrl }: CensusAccess): string {
  if (!mockUrl) return LIVE_ORIGIN;
  if (/^https?:\/\/(127\.0\.0\.1|\[::1\]):\d{1,5}\/?$/.test(mockUrl)) return mockUrl.replace(/\/$/, '');
  throw new InputError(
    'census-query',
    'MAXP_CENSUS_URL may only name a mock on this machine, such as http://127.0.0.1:8080.',
  );
}

function readBody({ body }: Response): Promise<string> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      size += chunk.length;
      if (size > MOST_BYTES)
        throw new InputError(
          'over-limit',
          'A reply of the Census Data API is too large. Ask for fewer variables.',
        );
      stream.enqueue(chunk);
    },
  });
  return new Response(body?.pipeThrough(limit)).text();
}

/** Only these signs show a bad key, since an outage redirects too. */
const refusesKey = ({ status, headers }: Response, body: string): boolean =>
  status === 401 ||
  headers.has('x-datawebapi-keyerror') ||
  /_key\.html/.test(headers.get('location') ?? '') ||
  /<(title|h1)>\s*\w+ key/i.test(body);

const withoutKey = (text: string, key: string): string =>
  key ? text.replaceAll(key, '***').replaceAll(encodeURIComponent(key), '***') : text;

/** With a `cause`, there was no reply, and the service may not be at fault. */
type Attempt = { value: unknown } | { trouble: string; waitMs?: number; cause?: Error };

/** The status by which the API says that it has nothing: 204 for a query without rows, 404 for metadata. */
type Absent = 204 | 404;

async function attempt(
  url: string,
  key: string,
  absent: Absent,
  timeoutMs: number,
  send: CensusAccess['fetch'] = fetch,
): Promise<Attempt> {
  const signal = AbortSignal.timeout(timeoutMs);
  let response: Response;
  let body: string;
  try {
    response = await send(url, { redirect: 'manual', signal });
    body = await readBody(response);
  } catch (error) {
    if (error instanceof InputError) throw error;
    return signal.aborted
      ? { trouble: 'no reply in time' }
      : { trouble: 'no connection', cause: error as Error };
  }
  if (refusesKey(response, body)) {
    throw new CensusOutage(
      'census-key',
      key
        ? 'The Census Data API did not accept the key. Check it, and that you activated it by the link in its email.'
        : 'The Census Data API needs a key. Get one at https://api.census.gov/data/key_signup.html and set CENSUS_API_KEY.',
    );
  }
  const { status } = response;
  if (status === absent) return { value: undefined };
  if (status >= 400 && status < 500 && status !== 404 && !PASSING_STATUSES.includes(status)) {
    const reason = withoutKey(body, key);
    throw new InputError(
      'census-query',
      `The Census Data API refused the query (${printable(reason.trim()) || `status ${status}`}). Check "census" in the job.`,
    );
  }
  if (status !== 200) {
    return { trouble: `status ${status}`, waitMs: 1000 * Number(response.headers.get('retry-after')) || 0 };
  }
  try {
    return { value: JSON.parse(body) };
  } catch {
    return { trouble: 'a reply that is not JSON' };
  }
}

/** Retries with back-off, and follows no redirect. */
async function getJson(
  path: string,
  query: string[],
  absent: Absent,
  access: CensusAccess,
): Promise<unknown> {
  const { deadline = Infinity, retryMs = 500 } = access;
  const key = access.key?.trim() ?? '';
  const parameters = key ? [...query, `key=${encodeURIComponent(key)}`] : query;
  const url = `${originOf(access)}${path}${parameters.length > 0 ? '?' : ''}${parameters.join('&')}`;
  for (let tried = 1; ; tried++) {
    const timeoutMs = Math.max(0, Math.min(TIMEOUT_MS, Math.ceil(deadline - Date.now())));
    const result = await attempt(url, key, absent, timeoutMs, access.fetch);
    if ('value' in result) return result.value;
    const waitMs = Math.min(Math.max(retryMs * 2 ** (tried - 1), result.waitMs ?? 0), LONGEST_WAIT_MS);
    if (tried === ATTEMPTS || Date.now() + waitMs >= deadline) {
      const unreachable = result.cause && access.explainUnreachable?.('The Census Data API', result.cause);
      if (unreachable) throw new CensusOutage('census-unreachable', withoutKey(unreachable, key));
      const when = tried === ATTEMPTS ? `after ${ATTEMPTS} tries` : 'and the time allowed is over';
      throw new CensusOutage(
        'census-outage',
        `The Census Data API is not answering: ${result.trouble}, ${when}. Run the job again later.`,
      );
    }
    await new Promise((resolve) => setTimeout(resolve, waitMs));
  }
}

/** Undefined if the API has no such page. */
export const getMetadata = (path: string, access: CensusAccess): Promise<unknown> =>
  getJson(path, [], 404, access);

/** Undefined if the query matches no rows. */
export function getRows(path: string, query: Record<string, string>, access: CensusAccess): Promise<unknown> {
  const parameters = Object.entries(query).map(([name, value]) => `${name}=${encodeURI(value)}`);
  return getJson(path, parameters, 204, access);
}

/** Maps with a few calls at a time, in order, and starts no more after a failure. */
export async function mapFewAtATime<Item, Result>(
  items: Item[],
  call: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  let next = 0;
  const work = async () => {
    try {
      for (let at = next++; at < items.length; at = next++) results[at] = await call(items[at]);
    } finally {
      next = items.length;
    }
  };
  const failed = (await Promise.allSettled([work(), work(), work(), work()])).find(
    (end) => end.status === 'rejected',
  );
  if (failed) throw failed.reason;
  return results;
}
