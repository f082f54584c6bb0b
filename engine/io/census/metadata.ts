import { InputError } from '../../messages/errors.js';
import { nearestName } from '../../messages/suggest.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import { type CensusAccess, CensusOutage, getMetadata } from './api.js';
import { checkDataset } from './query.js';

interface CatalogEntry {
  c_dataset?: string[];
  c_vintage?: number;
  c_isAvailable?: boolean;
}

/** Every available vintage of every data set. */
export type Catalog = { path: string; year: number }[];

export async function fetchCatalog(access: CensusAccess): Promise<Catalog> {
  const reply = (await getMetadata('/data.json', access)) as { dataset?: (CatalogEntry | null)[] } | null;
  if (!Array.isArray(reply?.dataset)) {
    throw new CensusOutage(
      'census-outage',
      'The Census Data API sent no list of data sets. Run the job again later.',
    );
  }
  return reply.dataset.flatMap((entry) =>
    Array.isArray(entry?.c_dataset) && Number.isInteger(entry.c_vintage) && entry.c_isAvailable !== false
      ? [{ path: entry.c_dataset.join('/'), year: Number(entry.c_vintage) }]
      : [],
  );
}

/** The newest year for which the data set is available. */
export function latestVintage(dataset: string, vintages: Catalog): number {
  checkDataset(dataset);
  const years = vintages.filter(({ path }) => path === dataset).map(({ year }) => year);
  if (years.length > 0) return Math.max(...years);
  const nearest = nearestName(dataset, new Set(vintages.map(({ path }) => path)));
  throw new InputError(
    'census-query',
    say`The Census Data API has no data set
      ${ref.value(dataset)}.${nearest ? say` Did you mean ${ref.value(nearest)}?` : ''} Check census.dataset
      in the job.`,
  );
}

export interface Variable {
  name: string;
  label: string;
  /** The variable whose text overrides this one's number, such as B19013_001EA. */
  annotation?: string;
}

/** `path` is that of the vintage: `/data/2022/acs/acs5`. Most names are in capitals, but not all. */
export async function describeVariable(path: string, typed: string, access: CensusAccess): Promise<Variable> {
  const lookUp = async (variable: string) =>
    (await getMetadata(`${path}/variables/${variable}.json`, access)) as
      { label?: unknown; attributes?: unknown } | undefined;
  const asTyped = await lookUp(typed);
  const name = asTyped ? typed : typed.toUpperCase();
  const own = name === typed ? asTyped : await lookUp(name);
  const lists = (attributes: unknown) =>
    typeof attributes === 'string' && attributes.split(',').includes(`${name}A`);
  if (typeof own?.label !== 'string') {
    throw new InputError(
      'census-query',
      `The Census Data API has no variable ${typed} in ${path.replace('/data/', '')}, or no such data set and year. Check "census" in the job.`,
    );
  }
  // A margin of error and its annotation are attributes of the estimate.
  const isAnnotated =
    lists(own.attributes) ||
    (/_\d+P?M$/.test(name) && lists((await lookUp(name.replace(/M$/, 'E')))?.attributes));
  return { name, label: own.label, annotation: isAnnotated ? `${name}A` : undefined };
}
