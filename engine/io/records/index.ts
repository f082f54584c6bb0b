// Records are tables with any number of rows for an area. Only their sums by area and age band leave this folder.
import { InputError } from '../../messages/errors.js';
import type { Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { joined, say } from '../../messages/text.js';
import type { Dataset } from '../dataset.js';
import { writeCsv } from '../write/csv.js';
import { OWN_ID } from '../ids/ids.js';
import { cellText, columnsNamed, nameKey } from '../table.js';
import { bandName } from './age-bands.js';
import type { RecordOptions, RecordSource } from './layout.js';
import { type SummedFile, sumFile } from './sum-file.js';
import { merged, type Sums, totalsOf } from './tally.js';

export type { RecordSource, Sums };

/** Files are parts of one table if they are counted into the same column, or have the same columns. */
function checkParts(column: string, [first, ...others]: SummedFile[]): void {
  const kindOf = ({ count, header }: SummedFile) =>
    nameKey(count ?? '') === nameKey(column) ? '' : header.map(nameKey).sort().join();
  const rival = others.find((other) => kindOf(other) !== kindOf(first) || other.name === first.name);
  if (!rival) return;
  throw new InputError(
    'counted-twice',
    say`Both ${ref.file(first.name)} and ${ref.file(rival.name)} give the column ${ref.column(column)},
      which would count twice. Rename it in one; only different files with the same columns are added
      together.`,
  );
}

function checkStrata(files: SummedFile[], strata: string): void {
  const names = files.flatMap(({ header }) => header);
  if (names.some((name) => nameKey(name) === nameKey(strata))) return;
  throw new InputError(
    'no-such-column',
    say`${ref.option('strata', strata)}: there is no such column in ${joined(
      files.map(({ name }) => ref.file(name)),
      ' or ',
    )}.`,
  );
}

export async function sumRecords(
  sources: RecordSource[],
  dataset: Dataset,
  options: RecordOptions,
): Promise<Sums[]> {
  const files: SummedFile[] = [];
  for (const source of sources) files.push(await sumFile(source, dataset, options));
  if (options.strata !== undefined) checkStrata(files, options.strata);
  const keys = new Set(files.flatMap(({ sums }) => sums.map(({ name }) => nameKey(name))));
  return [...keys].map((key) => {
    const partOf = ({ sums }: SummedFile) => sums.filter(({ name }) => nameKey(name) === key);
    const givers = files.filter((file) => partOf(file).length > 0);
    const parts = givers.flatMap(partOf);
    const names = joined(
      givers.map(({ name }) => ref.file(name)),
      ' and ',
    );
    checkParts(parts[0].name, givers);
    if (givers.length > 1)
      options.log.note('files-added', say`${ref.column(parts[0].name)} is the sum of ${names}.`);
    return merged(parts, names);
  });
}

/** The dataset with these columns too. As in a join, they win over the map's. */
export function withSums(dataset: Dataset, sums: Sums[], log: Log): Dataset {
  const replaced = sums.flatMap(({ name }) => dataset.find(name) ?? []);
  for (const name of replaced)
    log.warn(
      'column-replaced',
      say`The records' sums of ${ref.column(name)} replace that column of ${ref.file(dataset.name)}.`,
    );
  const own = (name: string): Sums | undefined => columnsNamed(sums, name)[0];
  return {
    ...dataset,
    columns: [...dataset.columns.filter((name) => !replaced.includes(name)), ...sums.map(({ name }) => name)],
    find: (name) => own(name)?.name ?? dataset.find(name),
    numbers(name, options) {
      const column = own(name);
      if (!column) return dataset.numbers(name, options);
      if (!options?.margin) return totalsOf(column);
      throw new InputError(
        'summed-margin',
        say`${ref.column(name)} comes from ${ref.option('records')}, but margins of error cannot be summed.
          Give one row for each area with ${ref.option('table')}, and combine margins with
          ${ref.setting('derive', 'NAME', 'moe(a,b)')}.`,
      );
    },
    text(name) {
      const column = own(name);
      return column ? Array.from(totalsOf(column), cellText) : dataset.text(name);
    },
    strata: (name) => own(name)?.strata,
  };
}

/** A file of records that gives these very sums again. `strataColumn` heads its bands. */
export function writeSums({ name, strata, rest }: Sums, ids: string[], strataColumn = ''): Uint8Array {
  // One row stays even of a band that is empty, since it decides how the bands are reconciled.
  const rowsOf = (sums: Float64Array, label: string[], keepsOne: boolean) =>
    ids.flatMap((id, area) =>
      sums[area] !== 0 || (keepsOne && area === 0)
        ? [[id, ...label, Number.isNaN(sums[area]) ? null : sums[area]]]
        : [],
    );
  if (!strata) return writeCsv([OWN_ID, name], rowsOf(rest, [], true));
  const banded = strata.bands.flatMap((band, at) => rowsOf(strata.columns[at], [bandName(band)], true));
  return writeCsv(
    [OWN_ID, strataColumn, name],
    [...banded, ...rowsOf(rest, ['unknown'], banded.length === 0)],
  );
}
