// The library's records and standard population, as the tables that the command reads from files.
import type { RecordSource } from '../../engine/io/records/index.js';
import { arrayColumn } from '../../engine/io/table.js';
import { isRecord } from '../../engine/job/job.js';
import { InputError } from '../../engine/messages/errors.js';
import type { Options } from './types.js';

/** Stands where the command has a file's name. */
export const OWN_BANDS = 'the options';

export const ownStandardOf = ({ standard }: Options): Map<string, string[][]> =>
  new Map(isRecord(standard) ? [[OWN_BANDS, Object.entries(standard).map((row) => row.map(String))]] : []);

export const recordsOfArrays = (records: Options['records'] = []): RecordSource[] =>
  [records].flat().map((table, at) => {
    const name = `records[${at}]`;
    const entries = isRecord(table?.columns) ? Object.entries(table.columns) : [];
    const rowCount = entries.at(0)?.[1]?.length;
    if (rowCount === undefined || entries.some(([, values]) => values?.length !== rowCount))
      throw new InputError(
        `${name} must have "columns": arrays of one length, by name. regionalize() reads no files.`,
      );
    if (table.id !== undefined && !Object.hasOwn(table.columns, table.id))
      throw new InputError(`The "id" of ${name} must be one of its columns.`);
    const columns = entries.map(([column, values]) => arrayColumn(column, values));
    return { name, count: table.count, idColumn: table.id, blocks: [{ name, rowCount, columns }] };
  });
