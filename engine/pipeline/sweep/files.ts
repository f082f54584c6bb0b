// What a sweep writes: its table, each run's assignments and regions, and where those disagree.
import { writeCsv } from '../../io/index.js';
import type { Job } from '../../job/job.js';
import { withAddedLinks } from '../../messages/phrases.js';
import { differenceFrom } from './agreement.js';
import type { Run, Sampled } from './runs.js';
import { stackedCsv } from './stacked.js';
import type { SweepRow } from './types.js';
import type { SweepRequest } from './variants.js';

export const SWEEP_NAMES = ['sweep.csv', 'regions.csv', 'disagreement.csv', 'sweep.html'];
export const assignmentsName = (value: number): string => `assignments-${value}.csv`;

/** The files of assignments that the text of a sweep.csv lists. */
export const assignmentsListedIn = (table: string): string[] =>
  table.match(/(?<=,)assignments-[-+\d.e]+\.csv\b/g) ?? [];

/** Adds to the end of a file. */
export type Append = (name: string, bytes: Uint8Array) => Promise<void>;

type Figure = Exclude<keyof SweepRow, 'failure' | 'assignments' | 'boundAssumesLinks'>;

/** The titles and keys of a row's figures. Only an update moves areas. */
export const sweepFigures = (job: Job): [title: string, key: Figure][] => [
  ['p', 'p'],
  ['bound', 'bound'],
  ['ssd_ratio', 'ssdRatio'],
  ['cut_share', 'cutShare'],
  ...(job.previous === undefined ? [] : [['moved', 'moved'] as [string, Figure]]),
];

export interface Written {
  /** With their file's name and their count of differing areas. */
  rows: SweepRow[];
  /** How many of the runs differ from the reference at each area. */
  dissentByArea: Int32Array;
}

export async function writeRuns(
  parameter: string,
  runs: AsyncIterable<Run>,
  { model, samples, reference }: Sampled,
  append: Append,
): Promise<Written> {
  const texts = [...(model.naming?.places ?? []), ...(model.naming?.unitNames ?? [])];
  const stacks = (['regions', 'table'] as const)
    .filter((part) => reference.solved[part])
    .map((part) => ({
      part,
      ...stackedCsv(
        parameter,
        samples.map(({ solved }) => solved[part]!),
        texts,
      ),
    }));
  for (const { part, header } of stacks) await append(`${part}.csv`, header);

  const rows: SweepRow[] = [];
  const dissentByArea = new Int32Array(model.ids.length);
  for await (const { row, solved } of runs) {
    if (!solved) {
      rows.push(row);
      continue;
    }
    const { differs, differing } = differenceFrom(reference.solved, solved);
    for (let area = 0; area < differs.length; area++) dissentByArea[area] += differs[area];
    const assignments = assignmentsName(row.value);
    rows.push({ ...row, differing, assignments });
    await Promise.all([
      append(assignments, solved.assignments),
      ...stacks.map(({ part, rowsOf }) => append(`${part}.csv`, rowsOf(row.value, solved[part]!))),
    ]);
  }
  const dissent = model.ids.map((id, area) => [id, dissentByArea[area]]);
  await append('disagreement.csv', writeCsv(['id', 'runs_differing'], dissent));
  return { rows, dissentByArea };
}

export function sweepTable({ job, parameter }: SweepRequest, rows: SweepRow[]): Uint8Array {
  // Columns are only ever added at the end.
  const columns: [string, Exclude<keyof SweepRow, 'boundAssumesLinks'>][] = [
    [parameter, 'value'],
    ...sweepFigures(job),
    ['failure', 'failure'],
    ['differing', 'differing'],
    ['assignments', 'assignments'],
  ];
  const isLinked = rows.some((row) => row.boundAssumesLinks);
  const header = [...columns.map(([title]) => title), ...(isLinked ? ['bound_holds'] : [])];
  const cells = rows.map((row) => [
    ...columns.map(([, key]) => row[key] ?? null),
    ...(isLinked ? [withAddedLinks(row.boundAssumesLinks).trim()] : []),
  ]);
  return writeCsv(header, cells);
}
