// What a person would call the place where each area lies.

/** `Census Tract 1, Fulton County, Georgia` has three parts. The Census Bureau has also used semicolons. */
const partsOf = (name: string): string[] => (name ? name.split(/\s*[,;]\s+/) : []);
const KIND_OF_PLACE = /\s+(County|Parish)$/i;
const hasLetters = (name: string): boolean => /\p{L}/u.test(name);
const isNumbered = (name: string): boolean => /\d/.test(name);

/** Only for a name that has no capital at all. */
const inTitleCase = (name: string): string =>
  isNumbered(name) || name !== name.toLowerCase()
    ? name
    : name.replace(/(?<=^|[\s-])\p{Ll}/gu, (letter) => letter.toUpperCase());

/** How many last parts all of these have in common. */
function sharedParts(names: string[][]): number {
  const [first = []] = names;
  let shared = 0;
  while (shared < first.length && names.every((parts) => parts.at(-1 - shared) === first.at(-1 - shared)))
    shared++;
  return shared;
}

/** A numbered area, such as a tract, goes by the place that its name says it is in. */
const placeIn = (parts: string[]): string => parts.find((part) => !isNumbered(part)) ?? parts.at(0) ?? '';

/** Units that are only codes take the name that their areas have in common, if there is one. */
function namesOfCodes(units: string[], names: string[]): Map<string, string> {
  const partsByUnit = new Map<string, string[][]>();
  units.forEach((unit, area) => {
    if (!unit || !names[area]) return;
    if (!partsByUnit.get(unit)?.push(partsOf(names[area]))) partsByUnit.set(unit, [partsOf(names[area])]);
  });
  const common = sharedParts([...partsByUnit.values()].flat());
  const nameByUnit = new Map<string, string>();
  for (const [unit, parts] of partsByUnit) {
    const shared = sharedParts(parts);
    const name = placeIn(parts[0].slice(-shared));
    if ((shared > common || (shared > 0 && partsByUnit.size === 1)) && !isNumbered(name))
      nameByUnit.set(unit, name);
  }
  return nameByUnit;
}

export interface Labels {
  ids: string[];
  /** The cells of `--area-name` and of `--nest`. */
  names?: string[];
  units?: string[];
}

/** What each unit is called, by its cell. */
export function unitNamer({ names, units = [] }: Labels): (unit: string) => string {
  const areCodes = units.every((unit) => unit === '' || isNumbered(unit));
  const nameByUnit = areCodes && names ? namesOfCodes(units, names) : undefined;
  return (unit) => inTitleCase(nameByUnit?.get(unit) ?? placeIn(partsOf(unit)));
}

/** Each area's nesting unit if that has a name in words, else what its own name says, else a code. */
export function placesOf(labels: Labels): string[] {
  const { ids, names, units } = labels;
  const nameOf = unitNamer(labels);
  return ids.map((id, area) => {
    const unit = units ? nameOf(units[area]) : '';
    const own = names ? inTitleCase(placeIn(partsOf(names[area]))) : '';
    const isOwnBetter = hasLetters(own) && !isNumbered(own) && isNumbered(unit);
    return ((isOwnBetter ? own : unit) || own || id).replace(KIND_OF_PLACE, '');
  });
}
