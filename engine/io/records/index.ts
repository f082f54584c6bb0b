// Records are tables with any number of rows for an area. Only their sums leave this folder.
import { InputError } from '../../messages/errors.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import type { Dataset } from '../dataset.js';
import { nameKey } from '../table.js';
import { checkStrata, doubtLostRows, doubtUnmatchedValues, warnOfUndividedPeople } from './checks.js';
import type { Records } from './cube.js';
import { groupBy } from './groups.js';
import { onPeoplesBands } from './layers.js';
import { cubeOf, partsByColumn } from './merge.js';
import { type SummedFile, sumFile } from './read/sum-file.js';
import { choosesRows, rulesOf } from './rules.js';
import { settle } from './settle/index.js';
import type { RecordOptions, RecordSource } from './types.js';

export async function sumRecords(
  sources: RecordSource[],
  dataset: Dataset,
  options: RecordOptions,
): Promise<Records> {
  const { log } = options;
  const by = rulesOf(options).filter((rule) => !choosesRows(rule));
  const twice = by.find(
    ({ column }, at) => by.findIndex((other) => nameKey(other.column) === nameKey(column)) < at,
  );
  if (twice)
    throw new InputError(
      'bad-option',
      say`${ref.option('by')} names ${ref.column(twice.column)} twice. List all its groups in one.`,
    );
  const files: SummedFile[] = [];
  for (const source of sources) files.push(await sumFile(source, dataset, options));
  const sheets = files.flatMap((file) => file.sheets);
  if (files.some(({ about }) => !about)) checkStrata(sheets, options);
  const parts = files.flatMap((file) => settle(file, options));
  doubtUnmatchedValues(sheets, parts, options);
  warnOfUndividedPeople(parts, options);
  doubtLostRows(parts, dataset.ids, log);
  const grouped = by.map((rule) => groupBy(rule, parts));
  const cubes = partsByColumn(parts).map((own) => cubeOf(own, grouped, options));
  const abouts = files.flatMap(({ about }) => about ?? []);
  for (const accept of new Set(abouts.flatMap(({ accepted }) => accepted))) {
    const text = say`The records were summed with ${ref.option('accept', accept)}.`;
    log.add({ code: accept.split(':')[0], level: 'warning', text, accept });
  }
  const applied = sheets.flatMap(({ axes }) => axes.flatMap(({ rules }) => rules.filter(choosesRows)));
  return {
    cubes: cubes.map((cube) => onPeoplesBands(cube, cubes)),
    dimensions: grouped.map(({ dimension }) => dimension),
    rules: [...new Set([...applied.map(({ text }) => text), ...abouts.flatMap(({ rules }) => rules)])],
  };
}
