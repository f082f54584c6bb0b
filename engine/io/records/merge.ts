// Adds up what several files give to one column, apart by only what the job needs.
import { InputError } from '../../messages/errors.js';
import type { Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { joined, say } from '../../messages/text.js';
import { where } from '../../solver/statistics/grouping.js';
import { nameKey } from '../table.js';
import { keysOf } from '../values/choice.js';
import { type Band, coarsest, holds } from './ages/bands.js';
import type { Cube, Layer } from './cube.js';
import type { Grouped } from './groups.js';
import { mergedLayers } from './layers.js';
import type { Part } from './settle/index.js';
import { areasIn, groupedBy, labelsIn } from './settle/sample.js';
import { sortedYears } from './settle/years.js';
import type { RecordOptions } from './types.js';

/** Files are parts of one table if they are counted into the same column, or have the same columns. */
function checkParts(parts: Part[], log: Log): void {
  const [first] = parts;
  const { name } = first.measure;
  const kindOf = ({ measure, source }: Part) => (measure.isCounter ? '' : source.header);
  const rowsOf = (part: Part) =>
    part.axes
      .map((axis, at) =>
        labelsIn(part, at)
          .map((label) => axis.labels[label])
          .sort(),
      )
      .join();
  parts.forEach((part, at) => {
    for (const other of parts.slice(0, at)) {
      const both = say`${ref.file(other.file)} and ${ref.file(part.file)}`;
      if (part.source.fingerprint === other.source.fingerprint)
        throw new InputError(
          'counted-twice',
          say`${both} hold the same rows, which would count twice. Give only one.`,
        );
      if (kindOf(part) !== kindOf(other))
        throw new InputError(
          'counted-twice',
          say`Both ${both} give the column ${ref.column(name)}, which would count twice. Rename it in one; only
            different files with the same columns are added together.`,
        );
      const isTaken = areasIn(other.slices, other.areaCount);
      const meets = part.slices.some(({ areas }) => areas.some((area) => isTaken[area]));
      if (part.isPeople && !part.measure.isCounter && meets && rowsOf(part) === rowsOf(other))
        log.doubt('people-in-two-files', name, {
          finding: say`${both} give ${ref.column(name)} for the same areas, and no column tells their rows apart.`,
          remedy:
            'If they are for different years, give each a column of years, since people are the mean of the years.',
          reading: 'add them',
        });
    }
  });
  if (parts.length > 1)
    log.note(
      'files-added',
      say`${ref.column(name)} is from ${joined(
        parts.map(({ file }) => ref.file(file)),
        ' and ',
      )}.`,
    );
}

const ageAxisOf = ({ axes }: Part): number => axes.findIndex(({ isAge }) => isAge);

function bandsOf(part: Part): Band[] {
  const at = ageAxisOf(part);
  return labelsIn(part, at)
    .map((label) => part.axes[at].ages?.[label])
    .filter((age) => typeof age === 'object');
}

function lackingIn(parts: Part[], years: string[]): Int32Array {
  const flagsByYear = (years.length > 0 ? years : ['']).map((year) =>
    parts.map(({ areasByYear }) => areasByYear.get(year)).filter((flags) => flags !== undefined),
  );
  if (flagsByYear.every(({ length }) => length === 0)) return new Int32Array(0);
  return where(parts[0].areaCount, (area) => flagsByYear.some((own) => !own.some((flags) => flags[area])));
}

/** It has ages, years or a stratum only if all its parts have. */
export function cubeOf(parts: Part[], grouped: Grouped[], options: RecordOptions): Cube {
  checkParts(parts, options.log);
  const [{ measure, areaCount, source }] = parts;
  const files = parts.map(({ file }) => file);
  const hasAges = parts.every((part) => ageAxisOf(part) >= 0);
  const bands = hasAges ? coarsest(parts.flatMap(bandsOf), joined(files.map(ref.file), ' and ')) : undefined;
  const stratumIn = ({ axes }: Part, name: string) =>
    axes.findIndex(({ stratum, isAge }) => stratum === name && !isAge);
  const strata = options.strata.filter((name) => parts.every((part) => stratumIn(part, name) >= 0));
  const layers = parts.flatMap((part) => {
    const ageAxis = ageAxisOf(part);
    const ages = part.axes[ageAxis]?.ages ?? [];
    const bandByLabel = ages.map((age) =>
      typeof age === 'object' ? (bands?.findIndex((band) => holds(band, age)) ?? -1) : -1,
    );
    const places = grouped.map(({ byPart }) => byPart.get(part));
    const strataAxes = strata.map((name) => stratumIn(part, name));
    // In a list of cases, a row of all ages is no case.
    const slices = part.slices.filter(
      ({ labels }) => !part.measure.isCounter || ages[labels[ageAxis]] !== 'total',
    );
    return slices.map(({ labels, areas, values }): Layer => ({
      band: bandByLabel[labels[ageAxis]] ?? -1,
      strata: strataAxes.map((at) => keysOf(part.axes[at].labels[labels[at]]).at(-1) ?? ''),
      classes: places.map((place) => place?.classByLabel[labels[place.axis]] ?? -1),
      areas,
      values: values[0],
    }));
  });
  const years = parts.every((part) => part.years.covered.length > 0)
    ? sortedYears(parts.flatMap((part) => part.years.covered))
    : [];
  const places = Math.max(...parts.map((part) => part.measure.places));
  return {
    name: measure.name,
    files,
    areaCount,
    places,
    bands,
    ageColumn: parts[0].axes[ageAxisOf(parts[0])]?.stratum,
    strata,
    layers: mergedLayers(layers, { places, areaCount }),
    years,
    isPeople: parts.some(({ isPeople }) => isPeople),
    hasNumberedAges: parts.every((part) => part.axes[ageAxisOf(part)]?.isNumbered),
    lacking: lackingIn(parts, years),
    mayLackRows: parts.some((part) => part.measure.lostById.size > 0 || part.hasOnlyCases),
    ...(source.about && { ...source.about.cube, lacking: Int32Array.from(source.about.cube.lacking) }),
  };
}

export const partsByColumn = (parts: Part[]): Part[][] =>
  groupedBy(parts, ({ measure }) => nameKey(measure.name));
