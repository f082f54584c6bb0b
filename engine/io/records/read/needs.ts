// Finds, in one file, the columns that `--strata`, `--by`, `--keep` and `--exclude` name.
import { InputError } from '../../../messages/errors.js';
import { count } from '../../../messages/phrases.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import { columnsNamed, nameKey } from '../../table.js';
import { readAge } from '../ages/bands.js';
import { choosesRows, optionOf, rulesOf } from '../rules.js';
import { mayBeYears } from '../settle/years.js';
import type { Axis, RecordOptions, Rule } from '../types.js';
import { mentionsAge, mentionsSex, namesYear } from '../words.js';
import { MOST_LABELS, type Profile, variesInAreas } from './axes.js';

export type Need = Pick<Axis, 'stratum' | 'isAge' | 'rules'>;

/** A file's first block. */
export interface Start {
  file: string;
  areas: Int32Array;
  /** Those that are neither summed nor the id. */
  columns: { name: string; aliases?: string[] }[];
  profileOf(name: string): Profile;
  idColumn?: string;
  isCounted: boolean;
  isOwn: boolean;
}

/** One file's `sex` is another's `Gender`, and one's `year` another's `TIME_PERIOD`. */
function find(name: string, start: Start): string | undefined {
  const { columns, profileOf, isCounted } = start;
  const isAlike = ({ name: other }: { name: string }) =>
    mentionsSex(name)
      ? mentionsSex(other)
      : namesYear(name) && mayBeYears(other, profileOf(other).labels, isCounted);
  return (columnsNamed(columns, name).at(0) ?? columns.find(isAlike))?.name;
}

function ageColumn(strata: string[], start: Start): string | undefined {
  const names = strata.flatMap((name) => (mentionsSex(name) ? [] : (find(name, start) ?? [])));
  const readable = (name: string) =>
    (start.profileOf(name).labels ?? []).filter((label) => typeof readAge(label, false) === 'object').length;
  if (strata.length === 1 || names.some(mentionsAge)) return names.find(mentionsAge) ?? names.at(0);
  if (strata.some(mentionsAge)) return names.find((name) => readable(name) > 10);
  return names.filter(readable).sort((a, b) => readable(b) - readable(a))[0];
}

/** The groups' labels are published, and their counts are kept secret only as parts of regions. */
function refuseToPublish(rule: Rule, name: string, start: Start, options: RecordOptions): void {
  const profile = start.profileOf(name);
  const { labels } = profile;
  const areas = start.areas.filter((area) => area >= 0);
  const isPersonal = labels && labels.length >= 10 && labels.length > areas.length / 2;
  if (!labels || (isPersonal && rule.list === undefined && !mentionsAge(name)))
    throw new InputError(
      'over-limit',
      say`${optionOf(rule)}: that column of ${ref.file(start.file)} has
        ${labels ? 'a different value in most rows' : `more than ${count(MOST_LABELS)} values, which is the limit`}.
        Choose one that sorts the records into a few groups.`,
    );
  const isTelling = options.isOfAreas(name) || areas.length >= 3 * new Set(areas).size + 20;
  if (labels.length > 1 && isTelling && !variesInAreas(profile, start.areas)) refusePlaces(rule);
}

function refusePlaces(rule: Rule): never {
  throw new InputError(
    'by-place',
    say`${optionOf(rule)}: that column describes whole areas, so the table would show the counts of parts of
      regions. To keep such areas apart, use ${ref.option('within')}.`,
  );
}

/** By the names of the file's own columns. */
export function needsOf(start: Start, options: RecordOptions): Map<string, Need> {
  const needByName = new Map<string, Need>();
  const needOf = (name: string) =>
    needByName.get(name) ?? needByName.set(name, { isAge: false, rules: [] }).get(name)!;
  const age = ageColumn(options.strata, start);
  for (const stratum of options.strata) {
    const name = find(stratum, start);
    if (name === undefined || (name !== age && mentionsAge(name))) continue;
    Object.assign(needOf(name), { stratum, isAge: name === age });
  }
  for (const rule of rulesOf(options)) {
    const { column } = rule;
    if (rule.field === 'by' && nameKey(column) === nameKey(start.idColumn ?? '')) refusePlaces(rule);
    const name = find(column, start) ?? (mentionsAge(column) ? age : undefined);
    if (name === undefined) continue;
    const profile = start.profileOf(name);
    // Rows of the areas that are left out still count towards the whole map's total, which readers may know.
    const isAboutAreas =
      options.isOfAreas(column) &&
      !variesInAreas(profile, start.areas) &&
      !mayBeYears(name, profile.labels, start.isCounted);
    if (choosesRows(rule) && (isAboutAreas || start.isOwn)) continue;
    if (rule.field === 'by' && !start.isOwn) refuseToPublish(rule, name, start, options);
    needOf(name).rules.push(rule);
  }
  return needByName;
}
