// The job's Census source: fetching it, and telling when a vintage is for other areas than the map's.
import { InputError } from '../../messages/errors.js';
import type { CensusAccess, CensusSource } from '../../io/census/index.js';
import type { Dataset, Sources } from '../../io/index.js';
import { counted } from '../../messages/phrases.js';
import type { Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { partsOfKind, say, type Text } from '../../messages/text.js';

/** Water tracts and the like have no row in any vintage, so a few more than last time prove nothing. */
const MOST_NEWLY_LACKING = 0.02;
const MOST_LACKING_AT_FIRST = 0.5;

/** What summary.json keeps of a Census source. */
export interface CensusRecord {
  dataset: string;
  year: number;
  labels: Record<string, string>;
  areasWithoutRow: number;
}

/** The API's terms of service ask for such a notice. */
export const censusNotice = ({ dataset, year }: CensusRecord): string =>
  `The Census table is ${dataset}, vintage ${year}. ` +
  'This product uses the Census Bureau Data API but is not endorsed or certified by the Census Bureau.';

export interface Vintage {
  /** What messages call it, and the name under which it is read. */
  name: string;
  table: Uint8Array;
  record: CensusRecord;
  lacking: string[];
}

export async function fetchVintage(
  source: CensusSource,
  { censusAccess, censusYear, log }: { censusAccess?: CensusAccess; censusYear?: number; log: Log },
  earlier?: CensusRecord,
): Promise<Vintage> {
  const { fetchCensus } = await import('../../io/census/index.js');
  const wanted = source.year === 'latest' ? { ...source, year: censusYear ?? source.year } : source;
  const { year, labels, file } = await fetchCensus(wanted, {
    ...censusAccess,
    log,
    previousLabels: earlier?.labels,
  });
  const record = { dataset: source.dataset, year, labels, areasWithoutRow: 0 };
  log.note('census-notice', censusNotice(record));
  return { name: `Census ${source.dataset} ${year}`, table: file, record, lacking: [] };
}

export const withVintage = (files: Sources, vintage: Vintage): Sources => ({
  ...files,
  read: async (name) => (name === vintage.name ? vintage.table : files.read(name)),
});

function mismatch({ name, lacking }: Vintage): Text {
  const extent =
    lacking.length > 0
      ? say`: it has no row for ${counted(lacking.length, 'area')} (${ref.ids(lacking)})`
      : '';
  return say`The ids of ${name} no longer match the map${extent}. Use a map of the same vintage, or give
    ${ref.option('idMap')} a table of old,new ids if they were only renumbered.`;
}

/** Notes which areas the vintage lacks, and fails if they are too many. */
export function checkVintage(vintage: Vintage, dataset: Dataset, earlier?: CensusRecord): Vintage {
  const lacking = dataset.joins?.find(({ table }) => table === vintage.name)?.lacking ?? [];
  const checked = { ...vintage, lacking, record: { ...vintage.record, areasWithoutRow: lacking.length } };
  const areas = dataset.ids.length;
  const most = earlier ? earlier.areasWithoutRow + MOST_NEWLY_LACKING * areas : MOST_LACKING_AT_FIRST * areas;
  if (lacking.length > most) throw new InputError('census-mismatch', mismatch(checked));
  return checked;
}

/** Adds the likely cause to the join's complaint that no row matches, or to one about an area that the vintage lacks. */
export function blameVintage(error: unknown, vintage: Vintage | undefined): unknown {
  if (!vintage || !(error instanceof InputError)) return error;
  const { code, text } = error;
  const isUnmatched =
    ['no-match', 'doubtful-join'].includes(code) &&
    partsOfKind(text, 'file').some(({ name }) => name === vintage.name);
  const lacking = new Set(vintage.lacking);
  const namesLacking = partsOfKind(text, 'areas').some(({ ids }) => ids.some((id) => lacking.has(id)));
  return isUnmatched || namesLacking
    ? new InputError('census-mismatch', [mismatch(vintage), '\n', text])
    : error;
}

/** The dataset with the API's labels on the vintage's columns. */
export const withLabels = (dataset: Dataset, { record: { labels } }: Vintage): Dataset => ({
  ...dataset,
  column(name) {
    const column = dataset.column?.(name);
    return column && Object.hasOwn(labels, column.name) ? { ...column, label: labels[column.name] } : column;
  },
});
