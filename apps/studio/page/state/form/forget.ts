// A setting goes with the file that it was about.
import { isUsed, ROLES, withRole } from '../../../roles.js';
import type { Settings, Setup } from '../../../types.js';
import { labelOf, OPTIONS } from './fields.js';
import { TASKS } from './tasks.js';

/** These name no column, but were chosen for one map, or for records. */
const OF_MAP = ['layer', 'snap', 'islands'];
const OF_RECORDS = ['ages', 'standard'];

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** As a whole word, and not as a function such as `mean(`. */
const names = (text: string, name: string): boolean =>
  new RegExp(`(?<![\\p{L}\\p{N}_])${escaped(name)}(?![\\p{L}\\p{N}_(])`, 'iu').test(text);

/** The part of an option's text that can name a column or a file. */
function namingPart(field: string, text: string): string {
  const kind = OPTIONS.find((option) => option.field === field)?.shape.kind ?? 'switch';
  if (['number', 'choice', 'switch'].includes(kind) || (field in ROLES && field !== 'nest')) return '';
  return ['derive', 'stat'].includes(field) ? text : text.replace(/=.*/s, '');
}

/** The lost columns, and those that are derived from any. */
function withDerived(lost: string[], derive: string[] = []): string[] {
  const more = derive
    .map((text) => text.split(/=(.*)/s))
    .filter(([name, formula = '']) => !lost.includes(name) && lost.some((column) => names(formula, column)));
  return more.length === 0 ? lost : withDerived([...lost, ...more.map(([name]) => name)], derive);
}

/** The form without these files and their `columns`, and the labels of what else that empties. */
export function withoutFiles(
  setup: Setup,
  files: string[],
  columns: string[],
): { setup: Setup; dropped: string[] } {
  const before = files.reduce((options, file) => withRole(options, file), setup.options);
  const lost = withDerived(columns, before.derive).filter(Boolean);
  const isIdle = (field: string, text: string) =>
    [...lost, ...files].some((name) => names(namingPart(field, text), name)) ||
    (OF_MAP.includes(field) && !before.map?.length) ||
    (OF_RECORDS.includes(field) && !before.records?.length) ||
    (field === 'accept' && !text.includes(':') && files.some((file) => isUsed(setup.options, file)));
  const options: Settings = Object.fromEntries(
    Object.entries(before).map(([field, texts]) => [field, texts.filter((text) => !isIdle(field, text))]),
  );
  const questions = [...TASKS.values()]
    .flatMap((task) => task.questions)
    .filter(({ key, kind }) => kind.endsWith('column') && lost.includes(setup.answers[key]));
  const answers = Object.entries(setup.answers).filter(
    ([key]) => !questions.some((each) => each.key === key),
  );
  const dropped = [
    ...questions.filter((each) => TASKS.get(setup.task)?.questions.includes(each)).map(({ label }) => label),
    ...Object.keys(options)
      .filter((field) => options[field].length < before[field].length)
      .map(labelOf),
  ];
  return { setup: { ...setup, answers: Object.fromEntries(answers), options }, dropped };
}
