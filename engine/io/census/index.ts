import { InputError } from '../../messages/errors.js';
import type { Log } from '../../messages/log.js';
import { checkLimit } from '../limits.js';
import { sample } from '../../messages/phrases.js';
import { type CensusAccess, CensusOutage, getRows, mapFewAtATime } from './api.js';
import { describeVariable, fetchCatalog, latestVintage, type Variable } from './metadata.js';
import { type CensusSource, checkDataset, checkedVariables, type Place, placesOf } from './query.js';

export { type CensusAccess, CensusOutage } from './api.js';
export { type Catalog, fetchCatalog, latestVintage } from './metadata.js';
export type { CensusSource } from './query.js';

const VARIABLES_PER_CALL = 50;
const MOST_CELLS = 20_000_000;

export interface CensusTable {
  year: number;
  labels: Record<string, string>;
  /** The API's own JSON format, which `--table` reads. The same data gives the same bytes. */
  file: Uint8Array;
}

type Row = unknown[];

/** One place's rows, from as many calls as its variables need: the variables, then the parts of the id. */
async function fetchPlace(
  path: string,
  place: Place,
  names: string[],
  access: CensusAccess,
): Promise<{ parts: string[]; rows: Row[] }> {
  const rowById = new Map<string, Row>();
  let parts: string[] = [];
  for (let first = 0; first < names.length; first += VARIABLES_PER_CALL) {
    const batch = names.slice(first, first + VARIABLES_PER_CALL);
    const reply = await getRows(path, { get: batch.join(','), ...place.query }, access);
    if (reply === undefined) continue;
    const [header, ...rows] = Array.isArray(reply) && reply.every(Array.isArray) ? (reply as Row[]) : [[]];
    if (
      !header ||
      batch.some((name, at) => header[at] !== name) ||
      rows.some((row) => row.length !== header.length)
    ) {
      throw new CensusOutage(
        'census-outage',
        'The Census Data API sent a table other than the one asked for. Run the job again later.',
      );
    }
    parts = header.slice(batch.length).map(String);
    // Calls need not return their rows in the same order.
    for (const row of rows) {
      const id = row.slice(batch.length);
      const merged = rowById.get(id.join()) ?? [...names.map(() => null), ...id];
      batch.forEach((_, at) => (merged[first + at] = row[at]));
      rowById.set(id.join(), merged);
    }
  }
  return { parts, rows: [...rowById].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, row]) => row) };
}

/** The Bureau gives a code to another line when it rearranges a table. */
function checkLabels(variables: Variable[], previous: Record<string, string>, log?: Log): void {
  // Punctuation, capitals and the year of the dollars change between vintages.
  const gist = (label: string) => label.toLowerCase().replace(/\b(19|20)\d\d(?= inflation)|[^a-z\d]/g, '');
  for (const { name, label } of variables) {
    if (!Object.hasOwn(previous, name) || gist(previous[name]) === gist(label)) continue;
    log?.doubt('census-label-changed', name, {
      finding: `The label of ${name} changed from ${JSON.stringify(previous[name])} to ${JSON.stringify(label)}.`,
      remedy: 'If it now measures something else, name the variable that has taken its place.',
      reading: 'take it for the same',
    });
  }
}

/** Fetches a job's variables, with their annotations, as one table. */
export async function fetchCensus(
  source: CensusSource,
  options: CensusAccess & { log?: Log; previousLabels?: Record<string, string> } = {},
): Promise<CensusTable> {
  checkDataset(source.dataset);
  const wanted = checkedVariables(source);
  const { geography, places } = placesOf(source);
  const year =
    source.year === 'latest'
      ? latestVintage(source.dataset, await fetchCatalog(options))
      : Math.trunc(source.year);
  const path = `/data/${year}/${source.dataset}`;
  const variables = await mapFewAtATime(wanted, (name) => describeVariable(path, name, options));
  checkLabels(variables, options.previousLabels ?? {}, options.log);

  const names = [
    ...new Set(variables.flatMap(({ name, annotation }) => (annotation ? [name, annotation] : [name]))),
  ];
  let cells = 0;
  const tables = await mapFewAtATime(places, async (place) => {
    const table = await fetchPlace(path, place, names, options);
    cells += table.rows.length * names.length;
    checkLimit('The table from the Census Data API', cells, MOST_CELLS, 'cells');
    return table;
  });
  const parts = tables.find(({ rows }) => rows.length > 0)?.parts;
  const lack = `The Census Data API has no ${geography} rows in ${year}/${source.dataset}`;
  if (!parts) throw new InputError('census-query', `${lack} for those states. Check "census" in the job.`);
  const emptyStates = places.flatMap(({ state }, at) =>
    state && tables[at].rows.length === 0 ? [state] : [],
  );
  if (source.states?.length && emptyStates.length > 0)
    options.log?.warn('census-state-empty', `${lack} for state ${sample(emptyStates)}.`);

  // Older vintages put the state before a ZCTA, which is no part of its id.
  const idStart = geography.startsWith('zip') ? -1 : names.length;
  const lines = [JSON.stringify(['GEOID', ...names, ...parts])];
  for (const { rows } of tables)
    for (const row of rows) lines.push(JSON.stringify([row.slice(idStart).join(''), ...row]));
  return {
    year,
    labels: Object.fromEntries(variables.map(({ name, label }) => [name, label])),
    file: new TextEncoder().encode(`[${lines.join(',\n')}]\n`),
  };
}
