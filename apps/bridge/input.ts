// From a request to a job, and the files that it names: frames in memory, and anything else on disk.
import { diskFiles } from '../node/disk.js';
import type { Reading, Sources, Table } from '../../engine/data.js';
import { InputError, isRecord, type Log, type parseJobFile } from '../../engine/index.js';
import { jobOfArguments } from './arguments.js';
import { labelsAsIds, tableOf } from './frames.js';
import { type Attachment, bytesAt, type RunRequest } from './request.js';
import { pairsOf } from './weights.js';

const MAP = 'the frame';

export function inputOf(
  { frame, options }: RunRequest,
  data: Uint8Array,
): ReturnType<typeof parseJobFile> & { files: Sources } {
  const id = options.id ?? frame.indexColumn;
  let map: Table;
  function readFrame(reading: Reading): Table {
    map = { ...tableOf(frame, data, reading), featureIdsAre: 'row labels' };
    if (id === undefined) map.featureIds = labelsAsIds(frame, map);
    return map;
  }
  const tables = new Map<string, (reading: Reading) => Table>([[MAP, readFrame]]);
  const links = new Map<string, (log: Log) => Int32Array>();
  const bytesByName = new Map<string, Uint8Array>();

  /** Returns the name by which the job, and so any message, knows it. */
  function hold(attachment: Attachment, option: string): string {
    if ('$frame' in attachment) {
      if (option === 'neighbors') {
        throw new InputError(
          'wrong-shape',
          '"neighbors" takes "rook", "queen", a GAL or GWT file, libpysal\'s W or Graph, or spdep\'s nb, but no frame.',
        );
      }
      let name = `the ${option} frame`;
      for (let count = 2; tables.has(name); count++) name = `the ${option} frame ${count}`;
      tables.set(name, (reading) => tableOf(attachment.$frame, data, reading));
      return name;
    }
    if ('$weights' in attachment) {
      const rows = { labels: frame.labels, id: typeof id === 'string' ? id : undefined };
      links.set('the list of neighbours', (log) => pairsOf(attachment.$weights, data, { ...rows, map }, log));
      return 'the list of neighbours';
    }
    const folder = option === 'nest' ? 'the parent level' : 'the earlier result';
    for (const [name, span] of Object.entries(attachment.$result))
      bytesByName.set(`${folder}/${name}`, bytesAt(data, span));
    return `${folder}/assignments.csv`;
  }

  function withNames(value: unknown, option?: string): unknown {
    if (Array.isArray(value)) return value.map((item) => withNames(item, option));
    if (!isRecord(value)) return value;
    if (option && isRecord(value.$frame ?? value.$weights ?? value.$result))
      return hold(value as Attachment, option);
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, withNames(item, option ?? key)]),
    );
  }

  const given = withNames({ ...options, id }) as Record<string, unknown>;
  const read: Sources['read'] = async (name) => bytesByName.get(name) ?? diskFiles.read(name);
  return { ...jobOfArguments(MAP, given), files: { ...diskFiles, read, tables, links } };
}
