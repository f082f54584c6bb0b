// Puts cases, people and the standard population on the same age bands.
import type { ByAge, Source } from '../../solver/statistics/syntax.js';
import { type Band, bandName, coarsest, holds } from '../../io/records/age-bands.js';
import { sumsIn } from '../../io/records/strata.js';
import { InputError } from '../../messages/errors.js';
import { counted, sample } from '../../messages/phrases.js';
import type { Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { joined, say, type Text } from '../../messages/text.js';
import type { Columns } from '../columns/columns.js';
import type { Standard } from './standards.js';

export interface AgeSetting {
  columns: Columns;
  /** The areas that are not excluded, which make up "the whole map". */
  rows: Int32Array;
  /** Undefined for the map's own population. */
  standard?: Standard;
  log: Log;
}

interface Stratum {
  band: Band;
  cases: Float64Array;
  people: Float64Array;
  onMap: { cases: number; people: number };
}

/** The coarsest of all their bands, but for those in which the map has nobody. */
function reconcile(
  names: string[],
  { columns, rows }: AgeSetting,
  context: Text,
  standard?: Standard,
): Stratum[] {
  const strata = names.map((name) => columns.strata(name, context));
  const sources = [joined(names.map(ref.column), ' and '), standard ? `, and of ${standard.name},` : ''];

  const bands = coarsest([...strata.flatMap((item) => item.bands), ...(standard?.bands ?? [])], sources);
  const [allCases, allPeople] = names.map((name) => columns.numbers(name));
  // An area with a gap in one band has no value in any.
  const [cases, people] = [allCases, allPeople].map((totals, at) =>
    sumsIn(bands, strata[at], columns.rows).map((sums) => sums.map((sum, row) => sum + 0 * totals[row])),
  );
  const complete = rows.filter((row) => !Number.isNaN(allCases[row] + allPeople[row]));
  const totalOf = (values: Float64Array) => complete.reduce((sum, row) => sum + values[row], 0);
  const all = bands.map((band, at) => ({
    band,
    cases: cases[at],
    people: people[at],
    onMap: { cases: totalOf(cases[at]), people: totalOf(people[at]) },
  }));

  const orphans = all.filter(({ onMap }) => onMap.cases > 0 && onMap.people === 0).length;
  const peopled = all.filter(({ onMap }) => onMap.people !== 0);
  if (peopled.length === 0)
    throw new InputError(
      'age-bands',
      say`${context}: no area has values of both ${ref.column(names[0])} and ${ref.column(names[1])} by age.
        Check the records, or fill their gaps with ${ref.option('fill')}.`,
    );
  if (orphans === 0) return peopled;
  throw new InputError(
    'age-bands',
    say`${context}: the age bands cannot be reconciled. ${ref.column(names[0])} has cases in
      ${counted(orphans, 'band')} where ${ref.column(names[1])} has nobody; its bands are
      ${sample(
        peopled.map(({ band }) => bandName(band)),
        25,
      )}. Write each band in full,
      as 80-84 or 85+, or take those cases out.`,
  );
}

const columnsOf = (strata: Stratum[]): ByAge => ({
  cases: strata.map(({ cases }) => cases),
  people: strata.map(({ people }) => people),
});

function standardPeople(strata: Stratum[], standard: Standard, log: Log, context: Text): number[] {
  const people = strata.map(({ band }) =>
    standard.people.reduce((sum, count, at) => sum + (holds(band, standard.bands[at]) ? count : 0), 0),
  );
  const lacking = strata.filter((_, at) => people[at] === 0).map(({ band }) => bandName(band));
  if (lacking.length > 0) {
    throw new InputError(
      'age-bands',
      say`${context}: ${standard.name} has nobody in ${counted(lacking.length, 'age band')} of the records
        (${sample(lacking)}). Add them to it, or take those rows out.`,
    );
  }
  const unused = standard.bands.filter((own) => !strata.some(({ band }) => holds(band, own)));
  if (unused.length > 0) {
    log.warn(
      'unused-standard-ages',
      say`${context}: the map has nobody aged ${sample(unused.map(bandName), 8)}, so the rate is adjusted to
        the other ages of ${standard.name} alone.`,
    );
  }
  return people;
}

/** `context` opens any message. */
export const ageSource = (setting: AgeSetting, context: Text): Pick<Source, 'byAge' | 'byStandardAge'> => ({
  byAge(...names) {
    const strata = reconcile(names, setting, context);
    return { ...columnsOf(strata), mapRates: strata.map(({ onMap }) => onMap.cases / onMap.people) };
  },
  byStandardAge(...names) {
    const { standard, log } = setting;
    const strata = reconcile(names, setting, context, standard);
    const people = standard
      ? standardPeople(strata, standard, log, context)
      : strata.map(({ onMap }) => onMap.people);
    const total = people.reduce((sum, count) => sum + count);
    return {
      ...columnsOf(strata),
      weights: people.map((count) => count / total),
      standard: standard?.name ?? 'the whole map',
    };
  },
});
