// What a sweep writes: its table, each row's assignments, where those disagree, and the page.
import { utf8Bytes } from '../../io/bytes.js';
import { writeCsv } from '../../io/index.js';
import { commandLineOf, publishLineOf, titleOf } from '../../job/command-line.js';
import type { Job } from '../../job/job.js';
import { withAddedLinks } from '../../messages/phrases.js';
import type { Input } from '../read/input.js';
import type { SweepInput } from '../../report/sweep/types.js';
import { type Agreement, compareAlternatives, spread } from './agreement.js';
import { assignmentColumns, csvOfColumns } from '../outputs/columns.js';
import { onPage } from '../../model/disclosure/job.js';
import { mayShowPoints, secrecyOf } from '../../model/disclosure/secrecy.js';
import type { SweepRow, Trial } from './sweep.js';
import { VERSION } from '../version.js';

/** More maps than this cannot be compared by eye. */
const MOST_MAPS = 12;
/** Each map holds every region's border, so a large one is shown fewer times. */
const MOST_AREAS_DRAWN = 400_000;

export const SWEEP_NAMES = ['sweep.csv', 'disagreement.csv', 'sweep.html'];
export const assignmentsName = (value: number): string => `assignments-${value}.csv`;

/** The files of assignments that the text of a sweep.csv lists. */
export const assignmentsListedIn = (table: string): string[] =>
  table.match(/(?<=,)assignments-[-+\d.e]+\.csv\b/g) ?? [];

/** What was asked for. `vary` is the text after --vary. */
export interface SweepRequest {
  job: Job;
  parameter: string;
  vary: string;
}

type Solved = Required<Trial>;
type Figure = Exclude<keyof SweepRow, 'failure' | 'assignments' | 'boundAssumesLinks'>;

/** The titles and keys of a row's figures. Only an update moves areas. */
export const sweepFigures = (job: Job): [title: string, key: Figure][] => [
  ['p', 'p'],
  ['bound', 'bound'],
  ['ssd_ratio', 'ssdRatio'],
  ['cut_share', 'cutShare'],
  ...(job.previous === undefined ? [] : [['moved', 'moved'] as [string, Figure]]),
];

async function comparisonOf(solved: Solved[], agreement: Agreement, { dataset, graph }: Input, job: Job) {
  const { cellsIn } = await import('../publish/polygons.js');
  // Cells tell where their points lie.
  const points = mayShowPoints(secrecyOf(job), job) ? dataset.points : undefined;
  const shapes = dataset.shapes ?? (points && cellsIn(points, solved[agreement.reference].solved));
  if (!shapes) return undefined;
  const { buildTopology } = await import('../../geometry/topology/topology.js');
  const { reference, differences, dissentByArea } = agreement;
  const most = Math.max(2, Math.min(MOST_MAPS, Math.floor(MOST_AREAS_DRAWN / dataset.ids.length)));
  const others = [...solved.keys()].filter((at) => at !== reference);
  const shown = [reference, ...spread(others.length, most - 1).map((at) => others[at])];
  const [first, ...rest] = shown.map((at) => ({
    value: solved[at].row.value,
    regionByArea: solved[at].solved.regionByArea,
    ...differences[at],
  }));
  const { ids, areaNames } = solved[0].solved;
  const topology = buildTopology(shapes, { snap: dataset.shapes && job.snap });
  return { topology, graph, ids, areaNames, reference: first, others: rest, dissentByArea };
}

async function pageOf(
  request: SweepRequest,
  rows: SweepRow[],
  solved: Solved[],
  agreement: Agreement,
  input: Input,
) {
  const { renderSweep } = await import('../../report/index.js');
  const typical = solved[agreement.reference];
  const shown = (job: Job) =>
    onPage({ job: { ...job, exclude: typical.solved.job.exclude }, warnings: [] }).job;
  const page: SweepInput = {
    title: titleOf(request.job),
    parameter: request.parameter,
    rows,
    reference: typical.row.value,
    comparison: await comparisonOf(solved, agreement, input, request.job),
    command: `maxp sweep ${commandLineOf(shown(request.job), ['--vary', request.vary])} --out sweep`,
    publishCommand: publishLineOf(shown(typical.solved.job), `sweep/${assignmentsName(typical.row.value)}`),
    version: VERSION,
  };
  return utf8Bytes(renderSweep(page));
}

/** At least one trial must have a partition. The rows gain their file's name and their count of differing areas. */
export async function writeSweep(
  request: SweepRequest,
  trials: Trial[],
  input: Input,
): Promise<{ rows: SweepRow[]; reference: number; files: Map<string, Uint8Array> }> {
  const solved = trials
    .filter((trial): trial is Solved => trial.solved !== undefined)
    .sort((a, b) => a.row.value - b.row.value);
  const agreement = compareAlternatives(
    solved.map(({ solved: { regionByArea, regionIds } }) => ({ regionByArea, p: regionIds.length })),
  );
  const rows = trials.map((trial): SweepRow => {
    const { row } = trial;
    const difference = agreement.differences[solved.indexOf(trial as Solved)];
    return difference
      ? { ...row, differing: difference.differing, assignments: assignmentsName(row.value) }
      : row;
  });

  // Columns are only ever added at the end.
  const columns: [string, Exclude<keyof SweepRow, 'boundAssumesLinks'>][] = [
    [request.parameter, 'value'],
    ...sweepFigures(request.job),
    ['failure', 'failure'],
    ['differing', 'differing'],
    ['assignments', 'assignments'],
  ];
  const files = new Map(
    solved.map(({ row, solved: table }) => [
      assignmentsName(row.value),
      csvOfColumns(assignmentColumns(table)),
    ]),
  );
  const dissent = input.dataset.ids.map((id, area) => [id, agreement.dissentByArea[area]]);
  files.set('disagreement.csv', writeCsv(['id', 'runs_differing'], dissent));
  if (request.job.report) files.set('sweep.html', await pageOf(request, rows, solved, agreement, input));
  const isLinked = rows.some((row) => row.boundAssumesLinks);
  const header = [...columns.map(([title]) => title), ...(isLinked ? ['bound_holds'] : [])];
  const cells = rows.map((row) => [
    ...columns.map(([, key]) => row[key] ?? null),
    ...(isLinked ? [withAddedLinks(row.boundAssumesLinks).trim()] : []),
  ]);
  files.set('sweep.csv', writeCsv(header, cells));
  return { rows, reference: solved[agreement.reference].row.value, files };
}
