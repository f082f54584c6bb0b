import { LAYER_FORMAT_NAMES } from '../../io/write/formats.js';
import type { Job } from '../../job/job.js';
import { assignments } from './assignments.js';
import { census } from './census.js';
import { changes } from './changes.js';
import { geojson } from './geojson.js';
import { layersIn } from './layers.js';
import type { Output, Publication } from './output.js';
import { regions } from './regions.js';
import { report } from './report.js';
import { table } from './table.js';

const TABLES: Output[] = [assignments, regions, table, changes, census];

/** In the order in which they are written and listed. */
const OUTPUTS: Output[] = [...TABLES, geojson, ...LAYER_FORMAT_NAMES.map(layersIn), report];

/** It lists the other files, so it is written after them. */
export const SUMMARY_NAME = 'summary.json';

const namesOf = (outputs: Output[]): string[] => [...outputs.flatMap(({ files }) => files), SUMMARY_NAME];
const askedBy = (job: Job): Output[] => OUTPUTS.filter((output) => output.isAsked(job));

/** Every file that a run can write. */
export const OUTPUT_NAMES = namesOf(OUTPUTS);

/** The files that this job may write. */
export const outputNamesOf = (job: Job): string[] => namesOf(askedBy(job));

/** The layers and the report's files, where areas may be shown. Only the page needs no polygons. */
export const namesBesideTables = (job: Job, { polygons }: Publication): string[] =>
  askedBy(job)
    .flatMap((output) => (TABLES.includes(output) ? [] : output.files))
    .filter((name) => polygons || name === report.files[0]);

/** Every file of a result but its summary. */
export async function writeOutputs(
  job: Job,
  publication: Publication,
  isTablesOnly = false,
): Promise<Map<string, Uint8Array>> {
  const files = new Map<string, Uint8Array>();
  const outputs = askedBy(job).filter((output) => !isTablesOnly || TABLES.includes(output));
  const writers = await Promise.all(
    outputs.map((output) =>
      'begin' in output ? output.begin(publication) : () => output.write(publication),
    ),
  );
  for (const [turn, write] of writers.entries()) {
    (await write()).forEach((bytes, at) => bytes && files.set(outputs[turn].files[at], bytes));
  }
  return files;
}
