// Puts cases, people and the standard population on the same strata: age bands, and any further ones such as sex.
import { type Band, bandName, coarsest } from '../../io/records/ages/bands.js';
import { type Cube, type Layer, layersIn, sumOf } from '../../io/records/cube.js';
import { isUnknownWord, mentionsSex } from '../../io/records/words.js';
import { InputError } from '../../messages/errors.js';
import { counted, sample } from '../../messages/phrases.js';
import type { Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { joined, say, type Text } from '../../messages/text.js';
import { sumBy } from '../../solver/statistics/grouping.js';
import type { Columns } from '../columns/columns.js';
import type { Standard } from './standard-file.js';

export interface AgeSetting {
  columns: Columns;
  /** The areas that are not excluded, which make up "the whole map". */
  rows: Int32Array;
  /** Undefined for the map's own population. */
  standard?: Standard;
  /** Where `columns` have one group of `--by`: those that have all the rows. */
  whole?: Columns;
  log: Log;
}

export interface Stratum {
  band: Band;
  /** Its value of each further stratum that counts, by that one's name. */
  values: [string, string][];
  /** For each column: its sums by area, and on the whole map. */
  sums: Float64Array[];
  onMap: number[];
  /** The whole map's people in all groups of `--by`. */
  peopleInAll: number;
}

function cubeWithAges(name: string, columns: Columns, context: Text): Cube {
  const cube = columns.cube(name);
  if (cube?.bands) return cube;
  const fix = !columns.isDerived(name)
    ? say`has no age bands. Give it with ${ref.option('records')}, and name the column of ages, which each of
        its files must have, with ${ref.option('strata')}.`
    : 'is derived, so it has no age bands. Use a column of the records; for person-years, give adjusted() its YEARS.';
  throw new InputError('no-strata', say`${context}: ${ref.column(name)} ${fix}`);
}

/** Small whole numbers may be children's ages. They need not be known where both files have the same, and no standard is used. */
function refuseNumberedAges(cubes: Cube[], context: Text, standard?: Standard): void {
  const numbered = cubes.find(({ hasNumberedAges }) => hasNumberedAges);
  const others = cubes.filter(({ hasNumberedAges }) => !hasNumberedAges).flatMap(({ bands = [] }) => bands);
  const isOpen = others.length > 0 ? others.some(({ to }) => to > 24) : standard !== undefined;
  if (!numbered || !isOpen) return;
  throw new InputError(
    'numbered-ages',
    say`${context}: the ages of ${ref.column(numbered.name)} are small whole numbers, which may be years or
      the numbers of age groups. Say which, with ${ref.option('ages', 'years')}, census, seer or a file of
      codes and bands.`,
  );
}

/** The further strata that count. A standard that has no sexes weighs by age alone. */
function furtherStrata(cubes: Cube[], context: Text, standard?: Standard): string[] {
  const all = [...new Set(cubes.flatMap(({ strata }) => strata))];
  const names = standard ? all.filter((name) => standard.sexes && mentionsSex(name)) : all;
  for (const name of names) {
    const lacking = cubes.find(({ strata }) => !strata.includes(name));
    if (lacking)
      throw new InputError(
        'no-strata',
        say`${context}: ${ref.column(lacking.name)} is not given by ${ref.column(name)}, which
          ${ref.option('strata')} names.`,
      );
  }
  return names;
}

/** The sum over the flagged areas. */
export function totalOn(layers: Layer[], isCounted: Uint8Array): number {
  let total = 0;
  for (const { areas, values } of layers)
    for (let at = 0; at < areas.length; at++) if (isCounted[areas[at]]) total += values[at];
  return total;
}

/** Flags those of `rows` that have a value in all of `columns`. */
export function completeIn(columns: Float64Array[], rows: Int32Array): Uint8Array {
  const flags = new Uint8Array(columns[0].length);
  for (const row of rows) flags[row] = Number(columns.every((values) => !Number.isNaN(values[row])));
  return flags;
}

/** Gives strata their sums of these columns. */
function summed(
  strata: Pick<Stratum, 'band' | 'values'>[],
  names: string[],
  cubes: Cube[],
  { columns, rows }: AgeSetting,
) {
  const totals = names.map((name) => columns.numbers(name));
  const complete = {
    groupByArea: new Int32Array(completeIn(totals, rows)).map((flag) => flag - 1),
    count: 1,
  };
  const gaps = totals.map((values) => rows.filter((row) => Number.isNaN(values[row])));
  return strata.map(({ band, values }) => {
    const sums = cubes.map((cube) => {
      const isOwn = ({ strata: own }: Layer) =>
        values.every(([name, value]) => own[cube.strata.indexOf(name)] === value);
      return sumOf(cube, layersIn(cube, band).filter(isOwn));
    });
    // An area with a gap in one band has no value in any.
    gaps.forEach((own, at) => own.forEach((row) => (sums[at][row] = NaN)));
    return { band, values, sums, onMap: sums.map((own) => sumBy(own, complete)[0]) };
  });
}

/** Every group of `--by` has the strata of all the rows, which are found once. */
const strataByWhole = new WeakMap<Columns, Map<string, Stratum[]>>();

/** The last of `names` is the people. The bands are the coarsest of all theirs, but for those in which the map has nobody. */
export function reconcile(
  names: string[],
  setting: AgeSetting,
  context: Text,
  standard?: Standard,
): Stratum[] {
  const { columns, whole } = setting;
  const cubes = names.map((name) => cubeWithAges(name, columns, context));
  if (whole) {
    const known = strataByWhole.get(whole) ?? new Map<string, Stratum[]>();
    const key = JSON.stringify([names, standard?.name]);
    const all =
      known.get(key) ?? reconcile(names, { ...setting, columns: whole, whole: undefined }, context, standard);
    strataByWhole.set(whole, known.set(key, all));
    return summed(all, names, cubes, setting).map((own, at) => ({ ...all[at], ...own }));
  }
  refuseNumberedAges(cubes, context, standard);
  const sources = [joined(names.map(ref.column), ' and '), standard ? `, and of ${standard.name},` : ''];
  const bands = coarsest([...cubes.flatMap((cube) => cube.bands ?? []), ...(standard?.bands ?? [])], sources);
  const further = furtherStrata(cubes, context, standard);
  let strata = bands.map((band): Pick<Stratum, 'band' | 'values'> => ({ band, values: [] }));
  for (const name of further) {
    const found = new Set(
      cubes.flatMap((cube) => cube.layers.map((layer) => layer.strata[cube.strata.indexOf(name)])),
    );
    strata = strata.flatMap(({ band, values }) =>
      [...found].sort().map((value) => ({ band, values: values.concat([[name, value]]) })),
    );
  }
  const all = summed(strata, names, cubes, setting).map((own) => ({
    ...own,
    peopleInAll: own.onMap[names.length - 1],
  }));
  const peopled = all.filter(({ peopleInAll }) => peopleInAll !== 0);
  if (peopled.length === 0)
    throw new InputError(
      'age-bands',
      say`${context}: no area has values of ${joined(names.map(ref.column), ' and ')} by age. Check the records,
        or fill their gaps with ${ref.option('fill')}.`,
    );
  const orphans = all.filter(
    ({ onMap, peopleInAll, values }) =>
      onMap[0] > 0 && peopleInAll === 0 && !values.some(([, value]) => isUnknownWord(value)),
  );
  if (orphans.length === 0) return peopled;
  const own = [...new Set(peopled.map(({ band }) => bandName(band)))];
  throw new InputError(
    'age-bands',
    say`${context}: the age bands cannot be reconciled. ${ref.column(names[0])} has cases in
      ${counted(orphans.length, 'band')} where ${ref.column(names[1])} has nobody; its bands are
      ${sample(own, 25)}. Write each band in full, as 80-84 or 85+${further.length > 0 ? ', and the other strata alike in both files' : ''},
      or leave those cases out with ${ref.option('keep')}.`,
  );
}
