import { InputError } from '../../messages/errors.js';
import type { Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import type { Dataset } from '../dataset.js';
import { cellText, columnsNamed } from '../table.js';
import { type Cube, type Records, sumOf } from './cube.js';

/** The dataset with the records' columns too. As in a join, they win over the map's. */
export function withSums(dataset: Dataset, records: Records, log: Log): Dataset {
  const { cubes } = records;
  const replaced = cubes.flatMap(({ name }) => dataset.find(name) ?? []);
  for (const name of replaced)
    log.warn(
      'column-replaced',
      say`The records' sums of ${ref.column(name)} replace that column of ${ref.file(dataset.name)}.`,
    );
  const own = (name: string): Cube | undefined => columnsNamed(cubes, name)[0];
  return {
    ...dataset,
    records,
    columns: [
      ...dataset.columns.filter((name) => !replaced.includes(name)),
      ...cubes.map(({ name }) => name),
    ],
    find: (name) => own(name)?.name ?? dataset.find(name),
    column: (name) => (own(name) ? undefined : dataset.column?.(name)),
    numbers(name, options) {
      const cube = own(name);
      if (!cube) return dataset.numbers(name, options);
      if (!options?.margin) return sumOf(cube);
      throw new InputError(
        'summed-margin',
        say`${ref.column(name)} comes from ${ref.option('records')}, but margins of error cannot be summed.
          Give one row for each area with ${ref.option('table')}, and combine margins with
          ${ref.setting('derive', 'NAME', 'moe(a,b)')}.`,
      );
    },
    text(name) {
      const cube = own(name);
      return cube ? Array.from(sumOf(cube), cellText) : dataset.text(name);
    },
  };
}
