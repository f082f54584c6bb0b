// The part that each file plays, which is simply the field that names it.
import { companionFiles } from '../../engine/data.js';
import { splitNamedFile } from '../../engine/index.js';
import type { Settings } from './types.js';

export const ROLES = {
  map: 'The map',
  table: 'Table: a row for each area',
  records: 'Records: many rows for an area',
  neighbors: 'Neighbours (GAL or GWT)',
  previous: 'Earlier regions, to update',
  nest: 'Larger regions, to nest in',
  centers: 'Centres, such as offices',
  links: 'Links to add or cut, or rivers',
  idMap: 'Old and new ids',
  standard: 'Standard population',
  ages: 'Age codes and their bands',
};
export type Role = keyof typeof ROLES;

/** What an update reads of a result. The last two hold its names, and what it has published. */
export const RESULT_FILES = ['assignments.csv', 'summary.json', 'regions.csv'];

const ROLE_NAMES = Object.keys(ROLES) as Role[];
const fileIn = (role: Role, text: string): string => (role === 'records' ? splitNamedFile(text).file : text);

export const filesOf = (settings: Settings, role: Role): string[] =>
  (settings[role] ?? []).map((text) => fileIn(role, text));

export const roleOf = (settings: Settings, name: string): Role | undefined =>
  ROLE_NAMES.find((role) => filesOf(settings, role).includes(name));

/** The file that this one is read along with, such as its `.shp`. */
export function ownerOf(settings: Settings, name: string): string | undefined {
  if (RESULT_FILES.indexOf(name) > 0)
    return settings.previous?.[0] ?? settings.nest?.find((nest) => nest.endsWith('.csv'));
  return ROLE_NAMES.flatMap((role) => filesOf(settings, role)).find((owner) => {
    const { required, optional } = companionFiles(owner);
    return [...required, ...optional].some((other) => other.toLowerCase() === name.toLowerCase());
  });
}

export const isListed = (settings: Settings, name: string): boolean =>
  [...(settings.exclude ?? []), ...(settings.keep ?? [])].includes(`@${name}`);

export const isUsed = (settings: Settings, name: string): boolean =>
  Boolean(roleOf(settings, name) ?? ownerOf(settings, name)) || isListed(settings, name);

/** A name for the column that counts a file's rows. */
export const counterOf = (name: string): string =>
  name.replace(/\..*/, '').replace(/[^\p{L}\p{N}_]+/gu, '_') || 'rows';

/** The file leaves whatever part it had. */
export function withRole(settings: Settings, name: string, role?: Role, counter = counterOf(name)): Settings {
  const next = { ...settings };
  for (const other of ROLE_NAMES)
    if (next[other]) next[other] = next[other].filter((text) => fileIn(other, text) !== name);
  if (role === 'table') next.table = [...(next.table ?? []), name];
  else if (role === 'records')
    next.records = [...(next.records ?? []), counter ? `${counter}=${name}` : name];
  else if (role) next[role] = [name];
  return next;
}
