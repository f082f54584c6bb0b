// The library's arguments as a job, and the tables in memory that it names. The reader treats those as it does files.
import { arrayColumn, readGeoJsonObject, type Reading, type Sources, type Table } from '../../engine/data.js';
import {
  counted,
  describeOptions,
  InputError,
  isRecord,
  type Job,
  JOB_OPTIONS,
  namesFile,
  parseJobFile,
  ref,
  say,
  regionsBeside,
  summaryBeside,
} from '../../engine/index.js';
import { AREAS, checked, OWN_OPTIONS, wrongShape } from './arguments.js';

const MAP = 'the input';
const NEIGHBORS = 'the list of neighbours';
const PREVIOUS = 'the previous result';
const PARENTS = 'the parent level/assignments.csv';

const FILE_FIELDS = [
  'map',
  ...describeOptions().flatMap(({ field, needsFiles }) => (needsFiles ? [field] : [])),
];

/** These options also take GeoJSON. Messages call them by these names. */
const OPTION_NAMES = { links: '(the option)', centers: '(the points)' };
const LAYER_FIELDS = ['links', 'centers'] as const;

const isCollection = (value: unknown): boolean => isRecord(value) && 'features' in value;

type Arrays = Record<string, ArrayLike<unknown>>;

function parseFields(fields: Record<string, unknown>): ReturnType<typeof parseJobFile> {
  for (const [field, value] of Object.entries(fields)) {
    const isPlain = typeof value !== 'object' || value === null || Array.isArray(value) || isRecord(value);
    if (!isPlain) throw wrongShape(field, 'plain data, as in a job file', value);
  }
  const parsed = parseJobFile({ ...fields, map: MAP });
  const refused =
    FILE_FIELDS.find((field) => Object.hasOwn(fields, field)) ??
    JOB_OPTIONS.find(([field, option]) => namesFile(option, parsed.job[field]))?.[0];
  if (!refused) return parsed;
  throw new InputError(
    'usage',
    `regionalize() reads and writes no files, so it cannot take this "${refused}". Pass the data itself.`,
  );
}

function tableOf(name: string, arrays: Arrays, rowCount = Object.values(arrays).at(0)?.length ?? 0): Table {
  const columns = Object.entries(arrays).map(([column, values]) => {
    if (values.length === rowCount) return arrayColumn(column, values);
    throw new InputError(
      'wrong-shape',
      say`Column ${ref.column(column)} of ${name} has ${counted(values.length, 'value')} for
        ${counted(rowCount, 'row')}. Give one for each, with null where it is missing.`,
    );
  });
  return { name, rowCount, columns };
}

function pairsOfLists(
  lists: (Iterable<unknown> | ArrayLike<unknown> | null | undefined)[],
  areas: number,
): Int32Array {
  if (lists.length !== areas) {
    throw new InputError(
      'wrong-shape',
      `"neighbors" must have a list for each of the ${counted(areas, 'area')}, and it has ${lists.length}.`,
    );
  }
  const pairs: number[] = [];
  lists.forEach((list, area) => {
    for (const neighbor of Array.from(list ?? []) as number[]) {
      if (!Number.isInteger(neighbor) || neighbor < 0 || neighbor >= areas) {
        throw new InputError(
          'wrong-shape',
          `neighbors[${area}] has ${JSON.stringify(neighbor)}. Neighbours are positions from 0 to ${areas - 1}, not ids.`,
        );
      }
      if (neighbor !== area) pairs.push(area, neighbor);
    }
  });
  return Int32Array.from(pairs);
}

export function jobAndSources(
  areas: unknown,
  options: unknown,
): { job: Job; threads?: number; sources: Sources } {
  const layers = LAYER_FIELDS.filter((field) => isRecord(options) && isCollection(options[field]));
  const lists = isRecord(options)
    ? { ...options, ...Object.fromEntries(layers.map((field) => [field, undefined])) }
    : options;
  const { previous, nest, records = [], links, centers } = checked(OWN_OPTIONS, lists, 'The options');
  const given = Object.entries(options as object).filter(
    ([field]) => !Object.hasOwn(OWN_OPTIONS.shape, field) || (field === 'nest' && typeof nest === 'string'),
  );
  const { standard } = options as { standard?: unknown };
  const { job, command } = parseFields(
    Object.fromEntries(given.filter(([field]) => field !== 'standard' || !isRecord(standard))),
  );

  const tables = new Map<string, (reading: Reading) => Table>();
  const pairs = new Map<string, () => Int32Array>();
  function hold(name: string, arrays: Arrays): string {
    tables.set(name, () => tableOf(name, arrays));
    return name;
  }
  const fieldsOf = <Row>(rows: Row[], ...fields: (keyof Row & string)[]): Arrays =>
    Object.fromEntries(fields.map((field) => [field, rows.map((row) => row[field])]));

  if (isCollection(areas)) tables.set(MAP, (reading) => readGeoJsonObject(areas, reading));
  else {
    const { ids, columns, neighbors } = checked(AREAS, areas, 'The input');
    const map = tableOf(MAP, columns, (ids ?? Object.values(columns).at(0) ?? neighbors)?.length);
    tables.set(MAP, () => ({ ...map, givenIds: ids ? arrayColumn('ids', ids) : 'row numbers' }));
    if (neighbors) pairs.set((job.neighbors = NEIGHBORS), () => pairsOfLists(neighbors, map.rowCount));
  }
  job.records = records.map(({ columns, count, id }, at) => {
    if (id !== undefined && !Object.hasOwn(columns, id))
      throw wrongShape(`records[${at}].id`, 'one of its columns', id);
    const name = hold(`records[${at}]`, columns);
    return count === undefined ? name : `${count}=${name}`;
  });
  if (records.some(({ id }) => id !== undefined)) job.tableId = records.map(({ id = '' }) => id);
  if (isRecord(standard))
    job.standard = hold('the options', { age: Object.keys(standard), people: Object.values(standard) });
  if (links)
    job.links = hold(
      OPTION_NAMES.links,
      fieldsOf(
        links.map(({ linked = true, ...ends }) => ({ ...ends, linked })),
        'from',
        'to',
        'linked',
      ),
    );
  if (centers)
    job.centers = hold(OPTION_NAMES.centers, fieldsOf(centers, ...new Set(centers.flatMap(Object.keys))));
  for (const field of layers) {
    job[field] = OPTION_NAMES[field];
    tables.set(job[field], (reading) =>
      readGeoJsonObject((options as Record<string, unknown>)[field], reading),
    );
  }

  const summaries = new Map<string, object>();
  function holdResult(name: string, result: NonNullable<typeof previous>): string {
    const { assignments, regions = [], nextRegionId, ...others } = result;
    const parents = Object.keys(assignments[0]).filter((field) => /^parent(_\d+)?$/.test(field));
    summaries.set(summaryBeside(name), {
      ...others,
      nextRegionId: nextRegionId ?? 1,
      regionNames: Object.fromEntries(regions.map((row) => [String(row.region), row.name])),
      job: { areaName: job.areaName, nest: typeof nest === 'string' ? nest : undefined, derive: job.derive },
    });
    return hold(name, fieldsOf(assignments, 'id', 'region', ...parents));
  }
  if (previous) job.previous = holdResult(PREVIOUS, previous);
  if (previous?.regions?.length)
    hold(regionsBeside(PREVIOUS), fieldsOf(previous.regions, ...Object.keys(previous.regions[0])));
  if (nest && typeof nest !== 'string') job.nest = holdResult(PARENTS, nest);

  const read = async (name: string) =>
    summaries.has(name) ? new TextEncoder().encode(JSON.stringify(summaries.get(name))) : undefined;
  return { job, threads: command.threads, sources: { read, tables, links: pairs } };
}
