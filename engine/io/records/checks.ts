// What shows only when all the files of records are seen together.
import { InputError } from '../../messages/errors.js';
import type { Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { joined, say } from '../../messages/text.js';
import { looseId } from '../ids/match-ids.js';
import { splitChoices } from '../values/choice.js';
import { choiceHolds, choosesRows, optionOf, rulesOf } from './rules.js';
import type { Part } from './settle/index.js';
import { areasIn } from './settle/sample.js';
import type { Axis, RecordOptions, Sheet } from './types.js';
import { isUnknownWord, mentionsAge, mentionsRace, mentionsSex } from './words.js';

/** Registries expect to place all but this share of their cases. */
export const MOST_LOST = 0.02;

const shapeOf = (id: string): string => id.replace(/\d/g, '9');

export const percent = (share: number): string => `${Math.ceil(100 * share - 1e-9)}%`;

/** Rows without an area are another place's if people live there, or if a table that covers the map goes on beyond it. */
export function doubtLostRows(parts: Part[], ids: string[], log: Log): void {
  const inhabited = new Set(
    parts
      .flatMap(({ isPeople, measure }) => (isPeople ? [...measure.lostById] : []))
      .flatMap(([id, size]) => (id && size > 0 ? looseId(id) : [])),
  );
  const shapes = new Set(ids.map(shapeOf));
  for (const part of parts.filter(({ isPeople }) => !isPeople)) {
    const { name, found, lostById, isCounter, twins } = part.measure;
    if (lostById.size === 0) continue;
    const coversMap = !isCounter && !twins && !areasIn(part.slices, ids.length).includes(0);
    const all = [...lostById.values()].reduce((sum, size) => sum + size, found);
    let lost = 0;
    for (const [id, size] of lostById) {
      const isElsewhere =
        inhabited.has(looseId(id)) || (coversMap && shapes.has(shapeOf(id)) && !/99$/.test(id));
      const isTotal = !isCounter && id !== '' && (size === found || 2 * size === all);
      if (!isElsewhere && !isTotal) lost += size;
    }
    if (lost === 0) continue;
    const share = lost / (found + lost);
    const finding = say`${ref.file(part.file)} has no area of the map for ${share > MOST_LOST ? `about ${percent(share)}` : `up to ${percent(MOST_LOST)}`}
      of its ${ref.column(name)}.`;
    if (share <= MOST_LOST) log.warn('records-without-area', say`${finding} Those rows are left out.`);
    else
      log.doubt('records-without-area', name, {
        finding,
        remedy: say`Check that both are for the same places and census year; ${ref.option('idMap')} gives old
          ids their new ones.`,
        reading: 'leave those rows out',
      });
  }
}

export function checkStrata(sheets: Sheet[], { strata }: RecordOptions): void {
  const lacking = strata.find(
    (name) => !sheets.some(({ axes }) => axes.some(({ stratum }) => stratum === name)),
  );
  if (lacking === undefined) return;
  const files = [...new Set(sheets.map(({ file }) => file))].map(ref.file);
  throw new InputError(
    'no-such-column',
    say`${ref.option('strata', lacking)}: there is no such column in ${joined(files, ' or ')}, nor are there
      columns of ages that add up to a column of the rate.`,
  );
}

/** A value that no row has is a slip. One that only the cases have is written otherwise for the people. */
export function doubtUnmatchedValues(sheets: Sheet[], parts: Part[], options: RecordOptions): void {
  for (const rule of rulesOf(options).filter(choosesRows)) {
    const hasRule = ({ rules }: Axis) =>
      rules.some(({ field, text }) => field === rule.field && text === rule.text);
    const axesOf = (own: { axes: Axis[] }[]) => own.flatMap(({ axes }) => axes.filter(hasRule));
    const all = axesOf(sheets);
    // Ages and years are ranges, which need not be full. The rates check that the files agree on them.
    if (all.length === 0 || axesOf(parts).some(({ ages }) => ages)) continue;
    const ofPeople = axesOf(parts.filter(({ isPeople }) => isPeople)).filter(({ mayBeYears }) => !mayBeYears);
    for (const choice of splitChoices(
      rule.list ?? '',
      all.flatMap(({ labels }) => labels),
    )) {
      const isIn = (axes: Axis[]) =>
        axes.some(({ labels }) => labels.some((label) => choiceHolds(rule, choice, label)));
      const suitsPeople =
        ofPeople.length === 0 || isIn(ofPeople) || isUnknownWord(choice) || /^9+$/.test(choice);
      if (isIn(all) && suitsPeople) continue;
      options.log.doubt('unmatched-value', rule.column, {
        finding: say`${optionOf(rule)}: no row of ${isIn(all) ? 'the people' : 'the records'} has ${ref.value(choice)}.`,
        remedy: 'Write each value as the files do, and alike in all of them.',
        reading: 'go on without it',
      });
    }
  }
}

/** A file without a column serves every group, as it should for sites. For sexes, the rates are then per head of both. */
export function warnOfUndividedPeople(parts: Part[], options: RecordOptions): void {
  for (const rule of rulesOf(options)) {
    if (![mentionsSex, mentionsRace, mentionsAge].some((mentions) => mentions(rule.column))) continue;
    const hasRule = ({ axes }: Part) =>
      axes.some(({ rules }) => rules.some(({ text }) => text === rule.text));
    const people = parts.find((part) => part.measure.use === 'people' && !hasRule(part));
    if (people && parts.some(hasRule))
      options.log.warn(
        'people-not-divided',
        say`${optionOf(rule)}: ${ref.file(people.file)} has no such column, so the rates are per head of all its
          ${ref.column(people.measure.name)}.`,
      );
  }
}
