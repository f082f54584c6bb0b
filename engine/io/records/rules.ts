// The rules of `--keep`, `--exclude` and `--by`, as they bear on the labels of an axis.
import { InputError } from '../../messages/errors.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import { isChosen, splitChoices } from '../values/choice.js';
import { type Age, type Band, bandName, holds, overlap, readAge } from './ages/bands.js';
import type { RecordOptions, Rule } from './types.js';

export function rulesOf(options: Pick<RecordOptions, Rule['field']>): Rule[] {
  return (['keep', 'exclude', 'by'] as const).flatMap((field) =>
    options[field].flatMap((text) => {
      const [, column = text.trim(), list] = /^\s*(.+?)\s*=(.*)$/s.exec(text) ?? [];
      return field === 'by' || list !== undefined ? { field, text, column, list } : [];
    }),
  );
}

export const optionOf = ({ field, text }: Rule) => ref.option(field, text);

export const choosesRows = ({ field }: Rule): boolean => field !== 'by';

/** `65..` and `65+` are the same ages. */
const agesOf = (choice: string): Age | undefined =>
  readAge(choice.replace(/^\.\./, '0..').replace(/\.\.$/, '+'), false);

/** Whether a choice of `rule` holds a label, which means `age` if it is one. A band is chosen whole or not at all. */
export function choiceHolds(rule: Rule, choice: string, label: string, age?: Age): boolean {
  // A number chooses the group that has it as its code.
  const isCode = typeof age === 'object' && age.from < age.to && /^\d+ \d+$/.test(`${label} ${choice}`);
  const chosen = typeof age === 'object' && !isCode ? agesOf(choice) : undefined;
  if (typeof chosen !== 'object') return isChosen(label, choice);
  if (holds(chosen, age as Band) || !overlap(chosen, age as Band)) return holds(chosen, age as Band);
  throw new InputError(
    'age-bands',
    say`${optionOf(rule)} cuts through the age band ${bandName(age as Band)} of the records. Choose ages that
      begin and end where bands do.`,
  );
}

/** Whether rows with this label are kept. Of several rules of `--keep` on one column, any will do. */
export function isKept(rules: Rule[], label: string, age?: Age): boolean {
  const matches = (rule: Rule) =>
    splitChoices(rule.list ?? '', [label]).some((choice) => choiceHolds(rule, choice, label, age));
  const [keeping, excluding] = ['keep', 'exclude'].map((name) => rules.filter(({ field }) => field === name));
  return (keeping.length === 0 || keeping.some(matches)) && !excluding.some(matches);
}
