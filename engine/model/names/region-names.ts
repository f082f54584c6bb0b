// Each region's name: one that a person gave, else the one that it had if that is still true, else a new one.
import type { FigureTable, Names, RegionId } from '../figures/table.js';
import { mayTell } from '../disclosure/secrecy.js';
import { sharesOf } from '../shares.js';
import type { Model } from '../types.js';
import { numbered } from './claims.js';
import { type Namer, namersOf } from './make-names.js';

export type { Names };

export const NO_NAMES: Names = { given: {}, made: {} };

/** Over the input areas. */
export interface Partition {
  regionIds: RegionId[];
  regionByArea: Int32Array;
}

/** What a region is called where nothing describes it. */
export const plainName = (id: RegionId): string => `Region ${id}`;

const plainNamer = (id: RegionId): Namer => ({
  fits: (name) => name === plainName(id),
  firstFree(taken) {
    let name = plainName(id);
    for (let number = 2; taken.has(name.toLowerCase()); number++) name = numbered(plainName(id), number);
    return name;
  },
});

function namersFor(model: Model, { regionIds, regionByArea }: Partition) {
  const { naming, graph } = model;
  if (!naming?.areaNames && !naming?.unitByArea)
    return { namers: regionIds.map(plainNamer), order: [...regionIds.keys()] };
  const weightByArea = sharesOf(model)?.weightByArea;
  return namersOf({ naming, graph, regionByArea, regionCount: regionIds.length, weightByArea });
}

/** The first lock that each region holds. */
function locksOf({ naming }: Model, { regionByArea }: Partition): Map<number, string> {
  const lockByRegion = new Map<number, string>();
  naming?.locks?.forEach((lock, area) => {
    const region = regionByArea[area];
    if (lock && region >= 0 && !lockByRegion.has(region)) lockByRegion.set(region, lock);
  });
  return lockByRegion;
}

/** Unique in any letter case. There are none unless the job has something to name regions by, or a person has named one. */
export function nameRegions(model: Model, partition: Partition, earlier = NO_NAMES): Names {
  const ids = partition.regionIds.map(String);
  const [given, made] = [earlier.given, earlier.made].map((names) => new Map(Object.entries(names)));
  if (!model.naming && !ids.some((id) => given.has(id))) return NO_NAMES;

  const nameByRegion = new Map<number, { name: string; isMade: boolean }>();
  const taken = new Set<string>();
  function give(region: number, name: string | undefined, isMade: boolean): void {
    if (!name || nameByRegion.has(region) || taken.has(name.toLowerCase())) return;
    taken.add(name.toLowerCase());
    nameByRegion.set(region, { name, isMade });
  }

  // A lock that only repeats a region's id or maxp's name for it is no name of a person's.
  const locks = [...locksOf(model, partition)];
  const repeats = ([region, lock]: [number, string]) =>
    [ids[region], plainName(ids[region]), made.get(ids[region])].includes(lock);
  for (const entry of locks) if (!repeats(entry)) give(...entry, false);
  ids.forEach((id, region) => give(region, given.get(id), false));
  for (const entry of locks) give(...entry, true);

  const { namers, order } = namersFor(model, partition);
  // The order of the places in an earlier name may come from counts that are secret now.
  const isInOrder = model.limits.some(({ statistic }) => !mayTell(model.secrecy, statistic.names));
  ids.forEach((id, region) => {
    const name = made.get(id);
    if (name && namers[region].fits(name, isInOrder)) give(region, name, true);
  });
  // A name never passes to another region, or a table joined by name would match the wrong one.
  for (const name of [...given.values(), ...made.values()]) taken.add(name.toLowerCase());
  for (const region of order.filter((region) => !nameByRegion.has(region))) {
    const name = namers[region].firstFree(taken);
    taken.add(name.toLowerCase());
    nameByRegion.set(region, { name, isMade: true });
  }

  const namesThatAre = (wanted: boolean) =>
    Object.fromEntries(
      [...nameByRegion].flatMap(([region, { name, isMade }]) =>
        isMade === wanted ? [[ids[region], name]] : [],
      ),
    );
  return { given: namesThatAre(false), made: namesThatAre(true) };
}

/** What a table of figures calls its areas, units and regions. */
export function labelsOf(
  { naming }: Model,
  regionIds: RegionId[],
  names: Names,
): Pick<FigureTable, 'areaNames' | 'unitByArea' | 'unitNames' | 'regionNames' | 'names'> {
  const { areaNames, unitByArea, unitNames } = naming ?? {};
  const nameById = new Map(Object.entries({ ...names.made, ...names.given }));
  const regionNames = regionIds.map((id) => nameById.get(String(id)) ?? '');
  return { areaNames, unitByArea, unitNames, ...(nameById.size > 0 && { regionNames, names }) };
}
