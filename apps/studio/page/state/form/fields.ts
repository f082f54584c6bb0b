// Where each option of the registry stands in the form, and what it is called there.
import {
  COMMAND,
  describeOptions,
  flagOf,
  type OptionDescription,
  type OptionPart,
  partsOf,
  partsOfKind,
  ref,
  render,
  type Text,
  withoutMarkup,
} from '../../../../../engine/index.js';
import type { Setup } from '../../../types.js';
import { questionsOf } from './setup.js';
import { current, type Step, update } from '../store.js';
import type { Question } from './question.js';
import { TASKS } from './tasks.js';
import { HINTS, inWords, LABELS } from './words.js';

/** The list of files sets these. */
const OF_FILES = ['map', 'table', 'records'];
/** These change only what is written, so they can also be chosen after a run. */
export const OF_DOWNLOADS = ['public', 'suppress', 'reveal', 'format', 'report'];
const STEP_BY_GROUP: Record<string, Step> = {
  Input: 'data',
  Neighbours: 'data',
  Search: 'run',
  'Search tuning': 'run',
  Updates: 'run',
};

/** The option table marks another option as `--name`. */
export const hintOf = ({ field, help }: OptionDescription): Text =>
  HINTS[field] ??
  withoutMarkup(help)
    .split(/(--[a-z-]+)/)
    .map((words) => {
      const named = OPTIONS.find(({ flag }) => flag === words);
      return named ? ref.option(named.field) : words;
    });

export const OPTIONS = describeOptions().filter(({ flag, group }) => flag && group !== COMMAND.title);

export function labelOf(field: string): string {
  const words = flagOf(field).slice(2).replaceAll('-', ' ');
  return Object.hasOwn(LABELS, field) ? LABELS[field] : words[0].toUpperCase() + words.slice(1);
}

export const stepOf = ({ field, group }: OptionDescription): Step =>
  OF_FILES.includes(field) ? 'data' : (STEP_BY_GROUP[group] ?? 'rules');

export const optionsOn = (step: Step): OptionDescription[] =>
  OPTIONS.filter((option) => stepOf(option) === step && !OF_FILES.includes(option.field));

export interface Place {
  id: string;
  label: string;
  step: Step;
  question?: Question;
}

export const placeOfQuestion = (question: Question): Place => ({
  id: `question-${question.key}`,
  label: question.label,
  step: 'rules',
  question,
});

/** The options that stand beside the task's questions. */
export const optionsOfTask = ({ task, answers, options }: Setup): string[] =>
  TASKS.has(task) ? ['compactness', ...TASKS.get(task)!.optionsOf(answers, options)] : [];

/** The control that stands for an option. `text`, the message, tells which of several questions is meant. */
export function placeOf(setup: Setup, field: string, text: Text = ''): Place | undefined {
  const option = OPTIONS.find((each) => each.field === field);
  if (!option) return undefined;
  const asking = setup.options[field]?.length
    ? []
    : questionsOf(setup).filter((each) => each.field === field);
  const numbers = asking.filter(({ kind }) => kind === 'number');
  const quoted = [
    ...partsOfKind(text, 'value').map((part) => part.text),
    ...partsOfKind(text, 'option').map(({ value }) => value),
  ];
  const isQuoted = ({ key }: Question) => quoted.includes(setup.answers[key] || 'no answer');

  const question = numbers.find(isQuoted) ?? numbers.at(0) ?? asking.at(0);
  if (question) return placeOfQuestion(question);
  return {
    id: OF_FILES.includes(field) ? 'files' : `option-${field}`,
    label: labelOf(field),
    step: optionsOfTask(setup).includes(field) ? 'rules' : stepOf(option),
  };
}

/** The control that a message is first about. */
export const blamedBy = (setup: Setup, { text }: { text: Text } = { text: '' }): string | undefined =>
  placeOf(setup, partsOfKind(text, 'option').at(0)?.field ?? '', text)?.id;

export function showPlace({ id, step }: Place): void {
  const isHere = current().step === 'download' && OF_DOWNLOADS.some((field) => id === `option-${field}`);
  update({ step: isHere ? 'download' : step, wanted: { id } });
}

/** A control, and the value that the message gives it. A question takes the value alone, and perhaps in percent. */
function asControl(place: Place, { field, name, value }: OptionPart): (string | Place)[] {
  if (value === undefined) return [place];
  const shape = OPTIONS.find((option) => option.field === field)?.shape;
  if (shape && 'words' in shape && shape.words?.includes(value))
    return [{ ...place, label: `${place.label}: “${inWords(value)}”` }];
  if (name === undefined) return [place, place.question ? ` = ${value}` : ` ${value}`];
  if (!place.question || Number.isNaN(Number(value))) return [place, ` ${name}=${value}`];
  return [place, ` = ${place.question.isPercent ? Number((100 * Number(value)).toPrecision(12)) : value}`];
}

/** A message as the page shows it: its words, and a place in the form for each option. */
export const withPlaces = (setup: Setup, text: Text): (string | Place)[] =>
  partsOf(text).flatMap((part) => {
    if (typeof part === 'string' || part.kind !== 'option') return render(part);
    // A doubt's code is for the command. Here a button follows the message.
    if (part.field === 'accept' && part.value) return 'your acceptance';
    const place = placeOf(setup, part.field, text);
    return place ? asControl(place, part) : render(part);
  });
