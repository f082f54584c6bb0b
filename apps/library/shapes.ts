// JavaScript checks no types, and an argument of the wrong shape must not pass for an empty or a different one.
import { isRecord } from '../../engine/job/job.js';
import { InputError } from '../../engine/messages/errors.js';
import { counted } from '../../engine/messages/phrases.js';

function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  const kind = typeof value === 'object' ? Object.prototype.toString.call(value).slice(8, -1) : typeof value;
  return `${/^[aeio]/i.test(kind) ? 'an' : 'a'} ${kind}`;
}

function expect(holds: boolean, subject: string, wanted: string, value: unknown): asserts holds {
  if (holds) return;
  const fix = value instanceof Map ? ' Convert it with Object.fromEntries().' : '';
  throw new InputError(`${subject} must be ${wanted}, not ${kindOf(value)}.${fix}`);
}

const isArrayLike = (value: unknown): value is ArrayLike<unknown> =>
  typeof value === 'object' && value !== null && 'length' in value && Number.isInteger(value.length);
const isLabel = (value: unknown): boolean => ['string', 'number', 'bigint'].includes(typeof value);

function checkPrevious(previous: unknown): void {
  if (!isRecord(previous) || !Array.isArray(previous.assignments))
    throw new InputError('"previous" must be an earlier result, or { assignments: [{ id, region }] }.');
  const { nextRegionId = 1, problemHash = '' } = previous;
  const assignments: unknown[] = previous.assignments;
  expect(Number.isSafeInteger(nextRegionId ?? 1), 'previous.nextRegionId', 'a whole number', nextRegionId);
  expect(typeof (problemHash ?? '') === 'string', 'previous.problemHash', 'text', problemHash);
  for (const [at, item] of assignments.entries()) {
    const subject = `previous.assignments[${at}]`;
    expect(isRecord(item), subject, '{ id, region }', item);
    const { id, region } = item as Record<string, unknown>;
    expect(isLabel(id), `${subject}.id`, 'text or a number', id);
    expect(isLabel(region ?? ''), `${subject}.region`, 'text, a number or null', region);
  }
  if (assignments.every((item) => (item as { region?: unknown }).region === undefined))
    throw new InputError('No assignment in "previous" has a "region". Give each as { id, region }.');
}

export function checkOptions(options: unknown): void {
  expect(isRecord(options), 'The options', 'an object', options);
  const { previous, constraints, onProgress, signal, ...fields } = options as Record<string, unknown>;
  if (previous != null) checkPrevious(previous);
  expect(Array.isArray(constraints ?? []), '"constraints"', 'a list', constraints);
  expect(onProgress == null || typeof onProgress === 'function', '"onProgress"', 'a function', onProgress);
  expect(signal == null || 'throwIfAborted' in Object(signal), '"signal"', 'an AbortSignal', signal);
  for (const [field, value] of Object.entries(fields)) {
    const isPlain = typeof value !== 'object' || value === null || Array.isArray(value) || isRecord(value);
    expect(isPlain, `"${field}"`, 'plain data, as in a job file', value);
  }
}

/** Read as lists of positions, its rows would link every area to the first two. */
const isMatrix = (rows: unknown[]): boolean =>
  rows.length > 2 &&
  rows.every(
    (row) =>
      isArrayLike(row) && row.length === rows.length && Array.from(row).every((cell) => Number(cell) <= 1),
  );

export function checkArrays(areas: unknown): void {
  if (!isRecord(areas) || areas.columns === undefined)
    throw new InputError('The input must be a GeoJSON FeatureCollection, or { ids, columns, neighbors }.');
  const { ids, columns, neighbors } = areas;
  expect(isRecord(columns), '"columns"', 'an object with an array for each name', columns);
  for (const [name, values] of Object.entries(columns as object))
    expect(isArrayLike(values), `Column "${name}"`, 'an array', values);
  expect(isArrayLike(ids ?? []), '"ids"', 'an array', ids);
  expect(isArrayLike(neighbors ?? []), '"neighbors"', 'an array with a list for each area', neighbors);
  const rows = Array.from((neighbors ?? []) as ArrayLike<unknown>);
  rows.forEach((row, area) =>
    expect(isArrayLike(row ?? []) || row instanceof Set, `neighbors[${area}]`, 'a list of positions', row),
  );
  if (isMatrix(rows)) {
    throw new InputError(
      `"neighbors" is a matrix of ${counted(rows.length, 'row')}, but each area needs the positions of its neighbours. ` +
        'Convert it with matrix.map((row) => [...row.keys()].filter((at) => row[at])).',
    );
  }
}
