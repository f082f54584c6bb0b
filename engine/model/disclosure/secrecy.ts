// Which columns are confidential, so that no area's own value of them is shown. docs/reference/publishing.md has the rules.
import { nameKey } from '../../io/table.js';
import type { Job } from '../../job/job.js';
import { splitNamedFile } from '../../job/values.js';
import type { Dataset } from '../../io/dataset.js';
import { SILENT } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { Columns } from '../columns/columns.js';

export interface Secrecy {
  /** With `--public` or `--suppress`: every column is confidential, unless it is revealed. */
  isStrict: boolean;
  recordFiles: string[];
  /** The keys of the columns that come from records, or are derived from such. Undefined until the records are read. */
  ofRecords?: string[];
  /** The keys of the columns of `--reveal`, and of those that are derived from nothing else. */
  revealed: string[];
}

/** What can be said before any file is read. */
export const secrecyOf = (job: Job): Secrecy => ({
  isStrict: job.public || Object.keys(job.suppress).length > 0,
  recordFiles: job.records.map((entry) => splitNamedFile(entry).file),
  ofRecords: job.records.length === 0 ? [] : undefined,
  revealed: job.reveal.map(nameKey),
});

export function readSecrecy(job: Job, dataset: Dataset): Secrecy {
  const columns = new Columns(dataset, job, SILENT);
  const named = job.reveal.map((name) => columns.resolve(name, ref.option('reveal', name)));
  const isNotNamed = (name: string) => !named.includes(name);
  const derived = Object.keys(job.derive);
  const originsOf = (name: string) => columns.lineOf(name, isNotNamed).filter(isNotNamed);
  // In pop=pop*1000, the derived column stands for the file's too.
  const isComputed = (name: string) => derived.includes(name) && !columns.inputsOf(name).includes(name);
  const fromJob = secrecyOf(job);
  const ofRecords = dataset.records?.cubes.map(({ name }) => nameKey(name)) ?? fromJob.ofRecords;
  const isOfRecords = (name: string) =>
    originsOf(name).some((origin) => ofRecords?.includes(nameKey(origin)));
  return {
    ...fromJob,
    ofRecords: ofRecords?.concat(derived.filter(isOfRecords).map(nameKey)),
    revealed: [...named, ...derived.filter((name) => originsOf(name).every(isComputed))].map(nameKey),
  };
}

export const isRevealed = ({ revealed }: Secrecy, column: string): boolean =>
  revealed.includes(nameKey(column));

export const isOfRecords = ({ ofRecords }: Secrecy, column: string): boolean =>
  ofRecords?.includes(nameKey(column)) ?? true;

/** Whether areas' own values of these columns may be shown, and areas be named for those values. */
export const mayTell = (secrecy: Secrecy, columns: readonly string[]): boolean =>
  columns.every(
    (column) => isRevealed(secrecy, column) || !(secrecy.isStrict || isOfRecords(secrecy, column)),
  );

/** A point's position is its own value. */
export const mayShowPoints = (secrecy: Secrecy, { coords }: Job): boolean =>
  !secrecy.isStrict || (coords.length > 0 && mayTell(secrecy, coords));

/** Whether a column counts events and not residents. `--public` and `--reveal` have no say, since this decides regions. */
export const countsCases = (name: string, columns: Columns, job: Job): boolean =>
  columns.cubesIn(name).some(({ isPeople }) => !isPeople) ||
  Object.keys(job.suppress).some((other) => columns.find(other) === name);
