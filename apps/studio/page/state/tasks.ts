// The tasks that a user starts from. Each asks a few questions, and turns the answers into options.
import type { Settings } from '../../types.js';

export interface Question {
  key: string;
  label: string;
  hint?: string;
  /** A number is typed. The others are chosen: a column of numbers, or any column of the records. */
  kind: 'number' | 'column' | 'record column';
  /** The option that a message about it names. */
  field: string;
  initial?: string;
  isOptional?: true;
  /** It is typed in percent, and its option takes a share. */
  isPercent?: true;
  /** The question that asks for this column's margin of error. */
  marginKey?: string;
}

export interface Task {
  title: string;
  about: string;
  questions: Question[];
  /** Options that matter enough to this task to stand beside its questions. */
  optionsOf(answers: Record<string, string>): string[];
  settingsOf(answers: Record<string, string>): Settings;
}

const percentIn = (text: string): number => Number(text.replace(/(?<=\d)\s*%$/, ''));
const shareOf = (text: string): number => Number((percentIn(text) / 100).toPrecision(12));

/** Said in the question's own terms: the job's message would be about a formula or a share that the user never typed. */
export function faultIn({ kind, isPercent }: Question, text: string): string | undefined {
  if (kind !== 'number' || text === '') return undefined;
  const value = isPercent ? percentIn(text) : Number(text);
  if (!Number.isFinite(value))
    return `needs a number, not "${text}". Write it without commas or spaces, as in ${isPercent ? '7.5' : '20000 or 2.5'}.`;
  if (isPercent && (value <= 0 || value > 100)) return 'must be above 0, and at most 100.';
  return value < 0 ? 'cannot be negative.' : undefined;
}

/** The margin that goes with an estimate, as the Census Bureau and the CDC name them. */
export function marginAmong(columns: string[], estimate: string): string | undefined {
  const name = estimate.toLowerCase();
  const stem = name.replace(/_est(imate)?$/, '');
  const likely = [
    `${stem}_moe`,
    `${stem} moe`,
    `${name}_m`,
    name.replace(/^e(p?_)/, 'm$1'),
    name.replace(/(?<=[\d_]p?)e$/, 'm'),
  ];
  return columns.find((column) => column !== estimate && likely.includes(column.toLowerCase()));
}

const rates: Task = {
  title: 'Stable disease rates',
  about: 'Enough cases in each region to publish its rate',
  questions: [
    { key: 'cases', label: 'Cases', kind: 'column', field: 'min' },
    { key: 'people', label: 'Population', kind: 'column', field: 'stat' },
    {
      key: 'leastCases',
      label: 'Fewest cases',
      kind: 'number',
      field: 'min',
      initial: '16',
      hint: '16 cases give a relative standard error of 25%.',
    },
    {
      key: 'leastPeople',
      label: 'Fewest people',
      kind: 'number',
      field: 'min',
      isOptional: true,
    },
    {
      key: 'years',
      label: 'Years of cases',
      kind: 'number',
      field: 'stat',
      isOptional: true,
      hint: 'If they span several, to get a yearly rate.',
    },
    { key: 'age', label: 'Age, to adjust rates', kind: 'record column', field: 'strata', isOptional: true },
  ],
  optionsOf: ({ age }) => [...(age ? ['standard'] : []), 'attrs', 'nest', 'areaName'],
  settingsOf: ({ cases, people, leastCases, leastPeople, years, age }) => ({
    min: [`${cases}=${leastCases}`, ...(leastPeople ? [`${people}=${leastPeople}`] : [])],
    stat: [`${age ? 'adjusted' : 'rate'}(${cases},${people},100000${years ? `,${years}` : ''})`],
    strata: age ? [age] : [],
  }),
};

const survey: Task = {
  title: 'Reliable survey estimates',
  about: 'Margins of error that are small enough to use',
  questions: [
    { key: 'estimate', label: 'Estimate', kind: 'column', field: 'maxCv', marginKey: 'margin' },
    { key: 'margin', label: 'Its margin of error', kind: 'column', field: 'maxCv' },
    {
      key: 'whole',
      label: 'As a share of',
      kind: 'column',
      field: 'maxCv',
      marginKey: 'wholeMargin',
      isOptional: true,
    },
    { key: 'wholeMargin', label: 'That total’s margin', kind: 'column', field: 'maxCv', isOptional: true },
    {
      key: 'cv',
      label: 'Largest CV, %',
      kind: 'number',
      field: 'maxCv',
      initial: '12',
      isPercent: true,
      hint: 'The standard error over the estimate.',
    },
  ],
  optionsOf: () => ['errors', 'attrs', 'areaName'],
  settingsOf({ estimate, margin, whole = '', wholeMargin = '', cv }) {
    const part = `${estimate}:${margin}`;
    return {
      maxCv: [
        `${whole && wholeMargin ? `proportion(${part},${whole}:${wholeMargin})` : part}=${shareOf(cv)}`,
      ],
    };
  },
};

const equal: Task = {
  title: 'Equal territories',
  about: 'A set number of compact regions of one size',
  questions: [
    { key: 'size', label: 'Equal in', kind: 'column', field: 'equal' },
    { key: 'regions', label: 'Number of territories', kind: 'number', field: 'maxRegions' },
    { key: 'slack', label: 'Tolerance, ± %', kind: 'number', field: 'equal', initial: '5', isPercent: true },
  ],
  optionsOf: () => ['within', 'areaName'],
  settingsOf: ({ size, regions, slack }) => ({ equal: [`${size}=${shareOf(slack)}`], maxRegions: [regions] }),
};

const plain: Task = {
  title: 'Plain max-p',
  about: 'As many regions as a minimum total allows',
  questions: [
    { key: 'size', label: 'Column to add up', kind: 'column', field: 'min' },
    { key: 'floor', label: 'Least total', kind: 'number', field: 'min' },
  ],
  optionsOf: () => ['attrs', 'within', 'areaName'],
  settingsOf: ({ size, floor }) => ({ min: [`${size}=${floor}`] }),
};

const own: Task = {
  title: 'My own rules',
  about: 'Any mix of floors, ceilings and limits on error',
  questions: [],
  optionsOf: () => ['min', 'max', 'maxCv', 'attrs', 'areaName'],
  settingsOf: () => ({}),
};

export const TASKS: ReadonlyMap<string, Task> = new Map(Object.entries({ rates, survey, equal, plain, own }));

/** Optional questions that make sense only with each other. */
export const PAIRED: Record<string, string> = { whole: 'wholeMargin', wholeMargin: 'whole' };
