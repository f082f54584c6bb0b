// Where each option of the registry stands in the form, and what it is called there.
import { describeOptions, type OptionDescription, withoutMarkup } from '../../../../engine/job/describe.js';
import { flagOf } from '../../../../engine/job/option.js';
import { COMMAND } from '../../../../engine/job/options/command.js';
import type { Setup } from '../../types.js';
import { questionsOf } from './setup.js';
import { current, type Step, update } from './store.js';
import type { Question } from './tasks.js';
import { inWords } from './words.js';

/** The list of files sets these. */
const OF_FILES = ['map', 'table', 'records'];
/** These change only what is written, so they can also be chosen after a run. */
export const OF_DOWNLOADS = ['public', 'suppress', 'format', 'report'];
const STEP_BY_GROUP: Record<string, Step> = {
  Input: 'data',
  Neighbours: 'data',
  Search: 'run',
  Updates: 'run',
};

/** Any other option is called by the words of its name. */
const LABELS: Record<string, string> = {
  table: 'Tables',
  id: 'Id column',
  tableId: 'Id column of tables',
  exclude: 'Leave out',
  keep: 'Keep only',
  fill: 'Fill gaps',
  derive: 'New columns',
  missing: 'Missing values',
  noData: 'Codes for no data',
  coords: 'Coordinate columns',
  strata: 'Age column',
  standard: 'Standard population',
  neighbors: 'Neighbours',
  snap: 'Close gaps',
  min: 'Floors',
  max: 'Ceilings',
  minAreas: 'Fewest areas',
  maxAreas: 'Most areas',
  maxCv: 'Limits on error',
  errors: 'Error columns',
  zeroMoe: 'Margins of zeros',
  cvExemptBelow: 'Exempt small shares',
  within: 'Stay within',
  equal: 'Equal sizes',
  maxRegions: 'Number of regions',
  nest: 'Nest in',
  attrs: 'Alike in',
  weight: 'Weights',
  pca: 'Principal components',
  criterion: 'Criteria',
  previous: 'Earlier regions',
  idMap: 'Old and new ids',
  stat: 'More figures',
  format: 'GIS formats',
  areaName: 'Area names',
  suppress: 'Suppress small counts',
  public: 'For the public',
};

/** Where the registry's help would not do for a first visit. */
const HINTS: Record<string, string> = {
  id: 'Tables are joined by it, and the results list it.',
  islands: 'What to do with a piece that is too small to be a region.',
  attrs:
    'Areas with similar values are grouped. With none, regions are made compact, or alike in the survey estimate.',
  errors: 'The American Community Survey publishes 90% margins.',
  min: 'The least that a column may add up to in a region. mean(), ratio() and expected() work too.',
  max: 'The most that it may add up to.',
  maxCv: 'The largest coefficient of variation, such as 0.12, of ESTIMATE:MARGIN or proportion(E:M,E:M).',
  areaName: 'Regions are named after their areas.',
  effort: 'More takes longer, and may find better regions.',
  seed: 'Another number gives another solution.',
  suppress: 'Where a region’s total is under this, it is left blank, with every figure made from it.',
  public: 'The files then hold regions’ figures alone, and no area’s own values.',
  standard: 'Rates can be compared only if they are adjusted to the same one.',
  nest: 'Such as counties: large ones are split, and small ones are grouped whole.',
  report: 'A page and a printable map of the result.',
};

export const hintOf = ({ field, help }: OptionDescription): string => HINTS[field] ?? withoutMarkup(help);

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

const FLAG = /(--[a-z]+(?:-[a-z]+)*)/;

/** The control that stands for a flag. `context`, the message, tells which of several questions is meant. */
function placeOf(setup: Setup, flag: string, context = ''): Place | undefined {
  const option = OPTIONS.find((each) => each.flag === flag);
  if (!option) return undefined;
  const { field } = option;
  const asking = setup.options[field]?.length
    ? []
    : questionsOf(setup).filter((each) => each.field === field);
  const numbers = asking.filter(({ kind }) => kind === 'number');
  const isQuoted = ({ key }: { key: string }) =>
    ['"', '='].some((mark) => setup.answers[key] && context.includes(mark + setup.answers[key]));
  const question = numbers.find(isQuoted) ?? numbers.at(0) ?? asking.at(0);
  if (question) return placeOfQuestion(question);
  return {
    id: OF_FILES.includes(field) ? 'files' : `option-${field}`,
    label: labelOf(field),
    step: stepOf(option),
  };
}

/** The control that a message is first about. */
export const blamedBy = (setup: Setup, message = ''): string | undefined =>
  placeOf(setup, FLAG.exec(message)?.[0] ?? '', message)?.id;

export function showPlace({ id, step }: Place): void {
  const isHere = current().step === 'download' && OF_DOWNLOADS.some((field) => id === `option-${field}`);
  update({ step: isHere ? 'download' : step, wanted: { id } });
}

/** After a flag, `people=0.05` is what a command takes. A question takes the value alone, and perhaps in percent. */
function asAnswer({ isPercent }: Question, rest: string): string {
  return rest.replace(
    /^ (?:'.*?|\S*)=(\d[\d.]*\d|\d)'?/,
    (_, value: string) => ` = ${isPercent ? Number((100 * Number(value)).toPrecision(12)) : value}`,
  );
}

/** A message in parts: its own text, and a place for each flag. `--islands link` names a control and its choice. */
export function partsOf(setup: Setup, message: string): (string | Place)[] {
  const parts: (string | Place)[] = message.split(FLAG);
  for (let at = 1; at < parts.length; at += 2) {
    const [flag, rest] = parts.slice(at, at + 2) as string[];
    const place = placeOf(setup, flag, message);
    if (!place) continue;
    parts[at + 1] = place.question ? asAnswer(place.question, rest) : rest;
    const shape = OPTIONS.find((option) => option.flag === flag)?.shape;
    const word = /^ (\w+)/.exec(rest)?.[1] ?? '';
    const isChoice = shape && 'words' in shape && shape.words?.includes(word);
    parts[at] = isChoice ? { ...place, label: `${place.label}: “${inWords(word)}”` } : place;
    if (isChoice) parts[at + 1] = rest.slice(word.length + 1);
  }
  return parts;
}
