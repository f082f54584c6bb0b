// Poses each family of counts as one suppression problem, over the regions and the groups of `--by`.
import type { Grouping } from '../../solver/statistics/grouping.js';
import type { TableFigure } from '../figures/table.js';
import type { Model } from '../types.js';
import type { Count } from './counts.js';
import { divide, known } from './divide.js';
import { limitsOnSum, type Suppression } from './policy.js';
import { holds } from './sums.js';
import { type Column, type Identity, suppress } from './suppression/index.js';

/** A count's blank cells: by group, and within that by region, with all regions together last. */
export interface Blanks extends Count {
  flags: Uint8Array;
}

/** Nobody lives there, or the counts do not cover it. */
function emptyAreas({ counts, sizeByArea }: Suppression): Uint8Array {
  return Uint8Array.from(counts[0].values, (_, area) => {
    const isVoid = sizeByArea !== undefined && !sizeByArea[area];
    return Number(counts.every(({ values }) => Number.isNaN(values[area]) || (isVoid && values[area] === 0)));
  });
}

function blanksOfFamily(
  family: Suppression,
  model: Model,
  regions: Grouping,
  isShown: (count: Count) => boolean,
  isHidden?: Uint8Array,
): Blanks[] {
  const divided = family.counts.map((count) => divide(model, count));
  const sumsByCount = divided.map(({ sumOver }) => sumOver(regions));
  const offsets = sumsByCount.map((_, at) => sumsByCount.slice(0, at).flat().length);
  const categoriesOf = (count: number, group: number) =>
    divided[count].categoriesByGroup[group].map((at) => offsets[count] + at);
  const groups = [...divided[0].categoriesByGroup.keys()];

  // Groups that take the same categories are one column, as are all sites for a count of people.
  const columns: Column[] = [];
  const columnByKey = new Map<string, number>();
  const columnsByCount = family.counts.map((count, at) =>
    groups.map((group) => {
      const categories = categoriesOf(at, group);
      const key = `${at} ${categories}`;
      if (!columnByKey.has(key)) {
        const [floors, ceilings] = (['min', 'max'] as const).map((side) =>
          group === 0 ? limitsOnSum(count.column, side, model.limits) : [],
        );
        const limits = { floor: Math.max(0, ...floors), ceiling: Math.min(...ceilings) };
        columnByKey.set(
          key,
          columns.push({ categories, threshold: count.threshold, isShown: isShown(count), ...limits }) - 1,
        );
      }
      return columnByKey.get(key)!;
    }),
  );

  const inGroup = (group: number) =>
    sumsByCount.map((sums, count) =>
      sums[0].map((_, region) =>
        divided[count].categoriesByGroup[group].reduce((total, at) => total + sums[at][region], 0),
      ),
    );
  const identities = groups.flatMap((group) =>
    family.sums
      .filter((sum) => group === 0 || holds(sum, inGroup(group)))
      .map(
        (sum): Identity =>
          new Map(sum.flatMap(([count, sign]) => categoriesOf(count, group).map((at) => [at, sign]))),
      ),
  );

  const sizeByArea = family.sizeByArea
    ? known(family.sizeByArea)
    : new Float64Array(model.ids.length).fill(1);
  const geography = {
    regions,
    sizeByArea,
    isEmpty: emptyAreas(family),
    units: model.secrecy.units,
    isHidden,
  };
  const sumOver = (areas: Grouping) => divided.flatMap((count) => count.sumOver(areas));
  const rows = suppress(geography, { sumOver, columns, identities }, family.published);
  return family.counts.map((count, at) => ({
    ...count,
    flags: Uint8Array.from(columnsByCount[at].flatMap((column) => rows.map((row) => row[column]))),
  }));
}

/** `regions` run over the input areas. `isHidden` flags those that show no figures in any case. */
export function findBlanks(
  model: Model,
  regions: Grouping,
  figures: TableFigure[],
  isHidden?: Uint8Array,
): Blanks[] {
  const sources = figures.flatMap((figure) => figure.sources);
  const hasFigures = ({ kin }: Count) => kin.some((column) => sources.includes(column));
  return model.secrecy.suppressions.flatMap((family) => {
    // A mean may be of a rate that was made from the count outside maxp.
    const showsByMean = !family.counts.some(hasFigures) && figures.some(({ kind }) => kind === 'mean');
    const isShown = (count: Count) => showsByMean || hasFigures(count);
    return family.counts.some(isShown)
      ? blanksOfFamily(family, model, regions, isShown, isHidden).filter(isShown)
      : [];
  });
}
