// From the form to a job's settings, and the changes to the form.
import { splitNamedFile } from '../../../../engine/index.js';
import type { Settings, Setup, Work } from '../../types.js';
import { change, current, type State } from './store.js';
import { faultIn, marginAmong, PAIRED, type Question, TASKS } from './tasks.js';

export const questionsOf = ({ task }: Setup): Question[] => TASKS.get(task)?.questions ?? [];

export const answerTo = ({ answers }: Setup, { key, initial = '' }: Question): string =>
  answers[key] ?? initial;

export const faultOf = (setup: Setup, question: Question): string | undefined =>
  faultIn(question, answerTo(setup, question).trim());

/** The questions that have no answer yet, or none that can be used. */
export const unanswered = (setup: Setup): Question[] =>
  questionsOf(setup).filter(
    (question) =>
      faultOf(setup, question) ||
      ((!question.isOptional || setup.answers[PAIRED[question.key]]) && !answerTo(setup, question).trim()),
  );

/** The form has rows that are still blank. */
const isBlank = (text: string): boolean => /^\s*=?\s*$/.test(text);

/** A task counts once its questions are answered. Its texts come first, as the first floor has a meaning of its own. */
export function settingsOf(setup: Setup): Settings {
  const answers = Object.fromEntries(
    questionsOf(setup).map((question) => [question.key, answerTo(setup, question).trim()]),
  );
  const settings = unanswered(setup).length > 0 ? {} : { ...TASKS.get(setup.task)?.settingsOf(answers) };
  for (const [field, texts] of Object.entries(setup.options))
    settings[field] = [...(settings[field] ?? []), ...texts.filter((text) => !isBlank(text))];
  return Object.fromEntries(Object.entries(settings).filter(([, texts]) => texts.length > 0));
}

export const only = (settings: Settings, fields: string[]): Settings =>
  Object.fromEntries(fields.flatMap((field) => (settings[field] ? [[field, settings[field]]] : [])));

export const workOf = ({ sources, setup }: State, settings = settingsOf(setup)): Work => ({
  settings,
  sources,
});

export function changeSetup(changes: Partial<Setup>): void {
  change({ setup: { ...current().setup, ...changes } });
}

/** An estimate brings its margin with it, and never keeps that of the estimate before. */
export function setAnswer({ key, marginKey }: Question, text: string): void {
  const answers = { ...current().setup.answers, [key]: text };
  if (marginKey) answers[marginKey] = marginAmong(columnsOf(current(), 'number'), text) ?? '';
  changeSetup({ answers });
}

export const setOption = (field: string, texts: string[]): void =>
  changeSetup({ options: { ...current().setup.options, [field]: texts } });

/** The columns to choose from: those of the map and its tables, of the records, and those that are derived. */
export function columnsOf({ answers, setup }: State, kind?: 'number'): string[] {
  const { columns = [], recordColumns = [], idColumn } = answers.overview.value ?? {};
  const own = columns.filter((column) => !kind || column.kind === kind).map(({ name }) => name);
  const derived = (setup.options.derive ?? []).map((text) => text.replace(/=.*/s, '').trim()).filter(Boolean);
  const summed = kind
    ? recordColumns.filter(({ name, isNumber }) => isNumber && name !== idColumn).map(({ name }) => name)
    : [];
  return [...new Set([...own, ...summed, ...derived])];
}

/** A count of rows is named after its file, so a list says what it is. */
export function describeColumn({ options }: Setup, column: string): string {
  const counted = options.records?.map(splitNamedFile).find(({ name }) => name === column);
  return counted ? `${column} (rows of ${counted.file})` : column;
}
