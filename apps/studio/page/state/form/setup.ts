// From the form to a job's settings, and the changes to the form.
import { OPTIONS, splitNamedFile } from '../../../../../engine/index.js';
import type { Settings, Setup, Work } from '../../../types.js';
import { change, current, type State } from '../store.js';
import { faultIn, marginAmong, type Question } from './question.js';
import { PAIRED, TASKS } from './tasks.js';

/** The weight of shapes that gives regions fit to publish. */
export const TIDY = '1';

const has = ({ answers, options }: Setup, key: string): boolean =>
  Boolean(answers[key] || options[key]?.length);

const allQuestionsOf = ({ task }: Setup): Question[] => TASKS.get(task)?.questions ?? [];

export const questionsOf = (setup: Setup): Question[] =>
  allQuestionsOf(setup).filter(({ after }) => !after || has(setup, after));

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

/** The task's questions and options of which one is needed, while it has none. */
export function lackingOneOf(setup: Setup): string[] {
  const keys = TASKS.get(setup.task)?.needsOneOf ?? [];
  const answers = answersOf(setup);
  return keys.some((key) => has({ ...setup, answers }, key)) ? [] : keys;
}

export const isAnswered = (setup: Setup): boolean =>
  unanswered(setup).length + lackingOneOf(setup).length === 0;

function answersOf(setup: Setup): Setup['answers'] {
  const asked = questionsOf(setup);
  return Object.fromEntries(
    allQuestionsOf(setup).map((each) => [each.key, asked.includes(each) ? answerTo(setup, each).trim() : '']),
  );
}

/** The form has rows that are still blank. */
const isBlank = (text: string): boolean => /^\s*=?\s*$/.test(text);

const isHalf = (field: string, text: string): boolean =>
  (field === 'keep' || OPTIONS.get(field)?.type.shape.kind === 'pairs') &&
  !isBlank(text) &&
  /^\s*=|=\s*$/.test(text);

/** The rows of `NAME=VALUE` that have only one of the two. Nothing is run or written while there is one. */
export const halfFilled = ({ options }: Setup): { field: string; text: string }[] =>
  Object.entries(options).flatMap(([field, texts]) =>
    texts.filter((text) => isHalf(field, text)).map((text) => ({ field, text })),
  );

/** A task counts once its questions are answered. Its texts come first, as the first floor has a meaning of its own. */
export function settingsOf(setup: Setup): Settings {
  const task = isAnswered(setup) ? TASKS.get(setup.task) : undefined;
  const settings = { ...task?.settingsOf(answersOf(setup), setup.options) };
  for (const [field, texts] of Object.entries(setup.options))
    settings[field] = [
      ...(settings[field] ?? []),
      ...texts.filter((text) => !isBlank(text) && !isHalf(field, text)),
    ];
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

/** Shapes are tidy unless the user has set them, or the map has none. */
export function chooseTask(task: string): void {
  const { setup, answers } = current();
  const mayHaveShapes = answers.geometry.value ?? answers.geometry.isStale;
  changeSetup({ task, options: { ...(mayHaveShapes && { compactness: [TIDY] }), ...setup.options } });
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
