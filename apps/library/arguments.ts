// JavaScript checks no types, and an argument of the wrong shape must not pass for an empty or a different one.
import * as z from 'zod/mini';
import { InputError, isRecord } from '../../engine/index.js';

const isArrayLike = (value: unknown): value is ArrayLike<unknown> =>
  typeof value === 'object' && value !== null && 'length' in value && Number.isInteger(value.length);

/** Read as lists of positions, its rows would link every area to the first two. */
const isMatrix = (rows: unknown[]): boolean =>
  rows.length > 2 &&
  rows.every(
    (row) =>
      isArrayLike(row) && row.length === rows.length && Array.from(row).every((cell) => Number(cell) <= 1),
  );

const array = z.custom<ArrayLike<unknown>>(isArrayLike, 'an array');
const columns = z
  .custom<Record<string, ArrayLike<unknown>>>(isRecord, 'an object with an array for each name')
  .check(({ value, issues }) => {
    for (const [name, input] of Object.entries(value))
      if (!isArrayLike(input)) issues.push({ code: 'custom', path: [name], message: 'an array', input });
  });
const label = z.union([z.string(), z.number(), z.bigint()], 'text or a number');
const list = <Item extends z.ZodMiniType>(item: Item) => z.array(item, 'a list');

export const AREAS = z.object(
  {
    ids: z.nullish(array),
    columns,
    neighbors: z.nullish(
      z
        .pipe(
          z.pipe(
            z.custom<ArrayLike<unknown>>(isArrayLike, 'an array with a list for each area'),
            z.transform((rows) => Array.from(rows)),
          ),
          list(
            z.nullish(
              z.custom<ArrayLike<unknown> | Set<unknown>>(
                (row) => isArrayLike(row) || row instanceof Set,
                'a list of positions',
              ),
            ),
          ),
        )
        .check(
          z.refine(
            (rows) => !isMatrix(rows),
            'lists of positions. Convert a matrix with matrix.map((row) => [...row.keys()].filter((at) => row[at]))',
          ),
        ),
    ),
  },
  'a GeoJSON FeatureCollection, or { ids, columns, neighbors }',
);

const result = z.object(
  {
    assignments: list(z.looseObject({ id: label, region: z.nullish(label) }, '{ id, region }')).check(
      z.refine(
        (items) => items.some(({ region }) => region !== undefined),
        'a list of { id, region }, but none has a "region"',
      ),
    ),
    nextRegionId: z.nullish(z.int('a whole number')),
    problemHash: z.nullish(z.string('text')),
    regions: z.optional(list(z.looseObject({}))),
    unassigned: z.optional(list(z.object({ id: z.string('text') }, '{ id, reason }'))),
    notKept: z.optional(z.int('a whole number')),
    madeNameChecksums: z.nullish(z.record(z.string(), z.number(), 'as regionalize() gave it')),
  },
  'an earlier result, or { assignments: [{ id, region }] }',
);

const records = z.object(
  { columns, count: z.optional(z.string('text')), id: z.optional(z.string('text')) },
  '{ columns, count, id }. regionalize() reads no files',
);

/** Any other field is a job's, and `parseJobFile` checks it. */
export const OWN_OPTIONS = z.object(
  {
    previous: z.nullish(result),
    nest: z.nullish(z.union([z.string(), result], "a column's name, or an earlier result")),
    records: z.optional(
      z.pipe(
        z.transform((given: unknown) => [given].flat()),
        list(records),
      ),
    ),
    links: z.optional(
      z.array(
        z.object({ from: label, to: label, linked: z.optional(z.unknown()) }, '{ from, to, linked }'),
        'a list of { from, to, linked }, or a GeoJSON FeatureCollection of lines. regionalize() reads no files',
      ),
    ),
    centers: z.optional(
      z.array(
        z.looseObject({}, '{ name, lon, lat } or { name, x, y }'),
        'a list of { name, lon, lat }, or a GeoJSON FeatureCollection of points. regionalize() reads no files',
      ),
    ),
    constraints: z.nullish(list(z.unknown())),
    onProgress: z.nullish(z.custom((value) => typeof value === 'function', 'a function')),
    signal: z.nullish(z.custom((value) => 'throwIfAborted' in Object(value), 'an AbortSignal')),
  },
  'an object',
);

/** Such as `records[0].columns`. */
const nameOf = (path: PropertyKey[]): string =>
  path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .slice(1);

function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  const kind = typeof value === 'object' ? Object.prototype.toString.call(value).slice(8, -1) : typeof value;
  return `${/^[aeio]/i.test(kind) ? 'an' : 'a'} ${kind}`;
}

export function wrongShape(subject: string, wanted: string, given: unknown): InputError {
  const fix = given instanceof Map ? ' Convert it with Object.fromEntries().' : '';
  return new InputError('wrong-shape', `${subject} must be ${wanted}. It is ${kindOf(given)}.${fix}`);
}

/** `name` is what a message calls the whole argument. */
export function checked<Schema extends z.ZodMiniType>(
  schema: Schema,
  value: unknown,
  name: string,
): z.output<Schema> {
  const parsed = z.safeParse(schema, isRecord(value) ? value : undefined, { reportInput: true });
  if (parsed.success) return parsed.data;
  const [{ path, message, input }] = parsed.error.issues;
  throw path.length === 0 ? wrongShape(name, message, value) : wrongShape(nameOf(path), message, input);
}
