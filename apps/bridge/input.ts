// From a request to a job, and the files that it names: frames in memory, and anything else on disk.
import { diskFiles } from '../node/disk.js';
import { arrayColumn, type Reading, type Sources, type Table } from '../../engine/data.js';
import { InputError, isRecord, type Log, type parseJobFile, ref, say } from '../../engine/index.js';
import { jobOfArguments } from './arguments.js';
import { columnOf, labelsAsIds, tableOf } from './frames.js';
import { filesOf, type Held, heldAt } from './held.js';
import { type Attachment, type JobRequest } from './request.js';
import { pairsOf } from './weights.js';

const MAP = 'the frame';
const LABELS = 'the list of regions';
const FOLDER_BY_OPTION: Record<string, string> = {
  nest: 'the parent level',
  assignments: 'the given result',
};

export function inputOf(
  { frame, options, assignments: regions, language }: JobRequest,
  data: Uint8Array,
): ReturnType<typeof parseJobFile> & { files: Sources; assignments(): string } {
  const id = options.id ?? frame.indexColumn;
  let map: Table;
  function readFrame(reading: Reading): Table {
    map = { ...tableOf(frame, data, reading), featureIdsAre: 'row labels' };
    if (id === undefined) map.featureIds = labelsAsIds(frame, map);
    return map;
  }
  const tables = new Map<string, (reading: Reading) => Table>([[MAP, readFrame]]);
  const links = new Map<string, (log: Log) => Int32Array>();
  const resultByFolder = new Map<string, () => Promise<Held>>();

  /** Returns the name by which the job, and so any message, knows it. */
  function hold(attachment: Attachment, option: string): string {
    if ('$frame' in attachment) {
      if (option === 'neighbors') {
        throw new InputError(
          'wrong-shape',
          say`${ref.option('neighbors')} takes "rook", "queen", a GAL or GWT file, a list of each area's neighbours
            or a square matrix, but no frame. A frame of links to add goes in ${ref.option('links')}.`,
        );
      }
      let name = `the ${option} frame`;
      for (let count = 2; tables.has(name); count++) name = `the ${option} frame ${count}`;
      tables.set(name, (reading) => tableOf(attachment.$frame, data, reading));
      return name;
    }
    if ('$weights' in attachment) {
      const rows = { language, labels: frame.labels, id: typeof id === 'string' ? id : undefined };
      links.set('the list of neighbours', (log) => pairsOf(attachment.$weights, data, { ...rows, map }, log));
      return 'the list of neighbours';
    }
    if ('$labels' in attachment) {
      const region = { ...columnOf(attachment.$labels, data), name: 'region' };
      tables.set(LABELS, ({ ids = [] }) => ({
        name: LABELS,
        rowCount: frame.rows,
        columns: [arrayColumn('id', [...ids]), region],
      }));
      return LABELS;
    }
    const folder = FOLDER_BY_OPTION[option] ?? 'the earlier result';
    let files: Promise<Held> | undefined;
    resultByFolder.set(
      folder,
      () => (files ??= filesOf(heldAt(data, attachment.$result), { isTablesOnly: true })),
    );
    return `${folder}/assignments.csv`;
  }

  function withNames(value: unknown, option?: string): unknown {
    if (Array.isArray(value)) return value.map((item) => withNames(item, option));
    if (!isRecord(value)) return value;
    if (option && isRecord(value.$frame ?? value.$weights ?? value.$result ?? value.$labels))
      return hold(value as Attachment, option);
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, withNames(item, option ?? key)]),
    );
  }

  const given = withNames({ ...options, id }) as Record<string, unknown>;
  const read: Sources['read'] = async (name) => {
    const [folder, file] = name.split('/');
    const result = resultByFolder.get(folder);
    return result ? (await result()).get(file) : diskFiles.read(name);
  };
  function assignments(): string {
    const name = withNames(regions, 'assignments');
    if (typeof name === 'string') return name;
    throw new InputError(
      'wrong-shape',
      say`${ref.option('assignments')} takes a result, a region for each row, or a frame or file of ids and regions.`,
    );
  }
  return { ...jobOfArguments(MAP, given), files: { ...diskFiles, read, tables, links }, assignments };
}
